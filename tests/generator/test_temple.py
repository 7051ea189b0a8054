"""kappa-generate's Temple certificates enclose known growth rates, and say so when they fall short."""
import json
import math
from fractions import Fraction

from generator.runs import GeneratorTest, bounds, ising_by_onsager
from support.programs import ROOT, run, verify

# Chan and Rechnitzer, arXiv:1411.7442, Table 2, cut to digits that are those of kappa.
KNOWN = {
    "hard-squares": Fraction("1.50304808247533226432206632947555368938578103861030506202810173593385"),
    "non-attacking-kings": Fraction("1.342643951124601297851730161875740395719438196938"),
    "rwim": Fraction("1.4489573717756084898722314061081366"),
}


def hard_square(a, b, c, d):
    return int(a * b + c * d + a * c + b * d == 0)


class Digits(GeneratorTest):
    def test_the_three_models_of_the_paper(self):
        for model, digits in [("hard-squares", 1), ("hard-squares", 40), ("non-attacking-kings", 25),
                              ("rwim", 14)]:
            with self.subTest(model=model, digits=digits):
                self.assert_encloses(self.generate(model, "--digits", digits), KNOWN[model], digits)

    def test_thirty_digits_by_default(self):
        self.assert_encloses(self.generate("hard-squares"), KNOWN["hard-squares"], 30)

    def test_the_bytes_do_not_depend_on_threads_or_on_the_output(self):
        self.generate("hard-squares", "--digits", 42, "--threads", 2)
        again = run("kappa-generate", "--threads", 1, "--digits", 42, "--model", "Hard-Squares", "-o", "-")
        self.assertEqual(again.stdout, self.output.read_text())

    def test_each_choice_can_be_overridden(self):
        report = self.generate("rwim", "--size", 6, "--precision", 100, "--ring", "row",
                               "--circumference", 120, "--short-ring", 8, "--cross-ring", 10)
        self.assert_encloses(report, KNOWN["rwim"], 7)
        proof = self.proof()
        self.assertEqual([proof[key] for key in ("ring", "circumference", "short_ring", "cross_ring")],
                         ["row", 120, 8, 10])
        self.assertEqual(len(proof["F"][0]["rows"]), 6)

    def test_an_override_that_falls_short_is_named(self):
        for option, value, cause in [("--size", 4, "--size"), ("--precision", 40, "--precision"),
                                     ("--circumference", 30, "ring lengths given")]:
            with self.subTest(option=option):
                report = self.generate("hard-squares", option, value, "--digits", 30, "--budget", 0.1,
                                       status=3)
                self.assert_encloses(report, KNOWN["hard-squares"], 4)
                self.assertIn(cause, self.result.stderr)

    def test_start_from_a_smaller_certificate(self):
        for model, options, digits in [("hard-squares", [], 30), ("rwim", ["--ring", "row"], 15)]:
            with self.subTest(model=model):
                self.generate(model, "--digits", 10, *options)
                start = self.output.rename(self.folder / "start.json")
                report = self.generate(model, "--digits", digits, "--start-from", start)
                self.assert_encloses(report, KNOWN[model], digits)

    def test_the_two_methods_agree(self):
        for model, options in [("non-attacking-kings", []), ("rwim", []),
                               ("hard-squares", ["--fugacity", "1/2"])]:
            with self.subTest(model=model):
                lower, upper = bounds(self.generate(model, *options, "--digits", 12))
                report = self.generate(model, *options, "--method", "collatz-wielandt", "--size", 8,
                                       "--circumference", 16)
                self.assertLess(lower, Fraction(report["upper"]))
                self.assertLess(Fraction(report["upper"]), upper + Fraction(1, 1000))


