"""The phases, rungs and ceilings of a Temple proof, and their hypotheses (docs/format.md)."""
from collections.abc import Mapping
from fractions import Fraction
from typing import NamedTuple

from .families import Sizes, read_matrices, scaled_together
from .matrices import transpose
from .reading import Node
from .rings import Family, Spins, turned

MAX_PHASES, MAX_RUNGS = 64, 16
COMMON_KEYS = "method ring circumference short_ring cross_ring"

Fields = dict[str, Node]


class Ceiling(NamedTuple):
    u: Fraction  # for F as it is scaled here
    R: Family


class Phase(NamedTuple):
    """Each kind of matrix is scaled to integers, by one positive number for all phases."""

    along: int
    across: int
    F: Family
    C: Family
    G: Family
    ceiling: Ceiling | None


class TempleData(NamedTuple):
    r: int
    p: int
    rungs: list[int]
    phases: list[Phase]


def keeps_a_quarter_turn(weights: Mapping[Spins, object]) -> bool:
    """With both mirrors, that is the same as keeping the exchange of rows and columns."""
    return all(weights.get(turned(face)) == weight for face, weight in weights.items())


def turned_phases(phases: list[Phase]) -> list[Phase]:
    """The same phases, seen from a ring in the other direction."""
    return [Phase(along=phase.across, across=phase.along, F=phase.G, G=phase.F, ceiling=None,
                  C={spin: transpose(matrix) for spin, matrix in phase.C.items()}) for phase in phases]


def require_transposes(node: Node, family: Family, partner: Family) -> None:
    for pair, matrix in family.items():
        node.need(matrix == transpose(partner[pair[::-1]]),
                  f"the matrix of {list(pair)} is not the transpose of that of the reversed pair")


def read_steps(listed: list[Fields]) -> tuple[list[int], list[int]]:
    """The next phase along the ring, and the next across, for each phase."""
    if "along" not in listed[0]:
        return [0], [0]
    last = len(listed) - 1
    along, across = ([item[key].integer(0, last) for item in listed] for key in ("along", "across"))
    for a, item in enumerate(listed):
        item["along"].need(along[along[a]] == a, "taken twice, the step does not lead back")
        item["across"].need(across[across[a]] == a, "taken twice, the step does not lead back")
        item["across"].need(across[along[a]] == along[across[a]], "the two steps do not commute")
    return along, across


def read_ceilings(listed: list[Fields], n: list[Sizes], unit_of_F: Fraction) -> list[Ceiling | None]:
    given = [item["ceiling"] for item in listed if "ceiling" in item]
    if not given:
        return [None] * len(listed)
    given[0].need(len(given) == len(listed), "every phase needs a ceiling, or none")
    ceilings = [node.fields("u R") for node in given]
    R, _ = scaled_together([read_matrices(ceiling["R"], {bytes([a]) for a in sizes}, sizes, sizes)
                            for ceiling, sizes in zip(ceilings, n)])
    return [Ceiling(ceiling["u"].number() * unit_of_F**2, family) for ceiling, family in zip(ceilings, R)]


def read_phases(listed: list[Fields], legal: set[Spins], facing: set[Spins]) -> list[Phase]:
    along, across = read_steps(listed)
    n: list[Sizes] = [{} for _ in listed]
    n_prime: list[Sizes] = [{} for _ in listed]
    F, unit = scaled_together([read_matrices(item["F"], legal, n[a], n[along[a]])
                               for a, item in enumerate(listed)])
    for a, item in enumerate(listed):
        require_transposes(item["F"], F[a], F[along[a]])
        if "G" not in item:
            item["F"].need(along[a] == across[a], "a phase whose two steps differ needs a G")
            n_prime[a], n_prime[across[a]] = n[a], n[across[a]]
    C, _ = scaled_together([read_matrices(item["C"], {pair[:1] for pair in legal}, n[a], n_prime[a])
                            for a, item in enumerate(listed)])
    G, _ = scaled_together([read_matrices(item["G"], facing, n_prime[a], n_prime[across[a]])
                            if "G" in item else {} for a, item in enumerate(listed)])
    for a, item in enumerate(listed):
        if "G" not in item:
            G[a] = {pair: F[a].get(pair, [[0] * n[across[a]][pair[1]]] * n[a][pair[0]]) for pair in facing}
    return [Phase(*parts) for parts in zip(along, across, F, C, G, read_ceilings(listed, n, unit))]


def read_rungs(node: Node, r: int, p: int, m: int) -> list[int]:
    rungs = [item.even() for item in node.items(0, MAX_RUNGS)]
    lengths = [r, p, *rungs, m]
    node.need(all(length >= max(r, before) for before, length in zip(lengths, lengths[2:])),
              "a ring is shorter than the short ring, or than the last but one before it")
    return rungs


def read_temple(node: Node, m: int, faces: dict[Spins, Fraction], version: int) -> TempleData:
    if version > 1 and "phases" in node.value:
        proof = node.fields(f"{COMMON_KEYS} phases", "hints rungs")
        items = proof["phases"].items(1, MAX_PHASES)
        listed = [item.fields("along across F C", "G ceiling") for item in items]
    else:
        proof = node.fields(f"{COMMON_KEYS} F C", "hints G rungs ceiling" if version > 1 else "hints G")
        listed = [proof]
    r, p = proof["short_ring"].even(m), proof["cross_ring"].even()
    rungs = read_rungs(proof["rungs"], r, p, m) if "rungs" in proof else []
    phases = read_phases(listed, {face[:2] for face in faces}, {face[::2] for face in faces})
    if rungs and not keeps_a_quarter_turn(faces):
        proof["rungs"].need(all("G" in item for item in listed), "without a quarter turn, rungs need a G")
        for item, phase in zip(listed, phases):
            require_transposes(item["G"], phase.G, phases[phase.across].G)
    return TempleData(r, p, rungs, phases)
