"""The entries that come down to patterns: those, offsets, words, runs and counts (docs/models.md)."""
import itertools
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from .lattices import KINGS_MOVES, STEPS, Lattice, Place, Step, Symmetry, in_the_corner
from .reading import Node
from .rule import ZERO, Cell, Pattern
from .symbols import MAX_EXTENT, Symbols

MAX_CELLS, MAX_STEPS, MAX_WEIGHT_BITS = 64, 32, 10_000
Drawing = dict[Place, Cell]  # with its wildcards


def read_weight(node: Node) -> Fraction:
    weight = node.not_negative()
    node.need(sum(part.bit_length() for part in weight.as_integer_ratio()) <= MAX_WEIGHT_BITS,
              f"more than {MAX_WEIGHT_BITS} binary digits")
    return weight


def entry_fields(node: Node, weighted: bool, required: str,
                 optional: str) -> tuple[dict[str, Node], Fraction]:
    """The fields of an object under `weights` or under `forbid`, and its weight."""
    fields = node.fields(f"{required} weight" if weighted else required, optional)
    return fields, read_weight(fields["weight"]) if weighted else ZERO


def read_step(node: Node) -> Step:
    if not node.is_list():
        return STEPS[node.keyword(*STEPS)]
    rows, columns = (item.integer(1 - MAX_EXTENT, MAX_EXTENT - 1) for item in node.items(2, 2))
    node.need(rows or columns, "a step must move")
    return rows, columns


def read_range(fields: dict[str, Node], least: int, most: int) -> range:
    low = fields["min"].integer(least, most) if "min" in fields else least
    return range(low, (fields["max"].integer(low, most) if "max" in fields else most) + 1)


def laid_along(word: list[Cell], step: Step) -> Drawing:
    return {(i * step[0], i * step[1], 0): cell for i, cell in enumerate(word)}


def image(pattern: Pattern, symmetry: Symmetry) -> Pattern:
    moved = {(*symmetry(r, c), kind): cell for (r, c, kind), cell in zip(pattern.shape, pattern.cells)}
    shape = tuple(sorted(moved))
    return Pattern(in_the_corner(shape), tuple(moved[place] for place in shape), pattern.weight)


@dataclass(frozen=True)
class PatternReader:
    lattice: Lattice
    symbols: Symbols

    def written(self, node: Node, drawing: Drawing, weight: Fraction) -> Pattern:
        """The rectangle around the drawing starts at (0, 0). Wildcards take up room, but are no places."""
        placed = dict(zip(in_the_corner(tuple(drawing)), drawing.values()))
        shape = tuple(sorted(place for place, cell in placed.items() if cell != self.symbols.wildcard))
        node.need(all(max(r, c) < MAX_EXTENT for r, c, _ in placed) and len(shape) <= MAX_CELLS,
                  f"a pattern spans at most {MAX_EXTENT} rows and columns, and has at most {MAX_CELLS} cells")
        return Pattern(shape, tuple(placed[place] for place in shape), weight)

    def with_images(self, pattern: Pattern, images: Node | None) -> list[Pattern]:
        if images is None:
            return [pattern]
        images.need(pattern.shape, "the pattern has only wildcards")
        mirrors, rotations = self.lattice.mirrors, self.lattice.rotations
        groups = {"mirrors": mirrors, "rotations": rotations, "all": mirrors + rotations}
        generators = groups[images.keyword(*groups)]
        orbit = [pattern._replace(shape=in_the_corner(pattern.shape))]
        for known in orbit:  # It grows until it is closed.
            for symmetry in generators:
                if (other := image(known, symmetry)) not in orbit:
                    orbit.append(other)
        return orbit

    def steps(self, along: Node | None) -> list[Step]:
        return list(map(read_step, along.items(1, MAX_STEPS)) if along else self.lattice.axes)

    def rectangle(self, node: Node, weighted: bool) -> list[Pattern]:
        images = None
        if isinstance(node.value, dict):
            fields, weight = entry_fields(node, weighted, "rows", "images")
            lines, images = fields["rows"].items(1, MAX_EXTENT), fields.get("images")
        else:
            lines = node.items(1 + weighted, MAX_EXTENT + weighted)
            weight = read_weight(lines.pop()) if weighted else ZERO
        rows = [self.symbols.row(line) for line in lines]
        node.need(len({len(row) for row in rows}) == 1, "the rows differ in length")
        drawing = {(r, c, 0): cell for r, row in enumerate(rows) for c, cell in enumerate(row)}
        return self.with_images(self.written(node, drawing, weight), images)

    def offset(self, node: Node, weighted: bool) -> list[Pattern]:
        fields, weight = entry_fields(node, weighted, "pair offset", "images")
        pair = [self.symbols.cell(item) for item in fields["pair"].items(2, 2)]
        drawing = laid_along(pair, read_step(fields["offset"]))
        return self.with_images(self.written(node, drawing, weight), fields.get("images"))

    def word(self, node: Node, weighted: bool) -> list[Pattern]:
        fields, weight = {"word": node}, ZERO
        if weighted or isinstance(node.value, dict):
            fields, weight = entry_fields(node, weighted, "word", "along")
        word = self.symbols.row(fields["word"])
        return [self.written(node, laid_along(word, step), weight)
                for step in self.steps(fields.get("along"))]

    def run(self, node: Node) -> list[Pattern]:
        fields = node.fields("of", "min max along")
        node.need("min" in fields or "max" in fields, "needs min or max")
        lengths, inside = read_range(fields, 1, MAX_EXTENT - 1), self.symbols.cell(fields["of"])
        outside = self.symbols.wildcard - inside
        words = [[outside, *[inside] * short, outside] for short in range(1, lengths.start) if outside]
        if "max" in fields:
            words.append([inside] * lengths.stop)
        return [self.written(node, laid_along(word, step), ZERO)
                for step in self.steps(fields.get("along")) for word in words]

    def neighbour_count(self, node: Node) -> Iterator[Pattern]:
        """One forbidden pattern for each set of neighbours whose size is not allowed. All have one shape."""
        fields = node.fields("of", "at count min max among")
        node.need(("count" in fields) != ("min" in fields or "max" in fields), "needs count, or min or max")
        rings = self.lattice.neighbours
        if "among" in fields and fields["among"].number() != len(rings[0]):
            fields["among"].need(self.lattice.name == "square" and fields["among"].number() == 8,
                                 "expected the number of neighbours, or 8 on the square lattice")
            rings = [KINGS_MOVES]
        size = len(rings[0])
        allowed = list(read_range(fields, 0, size))
        if count := fields.get("count"):
            listed = count.items(1, size + 1) if count.is_list() else [count]
            allowed = [item.integer(0, size) for item in listed]
        centre = self.symbols.cell(fields["at"]) if "at" in fields else self.symbols.wildcard
        counted = self.symbols.cell(fields["of"])
        for kind, ring in enumerate(rings):
            shape = tuple(sorted([(0, 0, kind), *ring]))
            for cells in itertools.product([counted, self.symbols.wildcard - counted], repeat=size):
                if all(cells) and cells.count(counted) not in allowed:
                    drawing = {(0, 0, kind): centre, **dict(zip(ring, cells))}
                    yield Pattern(in_the_corner(shape), tuple(drawing[place] for place in shape), ZERO)
