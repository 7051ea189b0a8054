"""Step 2 of docs/temple.md. Doubles only choose the vectors, whose moments are then exact."""
import itertools
import math
import operator
import random

from .intervals import Interval
from .rings import Ring, Vector, dot
from .temple_lemmas import Pair, pairs_of_forms, require_positive

MAX_STEPS, MAX_SWEEPS, SETTLED, LENGTH = 200, 30, 1e-14, 2**60

Column = list[float]


def orthogonalise(columns: list[Column]) -> None:
    """Hestenes's plane rotations. They lead to singular vectors even where two singular values nearly tie."""
    for _ in range(MAX_SWEEPS):
        rotated = False
        for a, b in itertools.combinations(range(len(columns)), 2):
            x, y = columns[a], columns[b]
            xx, xy, yy = (math.fsum(map(operator.mul, *factors)) for factors in [(x, x), (x, y), (y, y)])
            if abs(xy) > SETTLED * math.sqrt(xx * yy):
                angle, rotated = math.atan2(2 * xy, xx - yy) / 2, True
                c, s = math.cos(angle), math.sin(angle)
                columns[a] = [c * p + s * q for p, q in zip(x, y)]
                columns[b] = [c * q - s * p for p, q in zip(x, y)]
        if not rotated:
            return


def in_doubles(ring: Ring, vectors: list[Vector]) -> list[Column]:
    """All divided by one number, so that none overflows."""
    top = max((abs(value) for x in vectors for value in x.values()), default=0) or 1
    return [[x.get(state, 0) / top for state in ring.states] for x in vectors]


def direction_of(ring: Ring, column: Column) -> Vector:
    """A vector of integers that is about LENGTH long, or zero."""
    length = math.hypot(*column) or 1.0
    return {state: round(value / length * LENGTH) for state, value in zip(ring.states, column)}


def leading_vectors(ring: Ring, k: int) -> list[Vector]:
    """Subspace iteration, from a vector of ones and k - 1 arbitrary ones."""
    rng = random.Random(0)
    columns = [[rng.uniform(-1, 1) if a else 1.0 for _ in ring.states] for a in range(k)]
    before = [0] * k
    for _ in range(MAX_STEPS):
        orthogonalise(columns)
        x = [direction_of(ring, column) for column in columns]
        images = [ring.apply(vector) for vector in x]
        squares = [dot(image, image) for image in images]
        if all(abs(new - old) * round(1 / SETTLED) <= new for new, old in zip(squares, before)):
            break
        columns, before = in_doubles(ring, images), squares
    return x


def cross_pairs(ring: Ring, k: int) -> list[Pair]:
    x = leading_vectors(ring, k)
    Wx = [ring.apply(vector) for vector in x]
    y = [direction_of(ring, column) for column in in_doubles(ring, Wx)]
    Wy = [ring.apply(vector) for vector in y]
    require_positive("W_p", all(dot(x[a], Wy[a]) > 0 for a in range(k)))

    def entry(j: int, a: int, b: int) -> Interval:
        if j == 1:
            return Interval.of(abs(dot(x[a], Wy[b])))
        left, right = (Wx, Wy) if j else (x, y)
        return Interval.of(abs(dot(left[a], left[b]) + dot(right[a], right[b]))) / Interval.of(2)

    return pairs_of_forms("W_p", k, entry)
