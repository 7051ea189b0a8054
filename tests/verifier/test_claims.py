"""What kappa-verify is asked to prove, and how it prints what it proved."""
import itertools
import json
import math
import re
from fractions import Fraction

from support.programs import ROOT, FolderTest, verify

CASES = ROOT / "tests" / "cases"
SQUARES = CASES / "verified-hard-squares-temple.json"
ENUMERATED = CASES / "verified-hard-squares-m12.json"


class Claims(FolderTest):
    def test_flags_replace_the_whole_claim(self):
        report = verify(SQUARES, "--upper", "1.6")
        self.assertEqual((report["verdict"], report["upper"], report.get("lower")), ("verified", "1.6", None))
        report = verify(SQUARES, "--lower", "1.5")
        self.assertEqual((report["verdict"], report.get("upper"), report["lower"]), ("verified", None, "1.5"))
        report = verify(CASES / "rejected-claim-one-unit-low.json", "--upper", "1.6")
        self.assertEqual(report["verdict"], "verified")

    def test_each_flag_can_fail(self):
        for path, *flags in ([SQUARES, "--upper", "1.5"], [SQUARES, "--lower", "1.6"],
                             [ENUMERATED, "--upper", "1.5"], [SQUARES, "--lower", "1.4", "--upper", "1.5"],
                             [SQUARES, "--lower", "1.6", "--upper", "1.7"]):
            report = verify(path, *flags)
            self.assertEqual(report["verdict"], "rejected", flags)
            self.assertFalse({"upper", "lower", "states", "shared_digits"} & report.keys())

    def test_flags_obey_the_rules_of_a_claim(self):
        # An even power would hide the sign of a negative bound.
        for path, *flags in ([ENUMERATED, "--upper=-2"], [ENUMERATED, "--upper", "0"],
                             [ENUMERATED, "--lower", "1.6", "--upper", "1.7"], [SQUARES, "--upper", ""],
                             [SQUARES, "--lower=-1"], [SQUARES, "--lower", "1.6", "--upper", "1.5"]):
            self.assertEqual(verify(path, *flags)["verdict"], "invalid", flags)

    def test_spaces_may_group_digits(self):
        for space in " \u00a0\u2009\u202f":
            report = verify(SQUARES, "--upper", space.join(["1.503", "048", "083"]))
            self.assertEqual(report["upper"], "1.503048083")

    def test_a_space_may_only_group_the_digits_of_a_decimal(self):
        for text in ("1 1/2", "1\u00a01/2", "3 /2", "1 6", "1 503", "1 .6", "1. 6", "1 0.5", "1.6 e0",
                     "1.6e0 1", "+ 2.5"):
            report = verify(SQUARES, "--upper", text)
            self.assertEqual(report["verdict"], "invalid", text)
            self.assertIn("a space may only group", report["message"])
        for text, upper in (" 1.6 ", "1.6"), ("1 000.25", "1000.25"), ("0.160 1e1", "1.601"):
            self.assertEqual(verify(SQUARES, "--upper", text)["upper"], upper)

    def test_another_model_is_rejected(self):
        model = json.loads(SQUARES.read_text())["model"] | {"name": "mine"}
        same, heavier = self.folder / "same.json", self.folder / "heavier.json"
        same.write_text(json.dumps(model | {"faces": model["faces"][::-1]}))
        heavier.write_text(json.dumps(model | {"site_weights": [1, 2]}))
        for demanded, verdict in (("hard-squares", "verified"), (same, "verified"), (heavier, "rejected"),
                                  ("nak", "rejected"), ("rwim", "rejected")):
            self.assertEqual(verify(SQUARES, "--model", demanded)["verdict"], verdict, demanded)

    def test_bounds_and_capacities_are_rounded_outward(self):
        lower, upper = Fraction(4, 3), Fraction(11, 7)
        report = verify(SQUARES, "--lower", lower, "--upper", upper)
        self.assertTrue(0 < lower - Fraction(report["lower"]) < 1e-30)
        self.assertTrue(0 < Fraction(report["upper"]) - upper < 1e-30)
        report = verify(SQUARES, "--lower", "1.5", "--upper", "1.6")
        self.assertTrue(0 < math.log2(1.5) - float(report["capacity_lower"]) < 1e-6)
        self.assertTrue(0 < float(report["capacity_upper"]) - math.log2(1.6) < 1e-6)

    def test_natural_logarithms_are_rounded_outward(self):
        # For 1.25 and 1.7, the nearest six decimals lie on the wrong side.
        for lower, upper in ("1.49", "1.6"), ("1.25", "1.7"):
            report = verify(SQUARES, "--lower", lower, "--upper", upper)
            self.assertEqual(Fraction(report["ln_lower"]) * 10**6, math.floor(math.log(float(lower)) * 10**6))
            self.assertEqual(Fraction(report["ln_upper"]) * 10**6, math.ceil(math.log(float(upper)) * 10**6))

    def test_shared_digits_start_every_number_between_the_bounds(self):
        for lower, upper, shared in (("1.50304", "1.50305", "1.5030"), ("1.4999", "1.6", "1"),
                                     ("1.5", "2", None), ("1.5", "15", None), ("1.5", "1.51", "1.5")):
            self.assertEqual(verify(SQUARES, "--lower", lower, "--upper", upper).get("shared_digits"), shared)

    def test_scales_multiply_the_entries(self):
        certificate = json.loads(SQUARES.read_text())
        for index, matrix in enumerate(certificate["proof"]["F"] + certificate["proof"]["C"]):
            factor = Fraction(matrix.get("scale", 1)) * (index + 2)
            matrix["scale"] = f"1/{index + 2}"
            for row in matrix.get("rows") or [matrix["diagonal"]]:
                row[:] = [str(Fraction(entry) * factor) for entry in row]
        self.assertEqual(verify("-", input=json.dumps(certificate))["verdict"], "verified")

    def test_irrational_face_weights_and_an_unused_spin(self):
        # The sites are independent, so κ is the sum of the used spins' weights.
        roots = {0: 2**0.25, 2: 3**0.25}
        certificate = json.loads(SQUARES.read_text())
        certificate["model"] = {"name": "free", "spins": 3, "site_weights": [2, 100, 3],
                                "faces": [[*face, 1] for face in itertools.product(roots, repeat=4)]}
        certificate["proof"] |= {
            "circumference": 2, "short_ring": 2, "cross_ring": 2,
            "F": [{"spins": [a, b], "rows": [[roots[a] * roots[b]]]} for a in roots for b in roots],
            "C": [{"spin": a, "diagonal": [roots[a]]} for a in roots]}
        step = Fraction(1, 10**25)
        for flag, outward in ("--upper", step), ("--lower", -step):
            for bound, verdict in (5 + outward, "verified"), (5 - outward, "rejected"):
                self.assertEqual(verify("-", flag, bound, input=json.dumps(certificate))["verdict"], verdict)

    def test_the_example_of_the_format_page(self):
        example = re.search(r"```json\n(.*?)```", (ROOT / "docs" / "format.md").read_text(), re.DOTALL)
        report = verify("-", input=example[1])
        self.assertEqual((report["verdict"], report["upper"], report["states"]), ("verified", "1.56", "3"))
