"""Where there are no cones, the bounds are no weaker than those that a person would work out."""
import json
from fractions import Fraction

from generator.test_cones import EXAMPLES, RuleTest
from verifier.test_cells import eigenvalue, run_counter_moves


class ElementaryBounds(RuleTest):
    def coarse(self, model):
        return self.bounds(model, 4, "--budget", 0.01, status=3)

    def test_knights_do_better_than_one_colour(self):
        self.assertGreater(self.coarse(EXAMPLES / "rules/A141243.json")[0]**2, 2)

    def test_heavy_knights_do_as_well_as_one_colour(self):
        knights = json.loads((EXAMPLES / "rules/A141243.json").read_text().partition("\n")[2])
        # Half of the squares each have the weight 1 + 3.
        self.assertGreaterEqual(self.coarse({**knights, "fugacity": 3})[0], 2)

    def test_long_runs(self):
        lower, upper = self.coarse("rll-2-7")
        self.assertLess(upper**4, eigenvalue(run_counter_moves(2, 7, 4)))
        # Every sixth diagonal holds 1s, those half way between are free, and the rest hold 0s.
        self.assertGreater(lower**6, 2)

    def test_a_rule_with_too_many_faces(self):
        lower, upper = self.coarse("rll-0-9")
        self.assertIn("only strips of cells apply", self.result.stderr)
        # Every tenth diagonal holds 1s, and the rest is free. A column alone has x^10 (2 - x) = 1.
        rounding = Fraction(1, 10**7)
        self.assertGreater((lower + rounding)**10, 2**9)
        self.assertGreater((upper - rounding)**10 * (2 - upper + rounding), 1)
