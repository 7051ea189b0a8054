"""kappa-generate finds the phases of an ordered model, and climbs a ladder of rings."""
import json
import math
import signal
import subprocess
import time
from fractions import Fraction

from generator.runs import GeneratorTest, bounds, ising_by_onsager
from support.programs import BIN, ROOT, run

EXAMPLES = ROOT / "docs" / "examples"


class Phases(GeneratorTest):
    def rule_file(self, rule):
        path = self.folder / "rule.json"
        path.write_text(json.dumps(rule))
        return path

    def neighbours(self):
        return [(phase["along"], phase["across"]) for phase in self.proof()["phases"]]

    def assert_near(self, report, kappa):
        lower, upper = bounds(report)
        self.assertTrue(lower - 1e-13 < kappa < upper + 1e-13, report)

    def test_each_kind_of_order_in_the_ising_model(self):
        for model, bonds, neighbours in [("ising-2", (2, 2), [(0, 0), (1, 1)]),
                                         ("ising-1/2", (2, 2), [(1, 1), (0, 0)]),
                                         ("ising-3x1/2", (3, 2), [(0, 1), (1, 0)])]:
            with self.subTest(model):
                report = self.generate(model, "--digits", 10, "--ring", "row")
                self.assert_near(report, ising_by_onsager(*map(math.log, bonds)))
                self.assertEqual(self.neighbours(), neighbours)

    def test_the_potts_model_is_self_dual(self):
        hot = bounds(self.generate(EXAMPLES / "potts-3-weight-2.json", "--digits", 12))
        self.assertEqual(self.proof()["method"], "temple")
        cold = bounds(self.generate(EXAMPLES / "potts-3-weight-4.json", "--digits", 12))
        self.assertEqual(len(self.neighbours()), 3)
        self.assertTrue(3 * hot[0] <= cold[1] and cold[0] <= 3 * hot[1])
        ring = self.generate(EXAMPLES / "potts-3-weight-2.json", "--method", "collatz-wielandt", "--size", 4,
                             "--circumference", 8)
        self.assertTrue(hot[0] < Fraction(ring["upper"]) < hot[1] + Fraction(1, 50))

    def test_a_field_that_breaks_the_tie(self):
        magnetisation = (1 - math.sinh(2 * math.log(2))**-4)**(1 / 8)  # Yang, Phys. Rev. 85 (1952)
        for field in ("1.0000000001", "0.9999999", "1.0001", "0.997", "1.1"):
            with self.subTest(field):
                rule = {"symbols": [0, 1],
                        "weights": {"adjacent": [[0, 0, 4], [1, 1, 4]], "site": {"1": field}}}
                lower, upper = bounds(self.generate(self.rule_file(rule), "--digits", 12))
                # ln kappa is convex in h, and its slope lies between the pure phase's density and 0 or 1.
                h = math.log(float(field))
                at_tie = 4 * ising_by_onsager(math.log(2))
                self.assertGreater(upper + 1e-13, at_tie * math.exp((h + abs(h) * magnetisation) / 2))
                self.assertLess(lower - 1e-13, at_tie * math.exp(max(h, 0)))

    def test_a_uniform_phase_beside_a_chessboard(self):
        # The third symbol mixes with no other, so kappa is its weight or that of the Ising model.
        ising = 4 * ising_by_onsager(math.log(2))
        for weight in ("16.0718", "16.0719"):
            with self.subTest(weight):
                rule = {"symbols": [0, 1, 2], "forbid": {"adjacent": [[0, 2], [1, 2]]},
                        "weights": {"adjacent": [[0, 1, 4]], "site": {"2": weight}}}
                report = self.generate(self.rule_file(rule), "--digits", 10)
                self.assert_near(report, max(ising, float(weight)))
                self.assertEqual(len(self.neighbours()), 3)

    def test_two_frozen_chessboards(self):
        self.assert_encloses(self.generate("colourings-2"), 1, 30)

    def test_the_result_does_not_depend_on_the_start(self):
        self.generate("ising-2", "--digits", 16)
        fresh = json.loads(self.output.read_text())
        self.generate("ising-2", "--digits", 6)
        small = json.loads(self.output.read_text())
        first, second = small["proof"]["phases"]
        for phases, is_used in [([first], False), ([first, first], False), ([second, first], True)]:
            with self.subTest(len(phases)):
                small["proof"]["phases"] = [each | {"along": i, "across": i} for i, each in enumerate(phases)]
                start = self.folder / "start.json"
                start.write_text(json.dumps(small))
                lower, upper = bounds(self.generate("ising-2", "--digits", 16, "--start-from", start))
                self.assertLess(lower, Fraction(fresh["claim"]["upper"]))
                self.assertGreater(upper, Fraction(fresh["claim"]["lower"]))
                self.assertEqual("starts afresh" not in self.result.stderr, is_used)
                self.assertEqual(self.proof() != fresh["proof"], is_used)

    def test_a_size_for_each_phase(self):
        self.assert_near(self.generate("ising-1/2", "--size", 3), ising_by_onsager(math.log(2)))
        self.assertEqual([len(phase["F"][0]["rows"]) for phase in self.proof()["phases"]], [3, 3])

    def test_a_checkpoint_holds_all_phases(self):
        command = ["--model", "hard-squares", "--fugacity", 10, "--digits", 45]
        whole = run("kappa-generate", *command, "--threads", 2, "-o", "-").stdout
        output, checkpoint = self.folder / "bound.json", self.folder / "bound.json.checkpoint"
        words = [BIN / "kappa-generate", *map(str, command), "--checkpoint-every", "0", "-o", output]
        with subprocess.Popen(words, stderr=subprocess.DEVNULL) as process:
            while not checkpoint.exists() and process.poll() is None:
                time.sleep(0.002)
            process.send_signal(signal.SIGTERM)
        self.assertTrue(checkpoint.read_text().startswith("kappa-checkpoint 3\n"))
        result = run("kappa-generate", *command, "--threads", 1, "-o", output)
        self.assertIn("resuming", result.stderr)
        self.assertEqual(output.read_text(), whole)


class Ladder(GeneratorTest):
    def test_the_listed_ring_does_not_grow_with_the_digits(self):
        # Chan and Rechnitzer, arXiv:1411.7442, Table 2.
        for model, cross_ring, digits, kappa in [
                ("hard-squares", 4, 40, "1.50304808247533226432206632947555368938578103861030506"),
                ("rwim", 10, 16, "1.4489573717756084898722314061081366")]:
            with self.subTest(model):
                report = self.generate(model, "--digits", digits, "--cross-ring", cross_ring)
                self.assert_encloses(report, Fraction(kappa), digits)
                self.assertTrue(self.proof()["rungs"])

    def test_version_1_serves_where_a_cheap_ring_suffices(self):
        self.generate("hard-squares", "--digits", 40)
        self.assertEqual(json.loads(self.output.read_text())["version"], 1)
