"""A run proves bounds as it goes, and leaves the best of them however it ends."""
import json
import os
import re
import shutil
import signal
import subprocess
import time
from fractions import Fraction

from generator.runs import GeneratorTest, bounds
from generator.test_cones import HARD_HEXAGONS
from generator.test_temple import KNOWN
from support.programs import BIN, ROOT, run, verify

INPUTS = ROOT / "tests" / "inputs"
LINE = re.compile(r"^[\d.]+ s: proved that kappa is in \[(\S+), (\S+)], \S+ wide; unproved estimate (\S+)$",
                  re.M)


def assert_holds_ice(test, report):
    lower, upper = bounds(report)
    test.assertTrue(lower**2 < Fraction(4, 3)**3 < upper**2, report)  # Lieb, Phys. Rev. 162 (1967)


class Time(GeneratorTest):
    """What a time gives depends on the machine, so these ask only for what any run must have."""

    def test_without_digits_both_bounds_are_enough(self):
        assert_holds_ice(self, self.generate(INPUTS / "spellings/ice.json", "--time", 2))
        self.assertIn("the bounds are still far apart", self.result.stderr)
        self.assertIn("--time 2", json.loads(self.output.read_text())["meta"]["command"])

    def test_digits_end_the_run(self):
        # The helper gives up long before this time.
        self.assert_encloses(self.generate("hard-squares", "--digits", 15, "--time", 1e5),
                             KNOWN["hard-squares"], 15)
        self.assert_encloses(self.generate("hard-hexagons", "--digits", 9, "--time", 1e5), HARD_HEXAGONS, 9)

    def test_the_time_ends_first(self):
        report = self.generate("rwim", "--digits", 300, "--time", 1, status=3)
        self.assertIn("300 digits were not reached within 1 s", self.result.stderr)
        self.assertLess(abs(bounds(report)[0] - KNOWN["rwim"]), 0.2)

    def test_a_step_that_would_take_hours_is_cut_short(self):
        result = run("kappa-generate", "--model", "rwim", "--method", "collatz-wielandt", "--size", 8,
                     "--circumference", 70, "--budget", 1e9, "--time", 0.5, "-o", "-")
        self.assertEqual((result.returncode, result.stdout), (3, ""))
        self.assertIn("nothing was proved within 0.5 s", result.stderr)

    def test_the_checkpoint_of_another_run_is_not_in_the_way(self):
        (self.folder / "other.json.checkpoint").write_text("precious")
        result = run("kappa-generate", "--model", "nak", "--digits", 5, "--time", 1e5, "-o",
                     self.folder / "other.json")
        self.assertEqual((result.returncode, (self.folder / "other.json.checkpoint").read_text()),
                         (0, "precious"))

    def test_a_named_checkpoint_outlives_the_time(self):
        checkpoint = self.folder / "named"
        job = "kappa-generate", "--model", "nak", "--digits", 200, "--checkpoint", checkpoint, "-o", "-"
        self.assertEqual(run(*job, "--time", 2).returncode, 3)
        self.assertIn("resuming from", run(*job, "--time", 0.1).stderr)
        self.assertTrue(checkpoint.exists())


class Progress(GeneratorTest):
    def test_each_line_is_true_and_no_wider_than_the_last(self):
        self.generate("hard-squares", "--digits", 70)
        lines = [[*map(Fraction, line)] for line in LINE.findall(self.result.stderr)]
        self.assertGreater(len(lines), 1)
        for lower, upper, _ in lines[:-1]:
            self.assertTrue(lower < KNOWN["hard-squares"] < upper)
        widths = [upper - lower for lower, upper, _ in lines]
        self.assertEqual(widths, sorted(widths, reverse=True))

    def test_the_estimate_is_far_better_than_coarse_bounds(self):
        self.generate(INPUTS / "spellings/ice.json", "--budget", 0.002, status=3)
        self.assertAlmostEqual(float(LINE.findall(self.result.stderr)[-1][2]), (4 / 3)**1.5, 2)


