"""The bounds from strips are those of their definitions, by brute force."""
import itertools
import math
import random
from fractions import Fraction

from verifier.certificates import HARD_SQUARES, CertificateTest, certificate, strip, strips

MARGIN = 1 + Fraction(1, 10**9)


def random_faces(rng):
    return {face: rng.randint(1, 9) for face in itertools.product([0, 1], repeat=4)}


def table(faces):
    return {"name": "", "spins": 2, "faces": [[*face, weight] for face, weight in faces.items()]}


def row_weight(faces, above, below):
    return math.prod(faces[above[i], above[i + 1], below[i], below[i + 1]] for i in range(len(above) - 1))


def growth(faces, width, lead, rows):
    words = list(itertools.product([0, 1], repeat=width + 1))
    values = [dict.fromkeys(words, 1)]
    for _ in range(lead + rows):
        values.append({below: max(sum(values[-1][above] * row_weight(faces, above, below)
                                      for above in words if above[-1] == wall) for wall in (0, 1))
                       for below in words})
    return max(Fraction(values[-1][word], values[lead][word]) for word in words)


def tile_weight(faces, top, side):
    inner = ([(spin, *middle, spin) for middle in itertools.product([0, 1], repeat=len(top) - 2)]
             for spin in side[1:-1])
    return sum(math.prod(row_weight(faces, *pair) for pair in itertools.pairwise([top, *rows, top]))
               for rows in itertools.product(*inner))


def turned(faces):
    return {(c, a, d, b): weight for (a, b, c, d), weight in faces.items()}


class Strips(CertificateTest):
    def test_the_upper_bound_is_that_of_theorem_1(self):
        rng = random.Random(5)
        for width, lead, rows, turns in (1, 0, 1, 0), (2, 1, 2, 1), (3, 2, 1, 2), (2, 0, 3, 3):
            faces = seen = random_faces(rng)
            for _ in range(turns):
                seen = turned(seen)
            bound = Fraction(float(growth(seen, width, lead, rows)) ** (1 / (width * rows)))
            proof = strips(turns=turns, strip=strip(width, lead, rows))
            self.expect("verified", certificate(table(faces), proof, upper=bound * MARGIN))
            self.expect("rejected", certificate(table(faces), proof, upper=bound / MARGIN), "falls short")

    def test_the_lower_bound_is_that_of_theorem_2(self):
        rng = random.Random(6)
        for top, side in ([1, 1], [1, 1]), ([0, 1, 1, 0], [0, 1, 0]), ([1, 0, 1], [1, 0, 0, 1, 1]):
            faces = random_faces(rng)
            bound = Fraction(tile_weight(faces, top, side) ** (1 / ((len(top) - 1) * (len(side) - 1))))
            proof = strips(tile={"top": top, "side": side})
            self.expect("verified", certificate(table(faces), proof, lower=bound / MARGIN))
            self.expect("rejected", certificate(table(faces), proof, lower=bound * MARGIN), "falls short")

    def test_the_corners_of_a_tile_agree(self):
        for top, side in ([0, 1], [0, 0]), ([0, 0], [0, 1]), ([0, 0], [1, 0, 1]):
            self.expect("invalid", certificate(HARD_SQUARES, strips(tile={
                "top": top,
                "side": side
            }), lower=1), "one spin")

    def test_each_bound_needs_its_part(self):
        self.expect("rejected", certificate(HARD_SQUARES, strips(strip=strip(2)), lower=1), "needs a tile")
        self.expect("rejected", certificate(HARD_SQUARES, strips(), upper=9), "needs a strip")

    def test_an_exact_tie_passes(self):
        chequered = {"symbols": [0, 1], "forbid": {"adjacent": [[0, 0], [1, 1]]}}
        proof = strips(strip=strip(1), tile={"top": [0, 1, 0], "side": [0, 1, 0]})
        self.expect("verified", certificate(chequered, proof, lower=1, upper=1))

    def test_a_tie_in_doubt_does_not_pass(self):
        third = {"symbols": [0], "weights": {"patterns": [["0", "1/3"]]}}
        self.expect("undecided", certificate(third, strips(strip=strip(1)), upper="1/3"), "too close")

    def test_a_wide_strip_stops_at_the_budget(self):
        wide = certificate({"symbols": [0, 1]}, strips(strip=strip(64)), upper=2)
        self.expect("undecided", wide, "budget", "--budget", "1e-5")
