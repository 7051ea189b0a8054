"""Temple's method (docs/temple.md). Only its last few steps round, and they round outward."""
import functools
from collections.abc import Iterator

from .ceilings import growth_under_ceilings
from .intervals import Interval, largest, root_from_above
from .refusal import require
from .ring_proof import RingCertificate, integer_weights
from .rings import Ring, Vector, turned
from .temple_lemmas import Spectrum, pairs_of_forms, spectrum
from .temple_moments import Direction
from .temple_proof import TempleData, keeps_a_quarter_turn, turned_phases
from .trial_vectors import cross_pairs


def lower_bound(direction: Direction) -> Interval:
    """Step 4."""
    phases = direction.phases
    g = [growth_under_ceilings(phases, a) if phases[a].ceiling else direction.spectrum(0, a).u[0]
         for a in (0, phases[0].across)]
    return direction.pair(1, 0).rho / (g[0] * g[1]).sqrt()


def ring_spectrum(direction: Direction, m: int, trace: Interval, exponent: int) -> Spectrum:
    """Step 3, given a bound on the trace of that power of V_m."""
    across = [phase.across for phase in direction.phases]
    norms = [direction.spectrum(0, a).trace(m).sqrt() for a in range(len(across))]

    @functools.cache
    def moment(j: int, a: int, b: int) -> Interval:
        """<x_a, V^j x_b>: bounded from below if it is the large one of j = 1, and otherwise from above."""
        if b != (across[a] if j == 1 else a):
            S = root_from_above(direction.short_moment(j, a, b).high, direction.r)**m
        else:
            S = direction.pair(1, a).rho**m if j == 1 else direction.spectrum(j, a).trace(m)
        return S / (norms[a] * norms[b])

    def entry(j: int, a: int, b: int) -> Interval:
        if j == 1:
            return moment(1, a, across[b])
        return (moment(j, a, b) + moment(j, across[a], across[b])) / Interval.of(2)

    name = f"the ring of {m} sites"
    return spectrum(name, pairs_of_forms(name, len(across), entry), trace, exponent, "raise cross_ring")


def upper_bound(direction: Direction, temple: TempleData, m: int) -> Interval:
    """Steps 2 and 3, up the ladder. The result bounds the largest eigenvalue of V_m."""
    w, r, p = direction.w, temple.r, temple.p
    weights = [w, {turned(face): w[face] for face in w}]
    directions = [direction, direction]
    if temple.rungs and not keeps_a_quarter_turn(w):
        directions[1] = Direction(weights[1], turned_phases(temple.phases), r)
    first = len(temple.rungs) % 2  # the direction of the first ring that is not listed
    short, cross = directions[first].short, Ring(weights[1 - first], p)
    torus = short.trace_of_power(p) if len(short.states) <= len(cross.states) else cross.trace_of_power(r)
    pairs = cross_pairs(cross, len(temple.phases))
    below = spectrum("W_p", pairs, Interval.of(torus), r, "raise short_ring, or list the missing phases")
    exponent = p
    for i, length in enumerate([*temple.rungs, m]):
        below = ring_spectrum(directions[(first + i) % 2], length, below.trace(length), exponent)
        exponent = length
    return largest(below.u)


def temple_bounds(certificate: RingCertificate, temple: TempleData,
                  w: Vector) -> Iterator[tuple[str, Interval]]:
    """For the sides claimed, a lower bound on kappa(w), and then an upper bound on kappa(w)^m."""
    direction = Direction(w, temple.phases, temple.r)
    if "lower" in certificate.claim:
        yield "lower", lower_bound(direction)
    if "upper" in certificate.claim:
        yield "upper", upper_bound(direction, temple, certificate.m)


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
