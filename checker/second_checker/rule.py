"""A rule as a list of factors (docs/rules.md)."""
import itertools
import operator
from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

from .lattices import Shape

ZERO, ONE = Fraction(0), Fraction(1)
Filling = tuple[int, ...]  # a symbol for each place of a shape
Cell = frozenset[int]  # the symbols that match


class Pattern(NamedTuple):
    """A factor with one weight for the fillings that match its cells, and 1 for the others."""

    shape: Shape
    cells: tuple[Cell, ...]
    weight: Fraction

    def weigh(self, filling: Filling) -> Fraction:
        return self.weight if all(map(operator.contains, self.cells, filling)) else ONE

    def above_one(self) -> Iterable[Filling]:
        return itertools.product(*self.cells) if self.weight > 1 else ()


class Table(NamedTuple):
    """A factor that lists its weights."""

    shape: Shape
    weights: dict[Filling, Fraction]
    otherwise: Fraction  # 0 or 1

    def weigh(self, filling: Filling) -> Fraction:
        return self.weights.get(filling, self.otherwise)

    def above_one(self) -> Iterable[Filling]:
        return (filling for filling, weight in self.weights.items() if weight > 1)


Factor = Pattern | Table


class Rule(NamedTuple):
    name: str
    kinds: int  # k, the places in a cell
    sites: int  # s, the sites in a cell
    factors: list[Factor]
    # The faces share these out evenly. All are positive, and a pair that is not listed weighs 1.
    site_weights: list[Fraction]  # one for each symbol
    horizontal: dict[Filling, Fraction]
    vertical: dict[Filling, Fraction]
