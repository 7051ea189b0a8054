"""The data of a Collatz-Wielandt or a Temple proof (docs/format.md)."""
from fractions import Fraction
from typing import NamedTuple

from .matrices import in_integers, transpose
from .models import require_mirrors
from .reading import MAX_SIZE, MAX_SPINS, Node
from .recoding import FaceModel
from .rings import Family, Spins, Vector, turned
from .weights import bits_for, rounded_weights


def read_matrices(node: Node, keys: set[Spins], heights: dict[int, int], widths: dict[int, int]) -> Family:
    """F, G or C, times one positive number that makes all of it integers. No bound depends on that number.

    `heights` and `widths` gather the one size that each spin has. A key is a pair, or one spin for C.
    """
    exact: dict[Spins, list[list[Fraction]]] = {}
    for item in node.items(len(keys), len(keys)):
        if len(min(keys)) == 2:
            fields = item.fields("spins rows", "scale")
            spins = fields["spins"].items(2, 2)
        else:
            fields = item.fields("spin", "rows diagonal scale")
            spins = [fields["spin"]]
        key = bytes(spin.integer(0, MAX_SPINS - 1) for spin in spins)
        item.need(key in keys and key not in exact, f"{list(key)} is repeated, or does not belong here")
        item.need(("rows" in fields) != ("diagonal" in fields), "needs either rows or a diagonal")
        lines = fields["rows" if "rows" in fields else "diagonal"].items(1, MAX_SIZE)
        height = len(lines)
        width = len(lines[0].items(1, MAX_SIZE)) if "rows" in fields else height
        item.need(heights.setdefault(key[0], height) == height and widths.setdefault(key[-1], width) == width,
                  "the shape disagrees with another matrix")
        scale = fields["scale"].number() if "scale" in fields else Fraction(1)
        if "rows" in fields:
            exact[key] = [[scale * entry.number() for entry in row.items(width, width)] for row in lines]
        else:
            exact[key] = [[scale * entry.number() if i == j else Fraction(0) for j in range(width)]
                          for i, entry in enumerate(lines)]
    return dict(zip(exact, in_integers(exact.values())))


class TempleData(NamedTuple):
    r: int
    p: int
    C: Family
    G: Family


def read_temple(proof: dict[str, Node], m: int, F: Family, facing: set[Spins]) -> TempleData:
    for pair, matrix in F.items():
        proof["F"].need(matrix == transpose(F[pair[::-1]]), f"F(a,b) is not F(b,a)^T for {list(pair)}")
    n = {pair[0]: len(matrix) for pair, matrix in F.items()}
    n_prime = {} if "G" in proof else n
    C = read_matrices(proof["C"], {bytes([a]) for a in n}, n, n_prime)
    if "G" in proof:
        G = read_matrices(proof["G"], facing, n_prime, n_prime)
    else:
        G = {pair: F.get(pair, [[0] * n[pair[1]]] * n[pair[0]]) for pair in facing}
    return TempleData(proof["short_ring"].even(m), proof["cross_ring"].even(), C, G)


class RingCertificate(NamedTuple):
    name: str
    claim: dict[str, Fraction]
    fourth_powers: dict[Spins, Fraction]  # of w(s,s';t,t')
    m: int
    F: Family
    temple: TempleData | None


def read_ring_proof(node: Node, name: str, claim: dict[str, Fraction], model: FaceModel) -> RingCertificate:
    node.need(model.fourth_powers and model.spins <= MAX_SPINS,
              f"this method needs a face, and at most {MAX_SPINS} spins")
    require_mirrors(node, model)
    faces = {bytes(face): power for face, power in model.fourth_powers.items()}
    is_temple = node.member("method").word("collatz-wielandt", "temple") == "temple"
    common = "method ring circumference F"
    proof = node.fields(f"{common} short_ring cross_ring C" if is_temple else common,
                        "hints G" if is_temple else "hints")
    if proof["ring"].word("row", "column") == "column":
        faces = {turned(face): weight for face, weight in faces.items()}
    m, n = proof["circumference"].even(), dict[int, int]()
    F = read_matrices(proof["F"], {face[:2] for face in faces}, n, n)
    temple = read_temple(proof, m, F, {face[::2] for face in faces}) if is_temple else None
    return RingCertificate(name, claim, faces, m, F, temple)


def integer_weights(certificate: RingCertificate) -> tuple[Vector, Fraction, Fraction]:
    return rounded_weights(certificate.fourth_powers, bits_for(certificate.claim.values()))
