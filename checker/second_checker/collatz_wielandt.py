"""The Collatz-Wielandt method (docs/collatz-wielandt.md)."""
import functools
from fractions import Fraction

from .refusal import require
from .ring_proof import RingCertificate, integer_weights
from .rings import Ring, Spins, Vector


def worst_state(image: Vector, psi: Vector) -> Spins:
    """The state with the largest ratio of the image to psi, which is positive."""
    return functools.reduce(lambda s, t: t if image[t] * psi[s] > image[s] * psi[t] else s, psi)


def check_collatz_wielandt(certificate: RingCertificate) -> None:
    """Theorem 1, at every legal state. V is applied to psi itself, so Lemma 2 is not used."""
    w, unit, slack = integer_weights(certificate)
    ring = Ring(w, certificate.m)
    psi = ring.psi(certificate.F)
    for state in ring.states:
        require(psi[state] > 0, "rejected", f"psi is not positive at the state {list(state)}")
    image = ring.apply(psi)
    worst = worst_state(image, psi)
    ratio, allowed = Fraction(image[worst], psi[worst]), (unit * certificate.claim["upper"])**certificate.m
    require(ratio <= allowed, "rejected", f"the ratio exceeds the claim at the state {list(worst)}")
    require(ratio * slack**certificate.m <= allowed, "undecided", "too close to call; leave a margin")
