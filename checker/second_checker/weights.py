"""Integer face weights that stand in for the true ones, which may be fourth roots."""
import math
from collections.abc import Iterable
from fractions import Fraction
from typing import TypeVar

from .matrices import integer_scale

Key = TypeVar("Key")


def fourth_root(x: int) -> int:
    """Rounded down."""
    return math.isqrt(math.isqrt(x))


def bits_for(bounds: Iterable[Fraction]) -> int:
    """A precision whose rounding errors lie far below the last digit of these numbers."""
    return 128 + max(max(bound.as_integer_ratio()).bit_length() for bound in bounds)


def rounded_weights(fourth_powers: dict[Key, Fraction],
                    bits: int) -> tuple[dict[Key, int], Fraction, Fraction]:
    """Integers w with w <= unit * (the true weight) <= slack * w on every face; returns w, unit and slack.

    The slack is 1 if every weight is rational. Z grows with each weight and is homogeneous in them, so
    kappa(w) <= unit * kappa <= slack * kappa(w). Every method then works on w.
    """
    roots, slack = {}, Fraction(1)
    for power in set(fourth_powers.values()):
        roots[power] = Fraction(fourth_root(power.numerator), fourth_root(power.denominator))
        if roots[power]**4 != power:
            step = Fraction(2)**((power.numerator.bit_length() - power.denominator.bit_length()) // 4 - bits)
            steps = fourth_root(power // step**4)
            roots[power], slack = steps * step, max(slack, Fraction(steps + 1, steps))
    unit = integer_scale(roots.values())
    integers = {power: int(root * unit) for power, root in roots.items()}
    return {face: integers[power] for face, power in fourth_powers.items()}, unit, slack
