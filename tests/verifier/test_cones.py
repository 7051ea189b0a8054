"""Each hypothesis of the cone theorem is checked, and no change to a certificate proves a false bound."""
import copy
import json
import random
from fractions import Fraction

from support.programs import verify
from verifier.certificates import CELL, CertificateTest, certificate, stored

KAPPA = Fraction("1.39548597247930273522950066356688806895")  # Baxter; OEIS A085851


def numbers_in(value, path=()):
    """The path to each number in a list or an object."""
    if not isinstance(value, (list, dict)):
        return [path] if not isinstance(value, str) else []
    items = value.items() if isinstance(value, dict) else enumerate(value)
    return [found for key, item in items for found in numbers_in(item, (*path, key))]


def changed(content, path, change):
    result = place = copy.deepcopy(content)
    for key in path[:-1]:
        place = place[key]
    place[path[-1]] = change(place[path[-1]])
    return result


def one_spin(weight, L, U, sign=1):
    """Every matrix is a number, and the growth rate is the weight of the only face."""
    cone = {"spin": 0, "next": [0], "multipliers": [0], "rows": [[1]]}
    proof = {"method": "cones", "recoding": {"block": CELL, "turns": 0}, "L": str(L), "U": str(U),
             "F": [{"spins": [0, 0], "rows": [[1]]}], "H": [{"spin": 0, "rows": [[1]]}],
             "left": [cone], "right": [{**cone, "rows": [[sign]]}], "multipliers": [[0, 0]]}
    return certificate({"name": "", "spins": 1, "faces": [[0, 0, 0, 0, weight]]}, proof, upper=U)


