"""Step 1 of docs/temple.md: the matrices T_j, and the moments on the short ring."""
import functools
import math
from collections import defaultdict
from fractions import Fraction

from .intervals import Interval
from .matrices import Matrix, combine, inner, multiply, transpose
from .rings import Family, Ring, Spins, Vector, dot, paths
from .temple_lemmas import Pair, Spectrum, require_positive, spectrum
from .temple_proof import Phase


def family_product(X: Family, Y: Family) -> int:
    return sum(inner(X[s], Y[s]) for s in X)


def step_along(w: Vector, first: Family, last: Family, Y: Family) -> Family:
    """T_j Y (Lemma 3), where `first` and `last` are the F at the two ends of a string. Zeros are left out."""
    @functools.cache
    def right_product(t: Spins, end: Spins) -> Matrix:
        return multiply(Y[t], transpose(last[end + t[-1:]]))

    image = {}
    for s in Y:
        terms = defaultdict(list)
        for t in Y:
            h = math.prod(w.get(bytes([s[i], t[i], s[i + 1], t[i + 1]]), 0) for i in range(len(s) - 1))
            if h and s[:1] + t[:1] in first:
                terms[s[:1] + t[:1]].append((h, right_product(t, s[-1:])))
        if terms:
            image[s] = combine([(1, multiply(first[pair], combine(group))) for pair, group in terms.items()])
    return image


class Direction:
    """The phases on rings of one direction. Each quantity is computed once, when it is first needed."""

    def __init__(self, w: Vector, phases: list[Phase], r: int) -> None:
        self.w, self.phases, self.r = w, phases, r
        self.trial = functools.cache(self._trial)
        self.image = functools.cache(self._image)
        self.pair = functools.cache(self._pair)
        self.spectrum = functools.cache(self._spectrum)
        self.short_vector = functools.cache(self._short_vector)
        self.short_moment = functools.cache(self._short_moment)

    @functools.cached_property
    def short(self) -> Ring:
        return Ring(self.w, self.r)

    def rings_across(self, j: int, a: int) -> list[Phase]:
        """The phases on j + 1 consecutive rings."""
        return [self.phases[self.phases[a].across if i % 2 else a] for i in range(j + 1)]

    def _trial(self, j: int, a: int) -> Family:
        rings = self.rings_across(j, a)
        return {s: functools.reduce(multiply, [rings[0].C[s[:1]], *(rings[i].G[s[i:i + 2]] for i in range(j)),
                                               transpose(rings[j].C[s[-1:]])])
                for s in paths(rings[0].G, j + 1)}

    def _image(self, j: int, a: int) -> Family:
        """T_j of phase a, applied to the trial family of the next phase along."""
        rings = self.rings_across(j, a)
        return step_along(self.w, rings[0].F, rings[j].F, self.trial(j, rings[0].along))

    def _pair(self, j: int, a: int) -> Pair:
        """With X and Y scaled to length 1, N_0 is 1. The transpose of T_j is T_j of the next phase along."""
        b = self.phases[a].along
        X, Y, TY, TX = self.trial(j, a), self.trial(j, b), self.image(j, a), self.image(j, b)
        overlap, XX, YY = family_product(TY, X), family_product(X, X), family_product(Y, Y)
        require_positive(f"T_{j}", overlap > 0)
        second = (Fraction(family_product(TX, TX), XX) + Fraction(family_product(TY, TY), YY)) / 2
        return Pair(Interval.of(overlap) / Interval.of(XX * YY).sqrt(), Interval.of(second))

    def _spectrum(self, j: int, a: int) -> Spectrum:
        """Of T_0 or T_2."""
        return spectrum(f"T_{j}", [self.pair(j, a)], self.short_moment(j, a, a), self.r, "raise short_ring")

    def _short_vector(self, power: int, a: int) -> Vector:
        """psi or V psi."""
        if power:
            return self.short.apply(self.short_vector(0, a))
        return self.short.psi(self.phases[a].F, self.phases[self.phases[a].along].F)

    def _short_moment(self, j: int, a: int, b: int) -> Interval:
        """S_j(a,b) on r sites. By Lemma 3 it is not negative."""
        return Interval.of(dot(self.short_vector(j // 2, a), self.short_vector(j - j // 2, b)))
