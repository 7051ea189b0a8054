"""Cone certificates enclose growth rates that are known exactly, or by another route."""
import itertools
import json
import math
import random
import signal
import subprocess
from fractions import Fraction

from support.programs import BIN, ROOT, FolderTest, run, verify

EXAMPLES = ROOT / "docs" / "examples"
HARD_HEXAGONS = Fraction("1.39548597247930273522950066356688806895")  # Baxter; OEIS A085851
HARD_SQUARES = Fraction("1.5030480824753322643220663294755536893857810")  # Baxter; OEIS A085850


class RuleTest(FolderTest):
    def bounds(self, model, digits, *options, status=0):
        """The bounds that the certificate proves about the very model that was asked for."""
        if isinstance(model, dict):
            (self.folder / "model.json").write_text(json.dumps(model))
            model = self.folder / "model.json"
        self.output = self.folder / "bound.json"
        self.output.unlink(missing_ok=True)
        self.result = run("kappa-generate", "--model", model, "--digits", digits, *options, "-o", self.output)
        self.assertEqual(self.result.returncode, status, self.result.stderr)
        fugacity = options[:2] if "--fugacity" in options else []
        self.report = verify(self.output, "--model", model, *fugacity)
        self.assertEqual(self.report["verdict"], "verified", self.report)
        lower, upper = Fraction(self.report.get("lower", 0)), Fraction(self.report["upper"])
        self.assertEqual(upper - lower <= Fraction(1, 10**digits) and lower > 0, status == 0)
        return lower, upper

    def assert_encloses(self, bounds, kappa):
        self.assertTrue(bounds[0] <= kappa <= bounds[1], f"{float(kappa)} outside {[*map(float, bounds)]}")

    def assert_overlap(self, *intervals):
        self.assertLessEqual(max(lower for lower, _ in intervals), min(upper for _, upper in intervals))


def binary(*patterns):
    return {"symbols": [0, 1], "forbid": {"patterns": patterns}}


def face_table(weights):
    return {
        "name": "",
        "spins": 1 + max(map(max, weights)),
        "faces": [[*f, str(w)] for f, w in weights.items()]
    }


class ExactAnswers(RuleTest):
    def test_hard_hexagons_in_doubles_and_beyond(self):
        for digits in 1, 8, 16:
            self.assert_encloses(self.bounds("hard-hexagons", digits), HARD_HEXAGONS)
        self.assertEqual((self.report["method"], self.report["model_is_built_in"]), ("cones", True))

    def test_shearing_turning_and_mirroring_keep_the_growth_rate(self):
        for rule in binary(["11"], ["1*", "*1"]), binary(["11"], ["**1", "1**"]), binary(["1", "1"],
                                                                                         ["*1", "1*"]):
            self.assert_encloses(self.bounds(rule, 6), HARD_SQUARES)
        for rule in binary(["11"], ["1", "1"], ["*1", "1*"]), binary(["11"], ["1*", "*1"], ["1**", "**1"]):
            self.assert_encloses(self.bounds(rule, 6), HARD_HEXAGONS)
        self.assert_overlap(*(self.bounds(binary(shape), 5) for shape in [["11", "1*"], ["*1", "11"]]))

    def test_a_gauge_keeps_the_growth_rate(self):
        rng = random.Random(3)
        weights = {face: rng.randint(1, 5) for face in itertools.product([0, 1], repeat=4)}
        g, h = ({pair: Fraction(rng.randint(1, 9))
                 for pair in itertools.product([0, 1], repeat=2)} for _ in "gh")
        gauged = {(a, b, c, d): w * g[a, b] / g[c, d] * h[a, c] / h[b, d]
                  for (a, b, c, d), w in weights.items()}
        self.assert_overlap(self.bounds(face_table(weights), 6), self.bounds(face_table(gauged), 6))

    def test_independent_rows(self):
        # Rows without 111 grow by the root of x^3 = x^2 + x + 1, and so do diagonals.
        for step in "right", "down", "down-left":
            rule = {"symbols": [0, 1], "forbid": {"words": [{"word": "111", "along": [step]}]}}
            lower, upper = self.bounds(rule, 20)
            self.assertTrue(lower**3 < lower**2 + lower + 1 and upper**3 > upper**2 + upper + 1)

    def test_models_with_mirrors_agree_with_temple(self):
        for model in "nak", "rwim", "widom-rowlinson", "ising-5/4":
            with self.subTest(model):
                temple = self.bounds(model, 10)
                self.assertEqual(json.loads(self.output.read_text())["version"], 1)
                self.assert_overlap(temple, self.bounds(model, 5, "--method", "cones"))
                self.assertEqual(self.report["method"], "cones")

    def test_the_scale_of_the_weights_does_not_matter(self):
        for scale in Fraction(10**9), Fraction(1, 10**9):
            rule = {**binary(["11"], ["1", "1"], ["1*", "*1"]), "weights": {"patterns": [["*", str(scale)]]}}
            self.assert_encloses(self.bounds(rule, 3), scale * HARD_HEXAGONS)


