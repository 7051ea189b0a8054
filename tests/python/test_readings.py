"""Input that could be read in a way that the caller did not mean."""
import json
import math
import warnings
from fractions import Fraction

import mpmath

from generator.runs import ising_by_onsager
from python.module import HARD_SQUARES, ModuleTest, kappacert
from support.programs import ROOT


class Readings(ModuleTest):
    def test_a_doubtful_model_warns(self):
        path = ROOT / "tests/inputs/faults/misread-bond-matrix.json"
        for call in kappacert.Model, lambda model: kappacert.prove(model, 3):
            with self.assertWarnsRegex(kappacert.ReadingWarning, "looks like a bond matrix") as caught:
                call(path)
            self.assertEqual(caught.filename, __file__)

    def test_a_scan_says_that_it_sorts_and_gives_the_order(self):
        couplings = [0.3, 0.2, 0.25, 0.2]
        with self.assertWarnsRegex(kappacert.ReadingWarning, "not in the order given"):
            scan = kappacert.scan("ising-W", map(math.exp, couplings), vary="W", digits=6)
        for coupling, (lower, upper) in zip(couplings, scan.ln_kappa[scan.order], strict=True):
            self.assertTrue(lower < math.log(ising_by_onsager(coupling)) < upper)
        warnings.simplefilter("error")
        self.assertEqual(list(kappacert.scan("ising-W", [1.1, 1.2], vary="W", digits=3).order), [0, 1])

    def test_a_weight_named_like_a_temperature(self):
        with self.assertWarnsRegex(kappacert.ReadingWarning, "beta stands for a Boltzmann weight"):
            scan = kappacert.scan("ising-beta", [1.2], vary="beta", digits=3)
        self.assertEqual(scan.plot().get_xlabel(), "beta, the weight exp(J/kT)")

    def test_mpmath_numbers_keep_their_digits_outside_their_precision(self):
        proof = json.loads(kappacert.prove("hard-squares", 40).certificate)["proof"]
        with mpmath.workdps(50):
            F = {tuple(each["spins"]): mpmath.matrix(each["rows"]) for each in proof["F"]}
            third = mpmath.mpf(1) / 3
        self.assert_encloses(kappacert.certify("hard-squares", F), HARD_SQUARES, 38)
        free = kappacert.prove({"symbols": [0], "weights": {"site": {"0": third}}}, 30)
        self.assert_encloses(free, Fraction(1, 3), 30)
