"""The bounds from strips and tiles (docs/strips.md)."""
import functools
from collections import defaultdict
from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

from .reading import Node
from .recoding import Face, FaceModel
from .refusal import Refusal, require
from .rings import MAX_TABLE
from .weights import bits_for, rounded_weights

MAX_WIDTH, MAX_ROWS = 64, 4096
TOO_LARGE = "the strip is too wide for this checker to list; use kappa-verify"

Word = tuple[int, ...]
Sums = dict[Word, int]  # without zeros


class Strip(NamedTuple):
    width: int
    lead: int
    rows: int


class Tile(NamedTuple):
    top: Word
    side: Word

    def area(self) -> int:
        return (len(self.top) - 1) * (len(self.side) - 1)


class StripProof(NamedTuple):
    claim: dict[str, Fraction]
    model: FaceModel
    strip: Strip | None
    tile: Tile | None


def read_strip_proof(node: Node, claim: dict[str, Fraction], model: FaceModel) -> StripProof:
    proof, strip, tile = node.fields("method", "strip tile"), None, None
    if "strip" in proof:
        sizes = proof["strip"].fields("width lead rows")
        strip = Strip(sizes["width"].integer(1, MAX_WIDTH), sizes["lead"].integer(0, MAX_ROWS),
                      sizes["rows"].integer(1, MAX_ROWS))
    if "tile" in proof:
        words = proof["tile"].fields("top side")
        proof["tile"].need(model.fourth_powers, "no face survives trimming")
        top, side = (tuple(spin.integer(0, model.spins - 1) for spin in words[key].items(2, faces + 1))
                     for key, faces in [("top", MAX_WIDTH), ("side", MAX_ROWS)])
        proof["tile"].need(top[0] == top[-1] == side[0] == side[-1], "the four ends must be one spin")
        tile = Tile(top, side)
    return StripProof(claim, model, strip, tile)


class OpenStrip:
    """The transfer matrix V of an open strip, of any width."""

    def __init__(self, w: dict[Face, int]) -> None:
        self.after: dict[int, set[int]] = defaultdict(set)
        self.below: dict[int, set[int]] = defaultdict(set)
        self.completions: dict[Word, list[tuple[Word, int]]] = defaultdict(list)
        for (a, b, c, d), weight in w.items():
            self.after[a].add(b)
            self.below[a].add(c)
            self.completions[c, a, b].append(((d,), weight))

    def legal_words(self, width: int) -> list[Word]:
        words: list[Word] = [(spin,) for spin in self.after]
        for _ in range(width):
            require(sum(len(self.after[word[-1]]) for word in words) <= MAX_TABLE, "undecided", TOO_LARGE)
            words = [(*word, spin) for word in words for spin in self.after[word[-1]]]
        return words

    def add_row(self, starts: Iterable[tuple[Word, int]], width: int) -> Sums:
        """After i faces a key is t_0 ... t_i s_i ... s_N, for the new row t below the row s."""
        table = dict(starts)
        for i in range(width):
            previous, table = table, defaultdict(int)
            for key, value in previous.items():
                for spin, weight in self.completions.get(key[i:i + 3], ()):
                    table[key[:i + 1] + spin + key[i + 2:]] += weight * value
                if len(table) > MAX_TABLE:
                    raise Refusal("undecided", TOO_LARGE)
        return table

    def apply_t(self, y: Sums, width: int, times: int) -> Sums:
        for _ in range(times):
            starts = (((t, *s), value) for s, value in y.items() for t in self.below[s[0]])
            table = self.add_row(starts, width)
            y = {}
            for key, value in table.items():
                y[key[:-1]] = max(value, y.get(key[:-1], 0))
        return y

    def growth(self, strip: Strip) -> Fraction:
        """The c of Theorem 1."""
        y = self.apply_t(dict.fromkeys(self.legal_words(strip.width), 1), strip.width, strip.lead)
        image = self.apply_t(y, strip.width, strip.rows)
        ratios = ((value, y[word]) for word, value in image.items())
        return Fraction(*functools.reduce(lambda p, r: r if r[0] * p[1] > p[0] * r[1] else p, ratios, (0, 1)))

    def total_weight(self, tile: Tile) -> int:
        """The Y of Theorem 2."""
        y = {tile.top: 1}
        for wall in tile.side[1:]:
            table = self.add_row((((wall, *s), value) for s, value in y.items()), len(tile.top) - 1)
            y = {key[:-1]: value for key, value in table.items() if key[-2] == wall}
        return y.get(tile.top, 0)


def check_strips(proof: StripProof) -> None:
    w, unit, slack = rounded_weights(proof.model.fourth_powers, bits_for(proof.claim.values()))
    strips = OpenStrip(w)

    def refuse(side: str, shortfall: Fraction, faces: int) -> Refusal:
        # Rounding the weights of so many faces changes a sum by slack**faces at most, and this is larger.
        if shortfall > 1 + 2 * faces * (slack - 1):
            return Refusal("rejected", f"the {side} bound falls short of the claim")
        return Refusal("undecided", f"the {side} bound is too close to call; leave a margin")

    if "lower" in proof.claim:
        if proof.tile is None:
            raise Refusal("rejected", "a lower bound needs a tile")
        Y, needed = strips.total_weight(proof.tile), (unit * proof.claim["lower"])**proof.tile.area()
        require(Y > 0, "rejected", "the tile has no filling")
        if Y < needed:
            raise refuse("lower", needed / Y, proof.tile.area())
    if "upper" in proof.claim:
        if proof.strip is None:
            raise Refusal("rejected", "an upper bound needs a strip")
        width, lead, rows = proof.strip
        c, allowed = strips.growth(proof.strip), (unit * proof.claim["upper"] / slack)**(width * rows)
        if c > allowed:
            raise refuse("upper", c / allowed, width * (lead + rows))
