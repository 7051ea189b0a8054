"""Reads the short form of a model into a rule (docs/models.md)."""
import itertools
import math
from collections.abc import Iterator
from fractions import Fraction

from .lattices import LATTICES, Lattice, Shape, in_the_corner
from .patterns import PatternReader, read_weight
from .reading import Node
from .rule import ONE, ZERO, Factor, Filling, Pattern, Rule, Table
from .symbols import Symbols

MAX_ENTRIES, MAX_MATCHES, MAX_DISTINCT = 100_000, 2**22, 2**21
HORIZONTAL, VERTICAL = ((0, 0, 0), (0, 1, 0)), ((0, 0, 0), (1, 0, 0))
DIAGONALS = ((0, 0, 0), (1, 1, 0)), ((0, 1, 0), (1, 0, 0))

Section = dict[str, Node]  # forbid, weights or require
Weights = dict[Filling, Fraction]


def pair_shapes(lattice: Lattice) -> dict[str, list[Shape]]:
    """The keys for pairs that the lattice has, and where each applies."""
    shapes = {"adjacent": [in_the_corner(bond) for bond in lattice.bonds()]}
    if lattice.name == "square":
        shapes.update(horizontal=[HORIZONTAL], vertical=[VERTICAL], diagonal=[*DIAGONALS])
    return shapes


def entries(section: Section, key: str) -> list[Node]:
    return section[key].items(0, MAX_ENTRIES) if key in section else []


def read_sections(model: dict[str, Node], lattice: Lattice, on_edges: bool) -> list[Section]:
    """`forbid`, `weights` and `require`, each with only the keys that have a meaning here."""
    lists, conditions = " ".join(pair_shapes(lattice)), "neighbours"
    if on_edges:
        lists = conditions = ""
    elif lattice.axes:
        lists, conditions = f"{lists} patterns offsets words", f"{conditions} runs"
    return [model[name].fields("", keys) if name in model else {}
            for name, keys in [("forbid", lists), ("weights", f"{lists} site"), ("require", conditions)]]


def read_pairs(forbid: Section, weights: Section, lattice: Lattice, symbols: Symbols) -> dict[Shape, Weights]:
    def both_orders(cells: list[Node]) -> list[Filling]:
        return [pair for a, b in itertools.product(*map(symbols.cell, cells)) for pair in [(a, b), (b, a)]]

    tables: dict[Shape, Weights] = {}
    for key, shapes in pair_shapes(lattice).items():
        for entry in entries(weights, key):
            *cells, last = entry.items(3, 3)
            weight = last.not_negative()
            for shape, pair in itertools.product(shapes, both_orders(cells)):
                entry.need(tables.setdefault(shape, {}).setdefault(pair, weight) == weight,
                           "the pair has another weight already")
    for key, shapes in pair_shapes(lattice).items():
        for entry in entries(forbid, key):
            for shape, pair in itertools.product(shapes, both_orders(entry.items(2, 2))):
                tables.setdefault(shape, {})[pair] = ZERO
    return tables


def take_shared(pairs: dict[Shape, Weights], shape: Shape) -> Weights:
    """Removes and returns the positive weights, which are shared out. The zeros stay as a factor."""
    table = pairs.get(shape, {})
    return {pair: table.pop(pair) for pair in list(table) if table[pair]}


def read_patterns(forbid: Section, weights: Section, require: Section,
                  reader: PatternReader) -> Iterator[Pattern]:
    for section, weighted in (forbid, False), (weights, True):
        for key, read in ("patterns", reader.rectangle), ("offsets", reader.offset), ("words", reader.word):
            for entry in entries(section, key):
                yield from read(entry, weighted)
    for entry in entries(require, "runs"):
        yield from reader.run(entry)
    for entry in entries(require, "neighbours"):
        yield from reader.neighbour_count(entry)


def within_limits(node: Node, patterns: Iterator[Pattern]) -> Iterator[Pattern]:
    total = 0
    for pattern in patterns:
        matches = math.prod(map(len, pattern.cells))
        total += matches
        node.need(matches <= MAX_DISTINCT and total <= MAX_MATCHES, "the entries match too many fillings")
        yield pattern


def read_tiles(node: Node, degree: int, symbols: Symbols) -> Weights:
    tiles: Weights = {}
    for tile in node.items(1, MAX_ENTRIES):
        row, weight = tile, ONE
        if isinstance(tile.value, dict):
            fields = tile.fields("edges weight")
            row, weight = fields["edges"], read_weight(fields["weight"])
        cells = symbols.row(row)
        row.need(len(cells) == degree, f"expected {degree} edges")
        tile.need(len(tiles) + math.prod(map(len, cells)) <= MAX_DISTINCT, "too many fillings")
        for filling in itertools.product(*cells):
            tile.need(filling not in tiles, "two tiles match the same edges")
            tiles[filling] = weight
    return tiles


def read_tensor(node: Node, degree: int, q: int) -> Weights:
    if degree == 0:
        return {(): read_weight(node)}
    return {(symbol, *rest): weight for symbol, item in enumerate(node.items(q, q))
            for rest, weight in read_tensor(item, degree - 1, q).items()}


def read_site_weights(model: dict[str, Node], weights: Section, symbols: Symbols) -> list[Fraction]:
    fugacity = model["fugacity"].positive() if "fugacity" in model else ONE
    z = [ONE] + [fugacity] * (len(symbols.names) - 1)
    if site := weights.get("site"):
        site.need(isinstance(site.value, dict), "expected an object")
        for name in site.value:
            z[symbols.symbol(Node(name, site.place))] *= site.member(name).positive()
    return z


def read_short_form(node: Node) -> Rule:
    model = node.fields("symbols", "name version lattice forbid weights require tiles tensor fugacity")
    name = model["name"].label() if "name" in model else "unnamed"
    if "version" in model:
        model["version"].integer(1, 1)
    symbols = Symbols(model["symbols"])
    lattice = LATTICES[model["lattice"].keyword(*LATTICES) if "lattice" in model else "square"]
    sites, degree = len(lattice.neighbours), len(lattice.neighbours[0])
    on_edges = "tiles" in model or "tensor" in model
    forbid, weights, require = read_sections(model, lattice, on_edges)
    z = read_site_weights(model, weights, symbols)
    factors: list[Factor]
    if on_edges:
        node.need("tiles" not in model or "tensor" not in model, "has both tiles and a tensor")
        table = (read_tiles(model["tiles"], degree, symbols) if "tiles" in model
                 else read_tensor(model["tensor"], degree, len(z)))
        factors = [Table(in_the_corner(lattice.edges_around(kind)), table, ZERO) for kind in range(sites)]
        return Rule(name, len(lattice.bonds()), sites, factors, z, {}, {})
    pairs = read_pairs(forbid, weights, lattice, symbols)
    horizontal, vertical = take_shared(pairs, HORIZONTAL), take_shared(pairs, VERTICAL)
    factors = [Table(shape, table, ONE) for shape, table in pairs.items()]
    factors += within_limits(node, read_patterns(forbid, weights, require, PatternReader(lattice, symbols)))
    return Rule(name, sites, sites, factors, z, horizontal, vertical)
