"""The offer of a looser Collatz-Wielandt claim. The budget counts work, so no test here reads a clock."""
import re
from fractions import Fraction

from support.programs import FolderTest, run, verify

RWIM = Fraction("1.448957371775608")


class LooserClaim(FolderTest):
    def generate(self, size, circumference, *options):
        self.output = self.folder / "bound.json"
        result = run("kappa-generate", "--model", "rwim", "--method", "collatz-wielandt", "--size", size,
                     "--circumference", circumference, "--threads", 1, *options, "-o", self.output)
        return result, re.findall(r"--upper (\S+) holds", result.stderr)

    def test_an_early_offer_verifies_within_a_budget_that_the_tightest_claim_exceeds(self):
        budget = "--budget", 0.0003
        result, (offer,) = self.generate(15, 44, *budget)
        self.assertEqual(result.returncode, 3)
        self.assertFalse(self.output.exists())
        self.assertLess(int(re.search(r"looks slow: .* about (\d+)%", result.stderr)[1]), 20)
        self.assertLess(Fraction(offer) - RWIM, Fraction("1e-7"))
        result, offers = self.generate(15, 44, *budget, "--upper", offer)
        self.assertEqual((result.returncode, offers), (0, []))
        self.assertEqual(verify(self.output, *budget, "--threads", 1)["upper"], offer)

    def test_an_offer_when_the_budget_runs_out(self):
        result, (offer,) = self.generate(10, 50, "--budget", 0.0003)
        self.assertEqual(result.returncode, 3)
        self.assertIn("beyond the budget", result.stderr)
        self.assertEqual(self.generate(10, 50, "--budget", 0.0003, "--upper", offer)[0].returncode, 0)

    def test_an_offer_changes_no_claim_and_a_quick_run_gets_none(self):
        result, (offer,) = self.generate(12, 44, "--budget", 0.0002)
        self.assertEqual(result.returncode, 0)
        offered = self.output.read_text().replace(" --budget 0.0002", "")
        result, offers = self.generate(12, 44)
        self.assertEqual((result.returncode, offers), (0, []))
        self.assertEqual(self.output.read_text(), offered)
        self.assertGreater(Fraction(offer), Fraction(re.search(r"kappa <= (\S+)", result.stderr)[1]))
