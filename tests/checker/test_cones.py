"""Both checkers agree on generated certificates by cones, and after each change to a small one."""
import copy
from collections import Counter
from fractions import Fraction

from checker.both import AgreementTest
from checker.edits import at, places, replaced, without
from support.programs import ROOT, generated

EXAMPLES = """hard-hexagons kagome-hard-core three-steps-apart ising-anisotropic free face-table rwim
    hard-core-rows hard-squares non-attacking-kings rules/A028420 rules/A066864 rules/A133515 rules/A133793
    rules/A139810 rules/A180761""".split()
WEIGHTED = [
    {"symbols": [0, 1], "lattice": "honeycomb", "fugacity": "1/2", "weights": {"adjacent": [[1, 1, "1/3"]]}},
    {"symbols": [0, 1], "lattice": "triangular", "weights": {"adjacent": [[1, 1, "2/3"]]}},
    {"symbols": [0, 1], "weights": {"horizontal": [[0, 1, "6/5"]], "patterns": [["*1", "10", "1/2"]]}},
    {"symbols": [0, 1], "tiles": ["0000", "1000", "0100", "0010", {"edges": "0001", "weight": "1/3"}]},
]
HARD_HEXAGONS = "1.3954859724793027352295006635668880689541"  # Baxter's constant


def narrowed(cone):
    """A hundredth as wide. Its multipliers shrink as the square, and fail for the cone that it came from."""
    rows = [[str(Fraction(x, 100 if i else 1)) for x in row] for i, row in enumerate(cone["rows"])]
    return {**cone, "rows": rows, "multipliers": [mu / 100**2 for mu in cone["multipliers"]]}


def with_second_cones(certificate):
    """Spin 0 gets a second cone on each side, so that the order of the cases of condition 3 matters."""
    result = copy.deepcopy(certificate)
    proof = result["proof"]
    proof["left"].append(narrowed(proof["left"][0]))
    proof["right"].append(proof["right"][0])
    pairs = sorted(matrix["spins"] for matrix in proof["F"])
    proof["multipliers"] = [[mu / factor for mu in both] for (a, b), both in zip(pairs, proof["multipliers"])
                            for _ in range(1 if b else 2) for factor in ([1] if a else [1, 100**2])]
    return result


def corruptions(certificate, path):
    value = at(certificate, path)
    if isinstance(value, (dict, list)):
        longer = {**value, "extra": 0} if isinstance(value, dict) else value + value[-1:]
        return [replaced(certificate, [path], longer), without(certificate, path)]
    if "rows" in path or "multipliers" in path or path[-1] in ("L", "U", "lower", "upper"):
        number = Fraction(str(value))
        far = abs(number) * 3 + 10**5
        others = [str(number * Fraction(11, 10)), str(-far if "rows" in path else far)]
    else:
        others = [value + 1, value - 1] if isinstance(value, int) else [value.upper()]
    return [replaced(certificate, [path], other) for other in others]


class Cones(AgreementTest):
    def test_generated_certificates(self):
        for model in [ROOT / f"docs/examples/{name}.json" for name in EXAMPLES] + WEIGHTED:
            with self.subTest(str(model)):
                certificate = generated(model)
                self.assertEqual((certificate["version"], self.agreed(certificate)), (2, "verified"))
                lower, upper = (Fraction(certificate["claim"][side]) for side in ("lower", "upper"))
                for side in "lower", "upper":
                    tighter = {**certificate, "claim": {side: str((lower + upper) / 2)}}
                    self.assertEqual(self.agreed(tighter), "rejected")

    def test_no_bound_passes_on_the_wrong_side_of_baxters_value(self):
        certificate = generated("hard-hexagons", digits=8)
        self.assertEqual(self.agreed(certificate), "verified")
        for side, key, sign in ("lower", "L", 1), ("upper", "U", -1):
            false = str(Fraction(HARD_HEXAGONS) + Fraction(sign, 10**30))
            changed = replaced(certificate, [("claim", side), ("proof", key)], false)
            self.assertEqual(self.agreed(changed), "rejected")

    def test_every_field_and_entry_corrupted(self):
        """The fugacity makes the weights irrational."""
        certificate = with_second_cones(generated("hard-hexagons", "--fugacity", "1/5"))
        del certificate["meta"]
        self.assertEqual(self.agreed(certificate), "verified")
        found = {}
        for path in places(certificate):
            with self.subTest(path):
                found[path] = Counter(map(self.agreed, corruptions(certificate, path)))
        self.assertLessEqual({"verified", "rejected", "invalid"}, sum(found.values(), Counter()).keys())
        # A position that neither checker reads would otherwise pass for agreement.
        numbers = [path for path in found if ("rows" in path or "multipliers" in path)
                   and not isinstance(at(certificate, path), list)]
        self.assertGreater(len(numbers), 60)
        self.assertEqual([path for path in numbers if "rejected" not in found[path]], [])

    def test_the_order_of_the_cases(self):
        certificate = with_second_cones(generated("hard-hexagons"))
        self.assertEqual(self.agreed(certificate), "verified")
        cases = certificate["proof"]["multipliers"]
        cases[1], cases[2] = cases[2], cases[1]
        self.assertEqual(self.agreed(certificate), "rejected")

    def test_what_the_theorem_assumes(self):
        certificate = generated("hard-hexagons")
        proof = certificate["proof"]
        negated = [[-x for x in row] for row in proof["H"][1]["rows"]]
        for path, value, expected in [
                (["L"], proof["U"], "invalid"), (["L"], "-1", "invalid"),
                (["left", 0, "multipliers", 0], -2, "invalid"), (["multipliers", 0, 1], -2, "invalid"),
                (["H", 1, "rows"], negated, "rejected"),
                (["H", 0, "rows", 2], [0] * len(proof["H"][0]["rows"]), "undecided"),
                (["left", 0, "rows", 1, 0], 0, "rejected"), (["right", 0, "rows", 0, 0], 0, "rejected"),
                (["left"], [proof["left"][0]] * 2, "invalid"), (["left", 0, "next"], [1, 0], "invalid"),
        ]:
            with self.subTest(path):
                self.assertEqual(self.agreed(replaced(certificate, [("proof", *path)], value)), expected)