class Cones(CertificateTest):
    def setUp(self):
        self.good = stored("hard-hexagons")

    def with_proof(self, **fields):
        return {**self.good, "proof": {**self.good["proof"], **fields}}

    def test_the_report_states_and_draws_the_rule(self):
        report = self.expect("verified", self.good, "", "--model", "hard-hexagons")
        self.assertTrue(Fraction(report["lower"]) < KAPPA < Fraction(report["upper"]))
        self.assertTrue(Fraction(report["ln_lower"]) < Fraction("0.33324272") < Fraction(report["ln_upper"]))
        self.assertEqual(report["rule"], ["triangular lattice, each site one of 0 1", "patterns forbidden:",
                                          "  1 1    1    1 *", "         1    * 1"])
        self.assertTrue(report["model_is_built_in"])

    def test_a_claim_may_not_be_tighter_than_the_cones(self):
        tiny = Fraction(1, 10**30)
        L, U = (Fraction(self.good["proof"][key]) for key in "LU")
        self.expect("rejected", self.good, "L falls short", "--lower", L + tiny)
        self.expect("rejected", self.good, "U falls short", "--upper", U - tiny)
        self.expect("verified", self.good, "", "--lower", L, "--upper", U)

    def test_every_test_is_made(self):
        # No matrix passes with a multiplier above 1, since the form's first entry is then negative.
        paths = [path for path in numbers_in(self.good["proof"], ("proof",)) if "multipliers" in path]
        self.assertEqual(len(paths), 3 + 3 + 2 * 3)
        for path in paths:
            with self.subTest(path):
                self.expect("rejected", changed(self.good, path, lambda _: 2), "the test of")
                self.expect("invalid", changed(self.good, path, lambda _: -1), "must not be negative")

    def test_both_halves_are_checked_for_one_bound(self):
        self.expect("verified", one_spin(2, 0, 3))
        self.expect("rejected", one_spin(2, 0, 1), "the test of U")
        self.expect("rejected", one_spin(2, 0, 1, sign=-1), "the test of L")

    def test_a_tie_proves_nothing(self):
        self.expect("undecided", one_spin("1/3", 0, "1/3"), "too close to call")

    def test_the_bounds_are_in_order(self):
        # With the right cone negated, which negates A r, both halves hold for these.
        self.expect("invalid", one_spin(2, 3, 1, sign=-1), "proof.U: must be above L")
        self.expect("invalid", one_spin(2, -1, 3), "proof.L: must not be negative")

    def test_an_empty_model_has_no_cones(self):
        model = {"symbols": [0, 1], "forbid": {"patterns": [["00"], ["01"], ["11"]]}}
        empty = {**self.with_proof(F=[], H=[], left=[], right=[], multipliers=[]), "model": model}
        self.expect("invalid", empty, "no face survives trimming")

    def test_every_word_has_a_cone(self):
        for side in "left", "right":
            cones = self.good["proof"][side]
            self.expect("invalid", self.with_proof(**{side: cones[:1]}), "a spin has no cone")
            for following, message in ([0], "expected 2 items"), ([0, 0], "expected a cone of spin 1"), (
                    [0, 2], "expected an integer from 0 to 1"):
                broken = [{**cones[0], "next": following}, cones[1]]
                self.expect("invalid", self.with_proof(**{side: broken}), message)

    def test_every_pair_of_cones_meets(self):
        proof = self.good["proof"]
        # A second cone of spin 1 that nothing leads to still needs its own cases of condition 3.
        left = [*proof["left"], proof["left"][1]]
        self.expect("invalid", self.with_proof(left=left), "proof.multipliers: expected 4 items")
        longer = [*proof["multipliers"], proof["multipliers"][-1]]
        self.expect("verified", self.with_proof(left=left, multipliers=longer))
        self.expect("rejected", self.with_proof(left=left, multipliers=[*longer[:3], [2, 2]]), "left cone 2")

    def test_bases_and_frames_are_invertible(self):
        for side in "left", "right":
            flat = changed(self.good, ("proof", side, 0, "rows", 1, 0), lambda _: 0)
            self.expect("rejected", flat, "is singular")
        rows = self.good["proof"]["H"][0]["rows"]
        singular = changed(self.good, ("proof", "H", 0, "rows", 4), lambda _: rows[3])
        self.expect("undecided", singular, "cannot be shown to be invertible")

    def test_shapes_must_fit(self):
        proof = self.good["proof"]
        self.expect("invalid", self.with_proof(H=[proof["H"][0]] * 2), "spin 0 is repeated")
        self.expect("invalid", self.with_proof(H=[proof["H"][0], {"spin": 1, "rows": [[1]]}]), "of size 3")
        self.expect("invalid", self.with_proof(left=proof["right"]), "expected a square matrix of size 3")
        self.expect("invalid", self.with_proof(F=proof["F"][1:]), "the pair [0, 0] is missing")
        wide = [{"spins": [0, 0], "rows": [[1]]}, {"spins": [0, 1], "rows": [[1, 1]]},
                {"spins": [1, 0], "rows": [[1], [1]]}]
        frames = [{"spin": 1, "rows": [[1]]}] * 2
        self.expect("invalid", self.with_proof(F=wide, H=frames), "are larger than its K")

    def test_cones_need_version_2(self):
        old = {**one_spin(2, 0, 3), "version": 1}
        self.expect("invalid", old, "needs a later version")

    def test_no_change_proves_a_bound_on_the_wrong_side(self):
        rng = random.Random(11)
        paths = numbers_in(self.good["proof"], ("proof",))
        verdicts = set()
        for path in paths:
            broken = changed(self.good, path, lambda x: rng.choice([-x, 0, 2 * x + 1, x + 1, x - 1, x // 2]))
            margin = Fraction(1, 10**rng.randint(3, 20))
            side, key, bound, other = rng.choice([("lower", "L", KAPPA + margin, {"U": "9"}),
                                                  ("upper", "U", KAPPA - margin, {"L": "0"})])
            broken["claim"] = {side: str(bound)}
            broken["proof"] |= {key: str(bound), **(other if rng.random() < 0.5 else {})}
            verdicts.add(verify("-", "--threads", 1, input=json.dumps(broken))["verdict"])
        self.assertNotIn("verified", verdicts)
        self.assertIn("rejected", verdicts)
