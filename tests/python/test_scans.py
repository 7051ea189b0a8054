"""scan and sweep: their arrays, their files and their plots."""
import math
from fractions import Fraction

import numpy as np

from python.module import ModuleTest, kappacert
from support.programs import run

FREE = {"symbols": [0, 1]}


class Scans(ModuleTest):
    def test_the_bars_hold_the_exact_values(self):
        scan = kappacert.scan(FREE, np.array([2, 0.1, 1]), digits=12)
        self.assertEqual(list(scan.exact["values"]), [Fraction(1, 10), 1, 2])
        z = scan.values
        for bars, exact, width in (scan.ln_kappa, np.log1p(z), 1e-11), (scan.density, z / (1 + z), 1e-4):
            self.assertEqual(bars.shape, (3, 2))
            self.assertTrue((bars[:, 0] <= exact).all() and (exact <= bars[:, 1]).all())
            self.assertLess(np.diff(bars).max(), width)
        self.assertFalse(scan.short.any())

    def test_floats_are_rounded_outward(self):
        scan = kappacert.scan(FREE, [Fraction(1, 3), 1, 3], digits=30)
        for (low, high), (lower, upper) in zip(scan.ln_kappa.tolist(), scan.exact["ln_kappa"]):
            self.assertTrue(low <= lower <= upper <= high == math.nextafter(low, 9))

    def test_a_coupling_is_saved_for_the_audit(self):
        model = {"symbols": [0, 1], "weights": {"horizontal": [[0, 0, "W"], [1, 1, "W"]]}}
        scan = kappacert.scan(model, ["5/4", 1.5], "W", digits=8)
        self.assertTrue(scan.density[1, 0] < 1.5 / 2.5 < scan.density[1, 1])
        for _ in range(2):
            scan.save(self.folder / "scan")
        audit = run("kappa-audit", self.folder / "scan")
        self.assertEqual(audit.returncode, 0, audit.stdout)
        self.assertIn("every bar follows", audit.stdout)
        with self.assertRaises(FileExistsError):
            kappacert.scan(FREE, [1], digits=3).save(self.folder / "scan")

    def test_the_plot_has_the_bars(self):
        scan = kappacert.scan("hard-squares", [0.5, 1], digits=4)
        axes = scan.plot()
        segments = np.array(axes.containers[0].lines[2][0].get_segments())
        np.testing.assert_allclose(segments[:, :, 1], scan.density, rtol=1e-14)
        self.assertEqual(axes.get_xlabel(), "fugacity")
        self.assertEqual(scan.plot("widths").get_yscale(), "log")
        axes.figure.savefig(self.folder / "density.png")

    def test_a_sweep_is_that_of_the_program(self):
        plot = kappacert.sweep("hard-squares", size=4, circumference=8)
        run("kappa-generate", "sweep", "--model", "hard-squares", "--size", 4, "--circumference", 8, "--plot",
            "error-against-size", "-o", self.folder)
        self.assertEqual(plot.csv, (self.folder / "error-against-size.csv").read_bytes().decode())
        self.assertEqual([line.get_label() for line in plot.draw().lines], list(plot.series))

    def test_bad_input(self):
        for error, message, arguments in [(ValueError, "1 to 500", (FREE, [])),
                                          (ValueError, "values", (FREE, [0])),
                                          (TypeError, "values", (FREE, 1)),
                                          (ValueError, "W", (FREE, [1], "W")),
                                          (ValueError, "no fugacity", ("ising-2", [1]))]:
            with self.subTest(message), self.assertRaisesRegex(error, message):
                kappacert.scan(*arguments)
        with self.assertRaisesRegex(ValueError, "error-against-size"):
            kappacert.sweep("hard-squares", "errors")
