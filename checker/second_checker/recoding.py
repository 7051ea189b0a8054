"""From a rule and a block to a trimmed face model (docs/rules.md)."""
import functools
import operator
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator
from fractions import Fraction
from typing import NamedTuple

from .lattices import KINGS_MOVES, Place, Shape, shifted
from .reading import Node
from .rule import ONE, Factor, Filling, Rule

MAX_PLACES, MAX_COORDINATE, MAX_BLOCK_SPINS, MAX_FACES = 128, 32, 16_384, 2**20
CORNERS = (0, 0), (0, 1), (1, 0), (1, 1)

Face = tuple[int, ...]  # top left, top right, bottom left, bottom right
Positions = tuple[int, ...]  # of some places in the window
Weigh = Callable[[Filling], Fraction]


class FaceModel(NamedTuple):
    spins: int
    fourth_powers: dict[Face, Fraction]  # of the full weights, all positive


def pick(filling: Filling, positions: Positions) -> Filling:
    return tuple([filling[i] for i in positions])


def is_connected(places: set[Place]) -> bool:
    """Whether there are places, and a king can walk through them all."""
    reached = sorted(places)[:1]
    for r, c, kind in reached:  # It grows as the king walks.
        reached += places.intersection((r + i, c + j, kind) for i, j, _ in KINGS_MOVES).difference(reached)
    return 0 < len(reached) == len(places)


class Window:
    def __init__(self, block: Shape) -> None:
        self.block = block  # sorted
        copies = [shifted(block, *corner) for corner in CORNERS]
        self.position = {place: i for i, place in enumerate(sorted({p for copy in copies for p in copy}))}
        self.corners = [self.positions(copy) for copy in copies]

    def positions(self, shape: Shape) -> Positions:
        return tuple(self.position[place] for place in shape)

    def holds(self, shape: Shape) -> bool:
        return all(place in self.position for place in shape)

    def translations(self, shape: Shape) -> list[Positions]:
        """Those that lie inside, by row and then by column."""
        if not shape:
            return [()]
        row, column, kind = shape[0]
        moved = (shifted(shape, r - row, c - column) for r, c, j in self.position if j == kind)
        return [self.positions(places) for places in moved if self.holds(places)]

    def weighed_at(self, shape: Shape) -> Positions:
        return self.positions(shape) if self.holds(shape) else self.translations(shape)[0]


def product(weights: Iterable[Fraction]) -> Fraction:
    return functools.reduce(operator.mul, (weight for weight in weights if weight is not ONE), ONE)


def merged(factors: list[Factor]) -> Weigh:
    """For factors of one shape."""
    return functools.cache(lambda filling: product(factor.weigh(filling) for factor in factors))


def fitting_factors(node: Node, rule: Rule, window: Window, drop: bool) -> dict[Shape, Weigh]:
    by_shape = defaultdict(list)
    for factor in rule.factors:
        by_shape[factor.shape].append(factor)
    fitting = {}
    for shape, factors in by_shape.items():
        weigh = merged(factors)
        if window.translations(shape):
            fitting[shape] = weigh
        else:  # Lemma 3
            node.need(drop, "a factor of the rule does not fit the window of the block")
            node.need(all(weigh(filling) <= 1 for factor in factors for filling in factor.above_one()),
                      "a factor with a weight above 1 does not fit, and cannot be dropped")
    return fitting


def allowed_fillings(q: int, window: Window, factors: dict[Shape, Weigh]) -> Iterator[Filling]:
    """Fills the window place by place, and tests each translation as soon as it is full."""
    due = defaultdict(list)
    for shape, weigh in factors.items():
        for positions in window.translations(shape):
            due[max(positions, default=-1) + 1].append((weigh, positions))
    stack: list[Filling] = [()]
    while stack:
        filling = stack.pop()
        if all(weigh(pick(filling, positions)) for weigh, positions in due[len(filling)]):
            if len(filling) == len(window.position):
                yield filling
            else:
                stack += [(*filling, symbol) for symbol in range(q)]


