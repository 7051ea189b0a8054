"""Lemmas 1 and 2 of docs/temple.md: singular values from trial pairs and a trace."""
from collections.abc import Callable
from typing import NamedTuple

from .intervals import Interval, root_from_above, total
from .refusal import require


class Pair(NamedTuple):
    """All that Lemma 1 takes from a pair of vectors."""

    rho: Interval  # N_1 / N_0, which is positive
    second: Interval  # N_2 / N_0


class Spectrum(NamedTuple):
    """Bounds on the k largest singular values, and on the rest."""

    u: list[Interval]
    beta: Interval

    def trace(self, m: int) -> Interval:
        """Lemma 1 (c). m is even, and at least the exponent that gave beta."""
        return total(u**m for u in self.u) + self.beta**m


def require_positive(name: str, is_positive: bool) -> None:
    require(is_positive, "undecided", f"a trial vector of {name} has no positive Rayleigh quotient")


def spectrum(name: str, pairs: list[Pair], trace: Interval, r: int, remedy: str) -> Spectrum:
    """Lemma 1 (b), given a bound on the sum of the r-th powers. By (a) and (b), no difference is negative."""
    beta = root_from_above((trace - total(pair.rho**r for pair in pairs)).high, r)
    require(all(beta.high < pair.rho.low for pair in pairs), "undecided",
            f"the gap of {name} does not open; {remedy}")
    return Spectrum([(second - beta * rho) / (rho - beta) for rho, second in pairs], beta)


def pairs_of_forms(name: str, k: int, entry: Callable[[int, int, int], Interval]) -> list[Pair]:
    """Lemma 2. entry(j, a, b) bounds |M_j(a,b)| from above, except that it bounds M_1(a,a) from below."""
    pairs = []
    for a in range(k):
        e0, e1, e2 = (total(entry(j, a, b) + entry(j, b, a) for b in range(k) if b != a) / Interval.of(2)
                      for j in range(3))
        require_positive(name, entry(1, a, a).low > e1.high)
        N0, N1, N2 = entry(0, a, a) + e0, entry(1, a, a) - e1, entry(2, a, a) + e2
        pairs.append(Pair(N1 / N0, N2 / N0))
    return pairs