class Interrupts(GeneratorTest):
    def interrupt(self, number, *options):
        """Sends the signal once there are both bounds."""
        self.output = self.folder / "bound.json"
        command = [BIN / "kappa-generate", "--model", "hard-squares", *map(str, options), "-o", self.output]
        with subprocess.Popen(command, stderr=subprocess.PIPE, encoding="utf-8",
                              preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as process:
            shown = next(filter(None, map(LINE.match, process.stderr)))
            process.send_signal(number)
            message = process.stderr.read()
        self.assertEqual(process.returncode, 3, message)
        return Fraction(shown[1]), Fraction(shown[2]), message

    def test_the_best_so_far_is_written(self):
        for number, options in (signal.SIGINT, ["--time", 1e5]), (signal.SIGTERM, ["--digits", 130]):
            (self.folder / "bound.json").unlink(missing_ok=True)
            shown_lower, shown_upper, message = self.interrupt(number, *options)
            lower, upper = bounds(verify(self.output, "--model", "hard-squares"))
            self.assertTrue(shown_lower <= lower < upper <= shown_upper)
            self.assertIn("the best bounds so far are written", message)

    def test_a_second_ctrl_c_ends_a_write_that_is_stuck(self):
        os.mkfifo(self.folder / "pipe")
        command = [BIN / "kappa-generate", "--model", "nak", "--digits", "6", "-o", self.folder / "pipe"]
        with subprocess.Popen(command, stderr=subprocess.PIPE,
                              preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as process:
            process.stderr.readline()
            for _ in range(300):
                time.sleep(0.2)
                process.send_signal(signal.SIGINT)
                if process.poll() is not None:
                    break
            process.kill()
        self.assertEqual(process.returncode, 3)

    def test_a_better_earlier_file_stays(self):
        better = ROOT / "certificates/temple/hard-squares-100.json"
        shutil.copy(better, self.folder / "bound.json")
        self.assertIn("is left as it is", self.interrupt(signal.SIGTERM, "--time", 1e5)[2])
        self.assertEqual(self.output.read_bytes(), better.read_bytes())

    def test_an_earlier_file_of_another_model_is_kept(self):
        other = ROOT / "tests/cases/verified-rwim-temple.json"
        shutil.copy(other, self.folder / "bound.json")
        self.interrupt(signal.SIGTERM, "--time", 1e5)
        self.assertEqual((self.folder / "bound.old.json").read_bytes(), other.read_bytes())
        self.assertEqual(verify(self.output)["model"], "hard-squares")


class Methods(GeneratorTest):
    def test_strips_alone(self):
        report = self.generate("hard-squares", "--method", "strips", "--budget", 0.001)
        self.assertEqual((report["method"], report["upper_method"]), ("strips", "strips"))
        self.assert_encloses(report, KNOWN["hard-squares"], 1)

    def test_enumeration_chooses_the_sizes_that_are_left_out(self):
        for options in [], ["--size", 3], ["--circumference", 10]:
            report = self.generate("hard-squares", "--method", "collatz-wielandt", "--budget", 0.001,
                                   *options)
            self.assertTrue(0 < Fraction(report["upper"]) - KNOWN["hard-squares"] < 1e-3)
            sizes = {"--size": len(self.proof()["F"][0]["rows"]),
                     "--circumference": self.proof()["circumference"]}
            self.assertEqual([sizes[flag] for flag in options[:1]], options[1:])

    def test_a_mixture_of_methods_is_repeatable(self):
        options = "--model", "colourings-3", "--budget", 0.002, "-o", "-"
        first, second = (run("kappa-generate", *options, "--threads", threads) for threads in (1, 2))
        self.assertEqual(first.stdout, second.stdout)
        self.assertIn("upper_proof", first.stdout)

    def test_digits_beyond_the_range_of_doubles_end_at_the_budget(self):
        model = self.folder / "heavy.json"
        model.write_text(json.dumps({"lattice": "triangular", "symbols": [0, 1],
                                     "forbid": {"adjacent": [[1, 1]]},
                                     "weights": {"site": {"0": "1e100", "1": "1e100"}}}))
        lower, upper = bounds(self.generate(model, "--digits", 250, "--budget", 0.0005, status=3))
        self.assertTrue(lower < HARD_HEXAGONS * 10**100 < upper)

    def test_a_small_budget_is_used_and_named(self):
        report = self.generate(INPUTS / "spellings/ice.json", "--budget", 0.0167, status=3)
        assert_holds_ice(self, report)
        self.assertLess(bounds(report)[1] / bounds(report)[0], 1.15)
        self.assertIn("a budget of 0.0167 core-hours", self.result.stderr)
        self.assertIn("usually means an ordered or a critical model", self.result.stderr)
        self.assertNotIn("matrices", self.result.stderr.splitlines()[-1])

    def test_tiles_that_count_runs(self):
        model = INPUTS / "faults/no-lower-bound-tiles.json"
        self.assertGreater(bounds(self.generate(model, "--method", "strips", "--budget", 0.0005))[0], 1)
        self.assertIn("method: cones, on 20 spins", run("kappa-generate", "show", model).stdout)
        lower, upper = bounds(self.generate(model, "--digits", 1))
        # A place has at least three colours left by those before it. Rows alone grow as x^2 = 4x + 4.
        self.assertTrue(3 < lower and upper**2 < 4 * upper + 4)