def trimmed(faces: Collection[Face]) -> Collection[Face]:
    while True:
        rows = {face[:2] for face in faces} & {face[2:] for face in faces}
        columns = {face[::2] for face in faces} & {face[1::2] for face in faces}
        kept = [f for f in faces if f[:2] in rows and f[2:] in rows and f[::2] in columns
                and f[1::2] in columns]
        if len(kept) == len(faces):
            return kept
        faces = kept


def fourth_power_function(rule: Rule, window: Window, factors: dict[Shape, Weigh]) -> Weigh:
    """The fourth power of the full weight of an allowed filling of the window."""
    placed = [(weigh, window.weighed_at(shape)) for shape, weigh in factors.items()]
    firsts = [[place[2] for place in window.block].index(kind) for kind in range(rule.kinds)]
    sites = [corner[first] for corner in window.corners for first in firsts]
    a, b, c, d = (corner[0] for corner in window.corners)
    sides = [(rule.horizontal, (a, b)), (rule.horizontal, (c, d)),
             (rule.vertical, (a, c)), (rule.vertical, (b, d))]

    def fourth_power(filling: Filling) -> Fraction:
        parts = [(weigh(pick(filling, positions)), 4) for weigh, positions in placed]
        parts += [(table.get(pick(filling, ends), ONE), 2) for table, ends in sides]
        parts += [(rule.site_weights[filling[site]], 1) for site in sites]
        return product(weight**exponent for weight, exponent in parts if weight != 1)

    return fourth_power


def recode(node: Node, rule: Rule, block: Shape, drop: bool = False) -> FaceModel:
    """`node` is blamed if the block, which is sorted, does not fit."""
    for kind in range(rule.kinds):
        node.need(is_connected({place for place in block if place[2] == kind}),
                  f"the places of kind {kind} are missing, or not connected")
    q, window = len(rule.site_weights), Window(block)
    factors = fitting_factors(node, rule, window, drop)
    met: dict[Filling, int] = {}  # Spins get their final numbers only after trimming.
    fillings: dict[Face, Filling] = {}
    for filling in allowed_fillings(q, window, factors):
        fillings[tuple([met.setdefault(pick(filling, copy), len(met)) for copy in window.corners])] = filling
        node.need(len(met) <= MAX_BLOCK_SPINS and len(fillings) <= MAX_FACES, "too many spins or faces")
    faces, content = trimmed(fillings), list(met)
    spins = sorted({content[spin] for face in faces for spin in face})
    if len(block) == 1:
        spins = [(symbol,) for symbol in range(q)]
    number = {spin: i for i, spin in enumerate(spins)}
    fourth_power = fourth_power_function(rule, window, factors)
    return FaceModel(len(spins), {tuple(number[content[spin]] for spin in face): fourth_power(fillings[face])
                                  for face in faces})


def read_block(node: Node, rule: Rule) -> Shape:
    block = []
    for item in node.items(1, MAX_PLACES):
        row, column, kind = item.items(3, 3)
        block.append((row.integer(0, MAX_COORDINATE), column.integer(0, MAX_COORDINATE),
                      kind.integer(0, rule.kinds - 1)))
    node.need(len(set(block)) == len(block), "a place is repeated")
    return tuple(sorted(block))


def read_recoding(node: Node, rule: Rule, may_drop: bool) -> FaceModel:
    fields = node.fields("block turns", "unfit" if may_drop else "")
    block = read_block(fields["block"], rule)
    turns = fields["turns"].integer(0, 3)
    drop = "unfit" in fields and fields["unfit"].word("dropped") == "dropped"
    spins, faces = recode(node, rule, block, drop)
    for _ in range(turns):
        faces = {(c, a, d, b): power for (a, b, c, d), power in faces.items()}
    return FaceModel(spins, faces)
