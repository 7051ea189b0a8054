"""The bounds from strips of the rule's own cells (docs/strips.md, Theorems 3 and 4)."""
import itertools
import math
from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from .lattices import Shape
from .reading import Node
from .recoding import Weigh, merged, read_block
from .refusal import require
from .rings import MAX_TABLE
from .rule import ONE, Factor, Filling, Rule, Table
from .strips import MAX_ROWS, MAX_WIDTH, TOO_LARGE

# In how many steps each place is read, and the weights of their fillings in lexicographic order.
Remainder = tuple[tuple[int, ...], tuple[Fraction, ...]]
State = tuple[int, ...]  # numbers of remainders, sorted
Edges = list[list[tuple[int, Fraction]]]  # for each state: the next states and the weights


class CellProof(NamedTuple):
    claim: dict[str, Fraction]
    factors: list[tuple[Shape, Weigh]]
    kinds: int
    width: int
    mask: list[list[int]]  # the symbols of each step
    side: str
    lead: int
    periods: int


def every_factor(rule: Rule) -> list[tuple[Shape, Weigh]]:
    by_shape: dict[Shape, list[Factor]] = defaultdict(list)
    for factor in rule.factors:
        by_shape[factor.shape].append(factor)
    sites: dict[Filling, Fraction] = {(symbol,): z for symbol, z in enumerate(rule.site_weights)}
    shared = [Table(((0, 0, kind),), sites, ONE) for kind in range(rule.kinds)]
    shared += [Table(((0, 0, 0), (0, 1, 0)), rule.horizontal, ONE),
               Table(((0, 0, 0), (1, 0, 0)), rule.vertical, ONE)]
    return ([(shape or ((0, 0, 0),), merged(group)) for shape, group in by_shape.items()]
            + [(table.shape, table.weigh) for table in shared])


def read_cell_proof(node: Node, claim: dict[str, Fraction], rule: Rule) -> CellProof:
    proof = node.fields("method cells", "block")
    if "block" in proof:
        read_block(proof["block"], rule)
    cells, q = proof["cells"].fields("along width lead periods", "mask"), len(rule.site_weights)
    factors, width = every_factor(rule), cells["width"].integer(1, MAX_WIDTH)
    if cells["along"].word("columns", "rows") == "rows":
        factors = [(tuple((c, r, kind) for r, c, kind in shape), weigh) for shape, weigh in factors]
    places = width * rule.kinds
    mask = [list(range(q))] * places
    if "mask" in cells:
        mask = [sorted({symbol.integer(0, q - 1) for symbol in place.items(1, q)})
                for row in cells["mask"].items(1, MAX_WIDTH) for place in row.items(places, places)]
    return CellProof(claim, factors, rule.kinds, width, mask, "lower" if "mask" in cells else "upper",
                     cells["lead"].integer(0, MAX_ROWS), cells["periods"].integer(1, MAX_ROWS))


def reduced_translations(proof: CellProof) -> Iterator[tuple[int, Remainder]]:
    """Each translation that belongs to the strip, with the step of its first place."""
    width, kinds, mask = proof.width, proof.kinds, proof.mask
    extreme = min if proof.side == "lower" else max
    for (shape, weigh), cell in itertools.product(proof.factors, range(len(mask) // kinds)):
        right = max(c for _, c, _ in shape)
        places = [(r + cell // width, c - right + cell % width, kind) for r, c, kind in shape]
        steps = [(r * width + c % width) * kinds + kind for r, c, kind in places]
        inside = sorted((i for i, place in enumerate(places) if place[1] >= 0), key=steps.__getitem__)
        sets = [mask[step % len(mask)] for step in steps]
        require(math.prod(map(len, sets)) <= MAX_TABLE, "undecided", TOO_LARGE)
        weights = defaultdict(list)
        for filling in itertools.product(*sets):
            weights[tuple(filling[i] for i in inside)].append(weigh(filling))
        first = steps[inside[0]]
        yield first % len(mask), (tuple(steps[i] - first for i in inside),
                                  tuple(extreme(weights[key]) for key in sorted(weights)))


class Automaton:
    def __init__(self, proof: CellProof) -> None:
        self.remainders: list[Remainder] = []
        self.numbers: dict[Remainder, int] = {}
        self.known: dict[tuple[int, int, int], int | Fraction] = {}
        length = len(proof.mask)
        starting: list[State] = [()] * length
        for step, remainder in reduced_translations(proof):
            starting[step] += (self.number(remainder),)
        self.steps: list[Edges] = [[] for _ in range(length)]
        states: list[dict[State, int]] = [{} for _ in range(length)]
        states[0][()] = 0
        while len(self.steps[0]) < len(states[0]):
            for step, edges in enumerate(self.steps):
                following, count = states[(step + 1) % length], len(proof.mask[step])
                for state in list(states[step])[len(edges):]:
                    moves = (self.move(state + starting[step], choice, count) for choice in range(count))
                    edges.append([(following.setdefault(to, len(following)), w) for to, w in moves if w])
                    require(len(following) <= MAX_TABLE, "undecided", TOO_LARGE)
        # Integers are faster. Each step's weights are multiplied by their common denominator.
        units = [math.lcm(*{w.denominator for moves in edges for _, w in moves}) for edges in self.steps]
        self.unit = math.prod(units)
        self.scaled = [[[(to, w.numerator * (unit // w.denominator)) for to, w in moves] for moves in edges]
                       for edges, unit in zip(self.steps, units)]

    def number(self, remainder: Remainder) -> int:
        if remainder not in self.numbers:
            self.numbers[remainder] = len(self.remainders)
            self.remainders.append(remainder)
        return self.numbers[remainder]

    def after(self, number: int, choice: int, count: int) -> int | Fraction:
        """The number of what is left, or its value if that is constant."""
        waits, table = self.remainders[number]
        if waits[0] == 0:
            size = len(table) // count
            waits, table = waits[1:], table[choice * size:(choice + 1) * size]
        return table[0] if len(set(table)) == 1 else self.number((tuple(wait - 1 for wait in waits), table))

    def move(self, state: State, choice: int, count: int) -> tuple[State, Fraction]:
        rest, weight = [], ONE
        for number in state:
            if (left := self.known.get((number, choice, count))) is None:
                left = self.known[number, choice, count] = self.after(number, choice, count)
            if isinstance(left, int):
                rest.append(left)
            elif left != 1:
                weight *= left
        return tuple(sorted(rest)), weight

    def apply(self, y: list[int], periods: int) -> list[int]:
        """(unit T)^periods y."""
        for edges in self.scaled[::-1] * periods:
            y = [sum([weight * y[to] for to, weight in moves]) for moves in edges]
        return y


def check_cells(proof: CellProof) -> None:
    require(set(proof.claim) == {proof.side}, "rejected", f"these cells give only the {proof.side} bound")
    automaton = Automaton(proof)
    cells = len(proof.mask) // proof.kinds
    top, bottom = ((automaton.unit * proof.claim[proof.side]**cells)**proof.periods).as_integer_ratio()
    y = automaton.apply([1] * len(automaton.steps[0]), proof.lead)
    while True:
        excess = [bottom * new - top * old for new, old in zip(automaton.apply(y, proof.periods), y)]
        if proof.side == "upper" or min(excess) >= 0:
            break
        y = [old if gain >= 0 else 0 for old, gain in zip(y, excess)]
    require(max(excess) <= 0 if proof.side == "upper" else any(y), "rejected",
            f"the {proof.side} bound falls short of the claim")
