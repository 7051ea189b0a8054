"""Exact arithmetic on matrices of integers."""
import math
import operator
from collections.abc import Collection
from fractions import Fraction

Matrix = list[list[int]]


def integer_scale(values: Collection[Fraction]) -> Fraction:
    """The least positive factor that makes integers of them all."""
    return Fraction(math.lcm(*{x.denominator for x in values}), math.gcd(*(x.numerator for x in values)) or 1)


def in_integers(family: Collection[list[list[Fraction]]]) -> list[Matrix]:
    """The matrices, all times one positive number."""
    unit = integer_scale([x for rows in family for row in rows for x in row])
    return [[[int(x * unit) for x in row] for row in rows] for rows in family]


def transpose(a: Matrix) -> Matrix:
    return [list(column) for column in zip(*a)]


def multiply(a: Matrix, b: Matrix) -> Matrix:
    columns = transpose(b)
    return [[sum(map(operator.mul, row, column)) for column in columns] for row in a]


def combine(terms: list[tuple[int, Matrix]]) -> Matrix:
    """The sum of the matrices, each times its factor."""
    factors, matrices = zip(*terms)
    return [[sum(map(operator.mul, factors, entries)) for entries in zip(*rows)] for rows in zip(*matrices)]


def inner(a: Matrix, b: Matrix) -> int:
    return sum(sum(map(operator.mul, x, y)) for x, y in zip(a, b))


def scaled_inverse(a: Matrix) -> tuple[Matrix, int] | None:
    """d times the inverse, and d > 0; or None if there is no inverse.

    This is Bareiss's elimination: every entry is a minor, so every division is exact.
    """
    n, previous = len(a), 1
    rows = [row + [int(i == j) for j in range(n)] for i, row in enumerate(a)]
    for k in range(n):  # Each round takes the first column away.
        found = next((i for i in range(k, n) if rows[i][0]), None)
        if found is None:
            return None
        rows[k], rows[found] = rows[found], rows[k]
        pivot, *top = rows[k]
        rows = [top if i == k else [(pivot * x - first * y) // previous for x, y in zip(rest, top)]
                for i, (first, *rest) in enumerate(rows)]
        previous = pivot
    common = math.gcd(previous, *(x for row in rows for x in row)) * (1 if previous > 0 else -1)
    return [[x // common for x in row] for row in rows], previous // common


def is_positive_definite(symmetric: Matrix) -> bool:
    """Sylvester's criterion. The pivots of Bareiss's elimination are the leading minors."""
    upper, previous = [row[i:] for i, row in enumerate(symmetric)], 1
    while upper:
        pivot, *top = upper[0]
        if pivot <= 0:
            return False
        upper = [[(pivot * x - top[i] * y) // previous for x, y in zip(row, top[i:])]
                 for i, row in enumerate(upper[1:])]
        previous = pivot
    return True
