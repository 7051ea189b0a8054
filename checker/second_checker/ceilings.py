"""Lemma 4 of docs/temple.md, in exact arithmetic."""
from .intervals import Interval
from .matrices import combine, is_positive_definite, multiply, transpose
from .refusal import require
from .rings import Family
from .temple_moments import step_along
from .temple_proof import Ceiling, Phase


def ceiling_of(phase: Phase) -> Ceiling:
    assert phase.ceiling, "every phase has a ceiling, or none has"
    return phase.ceiling


def squares(phase: Phase) -> Family:
    return {spin: multiply(R, transpose(R)) for spin, R in ceiling_of(phase).R.items()}


def growth_under_ceilings(phases: list[Phase], a: int) -> Interval:
    """g of Step 4, once the ceilings of phase a and of the next along are shown to hold."""
    b = phases[a].along
    for here in sorted({a, b}):
        phase = phases[here]
        u, image = ceiling_of(phase).u, step_along({}, phase.F, phase.F, squares(phases[phase.along]))
        for spin, X in squares(phase).items():
            require(is_positive_definite(combine([(u.numerator, X), (-u.denominator, image[spin])])),
                    "rejected", f"the ceiling of phase {here} does not hold at the spin {spin[0]}")
    return Interval.of(ceiling_of(phases[a]).u * ceiling_of(phases[b]).u).sqrt()