class AwkwardModels(GeneratorTest):
    def test_corners_of_rank_one(self):
        self.assert_encloses(self.generate(ROOT / "docs/examples" / "free.json"), Fraction(7, 2), 30)
        self.assertEqual(len(self.proof()["F"][0]["rows"]), 1)
        golden = Fraction(10**50 + math.isqrt(5 * 10**100), 2 * 10**50)
        for ring in ("column", "row"):
            report = self.generate(ROOT / "docs/examples" / "hard-core-rows.json", "--ring", ring)
            self.assert_encloses(report, golden, 30)

    def test_an_unused_spin(self):
        model = self.model_file(3, lambda *face: 0 if 0 in face else hard_square(*(s - 1 for s in face)))
        self.assert_encloses(self.generate(model, "--digits", 20), KNOWN["hard-squares"], 20)

    def test_a_width_is_absolute_whatever_the_scale(self):
        for scale in (Fraction(10**15), Fraction(1, 10**40)):
            model = self.model_file(2, lambda *face: scale * hard_square(*face))
            self.assert_encloses(self.generate(model, "--digits", 12), scale * KNOWN["hard-squares"], 12)

    def test_degenerate_corner_eigenvalues(self):
        # Lundow and Markstrom (2008) give the interval.
        lower, upper = bounds(self.generate("colourings-5", "--digits", 7))
        self.assertLessEqual(upper - lower, Fraction(1, 10**7))
        self.assertLess(Fraction("3.2504049231640764"), upper)
        self.assertLess(upper, Fraction("3.250407145038276"))


class NoGap(GeneratorTest):
    """A small budget keeps these quick."""

    def best_bounds(self, model, *options, budget=0.1):
        lower = self.generate(model, *options, "--method", "temple", "--budget", budget, status=3)["lower"]
        return Fraction(lower), Fraction(verify(self.folder / "bound.upper.json")["upper"])

    def test_three_colourings_are_critical(self):
        lower, upper = self.best_bounds("colourings-3")
        self.assertIn("at or near a critical point", self.result.stderr)
        self.assertIn('"ceiling"', self.output.read_text())
        self.assertTrue(lower**2 <= Fraction(4, 3)**3 <= upper**2)  # Lieb
        self.assertLess(Fraction(4, 3)**3 - lower**2, Fraction(1, 2000))
        self.assertLess(upper - lower, Fraction(1, 50))

    def test_order_with_long_correlations(self):
        # The iteration swings for kings at this fugacity. One full sublattice gives the fourth root of 300.
        report = self.generate("non-attacking-kings", "--fugacity", 300, "--method", "temple",
                               "--budget", 0.1, status=3)
        self.assertGreater(Fraction(report["lower"])**4, 300)

    def test_no_cause_is_named_without_evidence(self):
        self.best_bounds("hard-squares", "--fugacity", 2, "--short-ring", 2, "--cross-ring", 2)
        self.assertIn("with the ring lengths given", self.result.stderr)
        self.assertNotIn("critical", self.result.stderr)

    def test_a_critical_weight_without_a_rational_root(self):
        model = self.folder / "potts.json"
        pairs = [[0, 0, 2.41], [1, 1, 2.41]]
        model.write_text(json.dumps({"symbols": [0, 1], "weights": {"adjacent": pairs}}))
        lower, upper = self.best_bounds(model, "--digits", 10)
        kappa = ising_by_onsager(math.log(2.41) / 2) * 2.41  # the critical weight is 2.414...
        self.assertTrue(lower < kappa < upper < lower * Fraction("1.003"))

    def test_legal_states_that_nothing_can_follow(self):
        # One particle on every face leaves a choice for each row or column only, so kappa is 1.
        model = self.model_file(2, lambda *face: int(sum(face) == 1))
        self.assert_encloses(self.generate(model, "--budget", 0.02), 1, 30)

    def test_the_second_file_replaces_no_other(self):
        precious = self.folder / "bound.upper.json"
        precious.write_text("precious")
        self.generate("colourings-3", "--method", "temple", "--budget", 0.01, status=3)
        self.assertEqual(precious.read_text(), "precious")
        self.assertIn("--method collatz-wielandt", self.result.stderr)
