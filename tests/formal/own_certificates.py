"""scripts/prove on a user's certificate. These need Coq, so .ci/run calls them and CTest does not."""
import copy
import json
import subprocess
from fractions import Fraction

from support.programs import ROOT, FolderTest, generated, verify

# Free sites on the kagome lattice, with a weight whose fourth root is irrational: κ = 3.
WEIGHTED = {"lattice": "kagome", "symbols": [0, 1], "weights": {"site": {"1": 2}}}


class OwnCertificates(FolderTest):
    def prove(self, certificate, *arguments):
        (self.folder / "own.json").write_text(json.dumps(certificate))
        return subprocess.run([ROOT / "scripts/prove", "own.json", *arguments], cwd=self.folder,
                              capture_output=True, encoding="utf-8")

    def test_the_theorem_states_the_rule_and_the_claim(self):
        certificate = generated(WEIGHTED, digits=4)
        result = self.prove(certificate, "kept")
        self.assertEqual(result.returncode, 0, result.stderr)
        lower, upper = certificate["claim"]["lower"], certificate["claim"]["upper"]
        self.assertTrue(Fraction(lower) <= 3 <= Fraction(upper))
        for part in "kinds := 3; sites := 3", lower, upper, "Assumptions: PrimInt63.":
            self.assertIn(part, result.stdout)
        self.assertIn(upper, (self.folder / "kept/Bounds.v").read_text())

    def test_a_corrupted_certificate_fails_in_coq(self):
        good = json.loads((ROOT / "proofs/examples/HardHexagons.json").read_text())
        # Baxter's value is 1.39548597247930…, so each of these claims is false.
        false_upper, false_both, other_rule, other_matrix = (copy.deepcopy(good) for _ in range(4))
        false_upper["claim"]["upper"] = "1.395485972479"
        false_both["claim"]["lower"] = false_both["proof"]["L"] = "1.39548597248"
        other_rule["model"]["fugacity"] = "1.000000001"
        other_matrix["proof"]["F"][0]["rows"][0][1] = 12345
        for certificate in false_upper, false_both, other_rule, other_matrix:
            result = self.prove(certificate)
            self.assertEqual(result.returncode, 1, result.stderr)
            self.assertIn("Coq's checker does not accept", result.stderr)
            self.assertNotIn("Theorem", result.stdout)
            self.assertEqual(verify(self.folder / "own.json")["verdict"], "rejected")

    def test_another_method_is_refused_with_advice(self):
        result = self.prove(json.loads((ROOT / "tests/cases/verified-rwim-temple.json").read_text()))
        self.assertEqual(result.returncode, 2)
        self.assertIn("--method cones", result.stderr)
