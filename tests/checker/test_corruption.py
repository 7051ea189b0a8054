"""Corrupts every field and every matrix position of small certificates, one at a time.

The second checker works out in exact arithmetic what each corrupted file proves; kappa-verify must agree.
"""
import copy
import random
from collections import Counter
from fractions import Fraction

from checker.both import AgreementTest
from checker.edits import at, places, replaced, without
from checker.random_certificates import best_bound, certificate_of, claim_near, mirror_images, random_hints
from support.programs import EXIT_CODES

# Hard squares with a different weight on each kind of face, so that no index can be mistaken for another.
MODEL = {"name": "weighted", "spins": 2, "site_weights": ["3/2", "2/3"], "faces": [
    [*face, weight] for kind, weight in [((0, 0, 0, 0), "1"), ((0, 0, 0, 1), "0.9"), ((0, 1, 1, 0), "4/5")]
    for face in sorted(mirror_images(kind))]}
F = [{"spins": [0, 0], "rows": [["1", "-0.04"], ["-0.04", "-0.2"]]},
     {"spins": [0, 1], "rows": [["6"], ["3"]], "scale": "1/10"},
     {"spins": [1, 0], "rows": [["0.6", "0.3"]]}]
COLLATZ_WIELANDT = certificate_of(MODEL, {
    "method": "collatz-wielandt", "ring": "column", "circumference": 6,
    "F": [{"spins": [0, 0], "rows": [["1", "0.1"], ["0.2", "-0.3"]]}, *F[1:]]})
TEMPLE = certificate_of(MODEL, {
    "method": "temple", "ring": "row", "circumference": 8, "short_ring": 4, "cross_ring": 4, "F": F,
    "C": [{"spin": 0, "diagonal": ["1", "0.05"]}, {"spin": 1, "rows": [["3", "0.2"]], "scale": "0.2"}],
    "G": [{"spins": [0, 0], "rows": [["1", "-0.03"], ["-0.05", "-0.25"]]},
          {"spins": [0, 1], "rows": [["0.6", "0.1"], ["0.2", "0.05"]]},
          {"spins": [1, 0], "rows": [["-6", "-3"], ["-1", "1"]], "scale": "-0.1"}]})
WORDS = {"method": ["collatz-wielandt", "temple"], "ring": ["row", "column"], "name": ["Hard-Squares", ""]}


def with_tight_claim(certificate, *sides):
    return {**certificate, "claim": {s: claim_near(best_bound(certificate, s), s, 1e-7) for s in sides}}


def other_values(key, value):
    if isinstance(value, int):
        return [value + 1, value - 1] + [value + 2, value - 2] * (value > 1)
    if key in WORDS:
        return [word for word in WORDS[key] if word != value] + [value.upper()]
    if key == "format":
        return [value + " "]
    if isinstance(value, str):
        return [str(Fraction(value) * factor) for factor in (Fraction(11, 10), Fraction(9, 10), -1, 0)]
    if isinstance(value, list):
        return [[], value + value[-1:], value[::-1]]
    return [{}, {**value, "extra": 0}]


def corruptions(certificate, path):
    key, value = path[-1], at(certificate, path)
    for other in [*other_values(key, value), None]:
        yield replaced(certificate, [path], other)
    yield without(certificate, path)


class Corruption(AgreementTest):
    def verdicts(self, certificates, place):
        found = Counter()
        for certificate in certificates:
            with self.subTest(place):
                found[self.agreed(certificate)] += 1
        return found

    def corrupt_everything(self, certificate, but=None):
        """Returns the verdicts met at each place, leaving out the places under the path `but`."""
        self.assertEqual(self.agreed(certificate), "verified")
        found = {path: self.verdicts(corruptions(certificate, path), path)
                 for path in places(certificate) if path[:2] != but}
        # One face alone breaks a mirror. Changed with its images, it reaches the proof.
        faces = [tuple(face[:4]) for face in MODEL["faces"]]
        for face in [face for face in faces if face == min(mirror_images(face))]:
            paths = [("model", "faces", faces.index(image), 4) for image in mirror_images(face)]
            changed = [replaced(certificate, paths, x) for x in other_values(4, at(certificate, paths[0]))]
            self.assertIn("rejected", self.verdicts(changed, face), face)
        return found

    def assert_each_number_matters(self, certificate, found, families):
        """A position that neither checker reads would otherwise pass for agreement."""
        numbers = [path for path in found if path[:2] in [("proof", name) for name in families]
                   and isinstance(at(certificate, path), str)]
        self.assertGreater(len(numbers), 8)
        for path in numbers:
            self.assertIn("rejected", found[path], path)

    def test_collatz_wielandt(self):
        certificate = with_tight_claim(COLLATZ_WIELANDT, "upper")
        found = self.corrupt_everything(certificate)
        self.assert_each_number_matters(certificate, found, "F")
        self.assertCountEqual(sum(found.values(), Counter()), ["verified", "rejected", "invalid"])

    def test_no_hint_lets_a_false_claim_pass(self):
        hints = random_hints(random.Random(0), {0: 2, 1: 1}, [(0, 0), (0, 1), (1, 0)])
        certificate = replaced(COLLATZ_WIELANDT, [("proof", "hints")], hints)
        certificate["claim"]["upper"] = claim_near(best_bound(certificate, "upper"), "upper", -1e-7)
        for path in places(hints, ("proof", "hints")):
            changed = [replaced(certificate, [path], value) for value in ("-1e-9", "0")]
            self.assertEqual(self.verdicts(changed, path), {"rejected": 2})

    def test_temple(self):
        certificate = with_tight_claim(TEMPLE, "lower", "upper")
        found = self.corrupt_everything(certificate, but=("model", "faces"))  # The other test has these.
        self.assert_each_number_matters(certificate, found, "CG")
        self.assertCountEqual(sum(found.values(), Counter()), EXIT_CODES.keys())

    def test_temple_with_f_kept_symmetric(self):
        """Each side alone, since the lower bound is checked first and would hide the upper."""
        plain = copy.deepcopy(TEMPLE)
        plain["proof"]["F"][1] = {"spins": [0, 1], "rows": [["0.6"], ["0.3"]]}
        twins = [[(0, 0, 0)], [(0, 1, 1)], [(0, 0, 1), (0, 1, 0)],
                 [(1, 0, 0), (2, 0, 0)], [(1, 1, 0), (2, 0, 1)]]
        groups = [[("proof", "F", k, "rows", i, j) for k, i, j in group] for group in twins]
        groups += [[path] for path in places(plain) if path[:2] in [("proof", "C"), ("proof", "G")]
                   and isinstance(at(plain, path), str)]
        for side in "lower", "upper":
            certificate = with_tight_claim(plain, side)
            for paths in groups:
                changed = [replaced(certificate, paths, x) for x in other_values("", at(plain, paths[0]))[:2]]
                self.assertLess(self.verdicts(changed, (side, paths))["verified"], 2, (side, paths))
