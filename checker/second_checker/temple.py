"""Temple's method (docs/temple.md). Only its last few steps round, and they round outward."""
from __future__ import annotations

import functools
import math
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from .intervals import Interval, root_from_above
from .matrices import Matrix, combine, inner, multiply, transpose
from .refusal import require
from .ring_proof import RingCertificate, TempleData, integer_weights
from .rings import Family, Ring, Spins, Vector, dot, paths, turned


class Moments(NamedTuple):
    name: str  # of the matrix T
    N0: Interval
    N1: Interval
    N2: Interval

    @staticmethod
    def exact(name: str, N0: int, N1: int, N2: int) -> Moments:
        require(N1 > 0, "undecided", f"the trial vector of {name} has no positive Rayleigh quotient")
        return Moments(name, Interval.of(N0), Interval.of(N1), Interval.of(N2))

    def rho(self) -> Interval:
        """Lemma 1 (a)."""
        return self.N1 / self.N0

    def u_and_beta(self, trace: Interval, r: int) -> tuple[Interval, Interval]:
        """Lemma 1 (b), given the trace of T^r or a bound on it. By (a) and (b), no difference is negative."""
        rho = self.rho()
        beta = root_from_above((trace - rho**r).high, r)
        remedy = "cross_ring" if self.name == "V_m" else "short_ring"
        require(beta.high < rho.low, "undecided", f"the gap of {self.name} does not open; raise {remedy}")
        return (self.N2 / self.N0 - beta * rho) / (rho - beta), beta

    def long_trace(self, trace: Interval, r: int, m: int) -> Interval:
        """Lemma 1 (c): a bound on the trace of T^m, for m >= r."""
        u, beta = self.u_and_beta(trace, r)
        return u**m + beta**m


def strip_moments(k: int, w: Vector, F: Family, temple: TempleData) -> Moments:
    """Step 1: the moments of T_k, which Lemma 2 defines."""
    X = {s: functools.reduce(multiply, [temple.C[s[:1]], *(temple.G[s[j:j + 2]] for j in range(k)),
                                        transpose(temple.C[s[-1:]])]) for s in paths(temple.G, k + 1)}

    @functools.cache
    def right_product(t: Spins, last: Spins) -> Matrix:
        return multiply(X[t], transpose(F[last + t[-1:]]))

    def image(s: Spins) -> Matrix:
        terms = defaultdict(list)
        for t in X:
            h = math.prod(w.get(bytes([s[j], t[j], s[j + 1], t[j + 1]]), 0) for j in range(k))
            if h and s[:1] + t[:1] in F:
                terms[s[:1] + t[:1]].append((h, right_product(t, s[-1:])))
        products = [(1, multiply(F[pair], combine(group))) for pair, group in terms.items()]
        return combine(products or [(0, X[s])])

    TX = {s: image(s) for s in X}
    N0, N1, N2 = (sum(inner(a[s], b[s]) for s in X) for a, b in [(X, X), (X, TX), (TX, TX)])
    return Moments.exact(f"T_{k}", N0, N1, N2)


def cross_moments(ring: Ring) -> Moments:
    """Step 2: the moments of W_p, for a trial vector from power iteration."""
    x = dict.fromkeys(ring.states, 1)
    for _ in range(2000):
        y = ring.apply(x)
        N0, N1, N2 = dot(x, x), dot(x, y), dot(y, y)
        if (N0 * N2 - N1**2) * 10**14 <= N1**2:
            break
        excess = max(max(y.values()).bit_length() - 60, 0)
        x = {state: value >> excess for state, value in y.items()}
    return Moments.exact("W_p", N0, N1, N2)


def temple_bounds(certificate: RingCertificate, temple: TempleData,
                  w: Vector) -> Iterator[tuple[str, Interval]]:
    """For the sides claimed, a lower bound on kappa(w), and then an upper bound on kappa(w)^m."""
    m, F, r, p = certificate.m, certificate.F, temple.r, temple.p
    short = Ring(w, r)
    cross = Ring({turned(face): w[face] for face in w}, p) if "upper" in certificate.claim else None
    psi = short.psi(F)
    T0, S0 = strip_moments(0, w, F, temple), Interval.of(dot(psi, psi))
    rho1 = strip_moments(1, w, F, temple).rho()
    if "lower" in certificate.claim:
        yield "lower", rho1 / T0.u_and_beta(S0, r)[0]  # Step 4
    if cross:
        image = short.apply(psi)
        T2, S2 = strip_moments(2, w, F, temple), Interval.of(dot(image, image))
        V = Moments("V_m", T0.long_trace(S0, r, m), rho1**m, T2.long_trace(S2, r, m))
        torus = short.trace_of_power(p) if len(short.states) <= len(cross.states) else cross.trace_of_power(r)
        trace = cross_moments(cross).long_trace(Interval.of(torus), r, m)
        yield "upper", V.u_and_beta(trace, p)[0]  # Step 3


def check_temple(certificate: RingCertificate, temple: TempleData) -> None:
    w, unit, slack = integer_weights(certificate)
    for side, bound in temple_bounds(certificate, temple, w):
        claim = unit * certificate.claim[side]
        if side == "lower":
            possible = Interval.of(claim / slack).low <= bound.high
            proved = Interval.of(claim).high <= bound.low
        else:
            possible = bound.low <= (Interval.of(claim)**certificate.m).high
            proved = bound.high <= (Interval.of(claim / slack)**certificate.m).low
        require(possible, "rejected", f"Temple's {side} bound falls short of the claim")
        require(proved, "undecided", f"the {side} bound is too close to call; leave a margin")
