"""The data of a proof by cones (docs/format.md)."""
from collections import defaultdict
from collections.abc import Collection
from fractions import Fraction
from typing import NamedTuple

from .matrices import Matrix, in_integers
from .reading import MAX_BYTES, MAX_SIZE, Node
from .recoding import MAX_BLOCK_SPINS, FaceModel

MAX_GRADE = 4096
GRADES = "row_exponents column_exponents"

Spins = tuple[int, ...]  # a pair, or one spin for H


class Cone(NamedTuple):
    spin: int
    basis: Matrix  # times a positive number, which leaves the cone as it is
    steps: dict[int, tuple[int, Fraction]]  # for each spin that can follow, the next cone and the multiplier


class ConeProof(NamedTuple):
    """All of F is times one positive number, and all of H times another. No test depends on either."""

    claim: dict[str, Fraction]
    model: FaceModel
    L: Fraction
    U: Fraction
    F: dict[Spins, Matrix]
    H: dict[int, Matrix]
    left: list[Cone]
    right: list[Cone]
    multipliers: dict[tuple[int, int], list[Fraction]]  # by the positions of a left and of a right cone


def partners(pairs: Collection[Spins]) -> dict[int, list[int]]:
    """For each first spin of a pair, the second ones in increasing order."""
    found = defaultdict(list)
    for first, second in sorted(set(pairs)):
        found[first].append(second)
    return dict(found)


def positions_by_spin(cones: list[Cone]) -> dict[int, list[int]]:
    return partners([(cone.spin, position) for position, cone in enumerate(cones)])


def read_graded(fields: dict[str, Node], triangular: bool = False) -> list[list[Fraction]]:
    lines = fields["rows"].items(1, MAX_SIZE)
    width = len(lines) if triangular else len(lines[0].items(1, MAX_SIZE))
    row_scales, column_scales = (
        [Fraction(2)**item.integer(-MAX_GRADE, MAX_GRADE) for item in fields[key].items(size, size)]
        if key in fields else [Fraction(1)] * size for key, size in zip(GRADES.split(), (len(lines), width)))
    rows = []
    for i, line in enumerate(lines):
        start = i if triangular else 0
        entries = [Fraction(0)] * start + [item.number() for item in line.items(width - start, width - start)]
        rows.append([entry * row_scales[i] * scale for entry, scale in zip(entries, column_scales)])
    return rows


def read_family(node: Node, label: str, keys: Collection[Spins]) -> dict[Spins, Matrix]:
    """One matrix for each key, which stands under `label`."""
    exact = {}
    for item in node.items(len(keys), len(keys)):
        fields = item.fields(f"{label} rows", GRADES)
        spins = fields[label].items(2, 2) if label == "spins" else [fields[label]]
        key = tuple(spin.integer(0, MAX_BLOCK_SPINS - 1) for spin in spins)
        item.need(key in keys and key not in exact, f"{list(key)} is repeated, or does not belong here")
        exact[key] = read_graded(fields)
    return dict(zip(exact, in_integers(exact.values())))


def read_cones(node: Node, sizes: dict[int, int], followers: dict[int, list[int]]) -> list[Cone]:
    items, cones = node.items(1, MAX_BYTES), []
    for item in items:
        fields = item.fields("spin next multipliers rows", GRADES)
        spin = fields["spin"].integer(0, MAX_BLOCK_SPINS - 1)
        item.need(spin in sizes, "the spin is not used")
        basis, = in_integers([read_graded(fields, triangular=True)])
        item.need(len(basis) == sizes[spin], f"expected a basis of size {sizes[spin]}")
        count = len(followers[spin])
        steps = zip([position.integer(0, len(items) - 1) for position in fields["next"].items(count, count)],
                    [multiplier.not_negative() for multiplier in fields["multipliers"].items(count, count)])
        cones.append(Cone(spin, basis, dict(zip(followers[spin], steps))))
    for item, cone in zip(items, cones):
        item.need(all(cones[position].spin == spin for spin, (position, _) in cone.steps.items()),
                  "next names a cone of another spin")
    node.need({cone.spin for cone in cones} == sizes.keys(), "a used spin has no cone")
    return cones


def read_cone_proof(node: Node, claim: dict[str, Fraction], model: FaceModel) -> ConeProof:
    proof = node.fields("method L U F H left right multipliers")
    node.need(model.fourth_powers, "no face survives trimming")
    L, U = proof["L"].not_negative(), proof["U"].number()
    node.need(L < U, "L must be below U")
    legal = {face[:2] for face in model.fourth_powers}
    F, n = read_family(proof["F"], "spins", legal), dict[int, int]()
    for (a, b), matrix in F.items():
        height, width = len(matrix), len(matrix[0])
        proof["F"].need(n.setdefault(a, height) == height and n.setdefault(b, width) == width,
                        f"the shape for {[a, b]} disagrees with another matrix")
    below = partners([face[::2] for face in model.fourth_powers])
    N = {a: sum(n[t] for t in below[a]) for a in n}
    H = {a: matrix for (a,), matrix in read_family(proof["H"], "spin", {(a,) for a in n}).items()}
    for a, matrix in H.items():
        proof["H"].need(len(matrix) == len(matrix[0]) == N[a] >= n[a],
                        f"spin {a} needs a square matrix of size {N[a]}, and at least {n[a]}")
    left = read_cones(proof["left"], n, partners(legal))
    right = read_cones(proof["right"], N, partners([pair[::-1] for pair in legal]))
    lefts, rights = positions_by_spin(left), positions_by_spin(right)
    count = sum(len(lefts[a]) * len(rights[b]) for a, b in legal)
    listed = proof["multipliers"].items(count, count)
    cases = [(i, j) for a, b in sorted(legal) for j in rights[b] for i in lefts[a]]
    multipliers = {case: [mu.not_negative() for mu in pair.items(2, 2)] for case, pair in zip(cases, listed)}
    return ConeProof(claim, model, L, U, F, H, left, right, multipliers)
