"""Intervals of decimals, rounded outward."""
from __future__ import annotations

import decimal
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from .refusal import require

DOWN = decimal.Context(300, decimal.ROUND_FLOOR, decimal.MIN_EMIN, decimal.MAX_EMAX)
UP = decimal.Context(300, decimal.ROUND_CEILING, decimal.MIN_EMIN, decimal.MAX_EMAX)
ROUGH = decimal.Context(40, decimal.ROUND_HALF_EVEN, decimal.MIN_EMIN, decimal.MAX_EMAX)


@dataclass(frozen=True)
class Interval:
    """Encloses a number that is known not to be negative."""

    low: Decimal
    high: Decimal

    @staticmethod
    def of(x: int | Fraction) -> Interval:
        return Interval(DOWN.divide(x.numerator, x.denominator), UP.divide(x.numerator, x.denominator))

    def __add__(self, other: Interval) -> Interval:
        return Interval(DOWN.add(self.low, other.low), UP.add(self.high, other.high))

    def __sub__(self, other: Interval) -> Interval:
        low = max(DOWN.subtract(self.low, other.high), Decimal(0))
        return Interval(low, UP.subtract(self.high, other.low))

    def __mul__(self, other: Interval) -> Interval:
        return Interval(DOWN.multiply(self.low, other.low), UP.multiply(self.high, other.high))

    def __truediv__(self, other: Interval) -> Interval:
        return Interval(DOWN.divide(self.low, other.high), UP.divide(self.high, other.low))

    def __pow__(self, exponent: int) -> Interval:
        if exponent == 1:
            return self
        square = (self * self)**(exponent // 2)
        return square * self if exponent % 2 else square

    def sqrt(self) -> Interval:
        """A decimal square root rounds to the nearest, whatever the context says."""
        low = max(DOWN.next_minus(DOWN.sqrt(self.low)), Decimal(0))
        return Interval(low, UP.next_plus(UP.sqrt(self.high)))


def total(terms: Iterable[Interval]) -> Interval:
    return sum(terms, Interval.of(0))


def largest(terms: Collection[Interval]) -> Interval:
    return Interval(max(term.low for term in terms), max(term.high for term in terms))


def root_from_above(x: Decimal, r: int) -> Interval:
    """One number whose r-th power is shown to be at least x. The guess is not trusted."""
    guess = ROUGH.multiply(ROUGH.power(ROUGH.plus(x), ROUGH.divide(1, r)), ROUGH.add(1, Decimal("1e-25")))
    root = Interval(guess, guess)
    require((root**r).low >= x, "undecided", "a root could not be bounded")
    return root