class Lattices(RuleTest):
    def test_published_values(self):
        # Baxter's estimate of 1999, and Kong's for the logarithm.
        self.assert_encloses(self.bounds("honeycomb-hard-core", 12), Fraction("1.546440708787561418489"))
        lower, upper = self.bounds("monomer-dimer", 8)
        self.assertTrue(math.log(lower) < 0.662798972834 < math.log(upper))

    def test_one_model_typed_in_two_ways(self):
        self.assert_encloses(self.bounds(EXAMPLES / "hard-hexagons.json", 8), HARD_HEXAGONS)
        kagome = self.bounds(EXAMPLES / "kagome-hard-core.json", 10)
        dimers = self.bounds(EXAMPLES / "honeycomb-monomer-dimer.json", 10)
        self.assert_overlap([end**3 for end in kagome], [end**2 for end in dimers])
        self.assert_overlap(*(self.bounds(EXAMPLES / f"rules/{name}.json", 4)
                              for name in ("A133792", "A180761")))

    def test_a_tensor_a_site_weight_and_a_fugacity_agree(self):
        def entry(*edges):
            return {0: 1, 1: "1/2"}.get(sum(edges), 0)

        tensor = [[[[entry(a, b, c, d) for d in (0, 1)] for c in (0, 1)] for b in (0, 1)] for a in (0, 1)]
        self.assert_overlap(self.bounds({"symbols": [0, 1], "tensor": tensor}, 8),
                            self.bounds("monomer-dimer", 8, "--fugacity", "1/4"))

    def test_the_images_of_a_pair_on_the_triangular_lattice_are_its_neighbours(self):
        for images, rows in ("rotations", ["11"]), ("all", ["1", "1"]):
            rule = {**binary({"rows": rows, "images": images}), "lattice": "triangular"}
            self.assert_encloses(self.bounds(rule, 4), HARD_HEXAGONS)
            self.assertEqual(verify(self.output, "--model", "hard-hexagons")["verdict"], "verified")


class AlwaysAnAnswer(RuleTest):
    """A small budget keeps the searches for cones short."""

    def test_a_positive_capacity_without_cones(self):
        lower, upper = self.bounds("rll-1-3", 4, "--budget", 0.05, status=3)
        self.assertTrue(1 < lower and upper < Fraction("1.3"))
        self.assertRegex(self.result.stderr, r"is written, 0\.\d+ wide: \w")

    def test_a_capacity_of_zero(self):
        lower, upper = self.bounds("rll-1-2", 4, "--budget", 0.05, status=3)  # Kato and Zeger
        self.assertTrue(lower == 1 and upper < Fraction("1.05"))
        self.assertIn("the capacity may be 0", self.result.stderr)

    def test_a_frozen_model_is_settled_exactly(self):
        self.assert_encloses(self.bounds("rll-2-2", 12, "--budget", 0.05), 1)

    def test_an_empty_model_gets_no_lower_bound(self):
        self.assertEqual(self.bounds(binary(["00"], ["01"], ["111"]), 4, status=3)[0], 0)
        self.assertIn("allows no large array", self.result.stderr)
        self.assertNotEqual(verify(self.output, "--lower", "1e-30")["verdict"], "verified")

    def test_a_rule_without_any_face_is_a_fault_in_the_file(self):
        result = run("kappa-generate", "--model", "-", "-o", "-", input=json.dumps(binary(["*"])))
        self.assertEqual((result.returncode, result.stdout), (2, ""))
        self.assertIn("every face is forbidden", result.stderr)

    def test_a_critical_model_gets_both_bounds_in_one_file(self):
        lower, upper = self.bounds("colourings-3", 8, "--budget", 0.2, status=3)
        self.assertTrue(lower**2 <= Fraction(4, 3)**3 <= upper**2 and upper - lower < Fraction(1, 50))  # Lieb


class Runs(RuleTest):
    def test_the_bytes_do_not_depend_on_the_threads(self):
        self.bounds("rll-2-inf", 5, "--threads", 2)
        again = run("kappa-generate", "--model", "rll-2-inf", "--digits", 5, "--threads", 1, "-o", "-")
        self.assertEqual(again.stdout, self.output.read_text())

    def test_an_interrupted_run_resumes_to_the_same_bytes(self):
        self.bounds("hard-hexagons", 15)
        whole = self.output.read_text()
        self.output.unlink()
        checkpoint = self.folder / "bound.json.checkpoint"
        options = ["--model", "hard-hexagons", "--digits", "15", "-o", self.output]
        with subprocess.Popen([BIN / "kappa-generate", *options, "--checkpoint-every", "0"],
                              stderr=subprocess.PIPE, encoding="utf-8") as process:
            while not checkpoint.exists() and process.poll() is None:
                pass
            process.send_signal(signal.SIGTERM)
            self.assertIn("the same command resumes", process.stderr.read())
        saved = checkpoint.read_bytes()
        checkpoint.write_bytes(saved[:-200])
        self.assertIn("it is damaged", run("kappa-generate", *options).stderr)
        checkpoint.write_bytes(saved)
        self.assertIn("resuming from", run("kappa-generate", *options).stderr)
        self.assertEqual(self.output.read_text(), whole)
        self.assertFalse(checkpoint.exists())

    def test_options_of_the_other_methods_are_refused(self):
        result = run("kappa-generate", "--model", "hard-hexagons", "--size", 4, "-o", "-")
        self.assertEqual(result.returncode, 2)
        self.assertIn("--size: is not for the cone method, which this model gets because", result.stderr)
