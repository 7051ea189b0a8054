"""Temple proofs with phases, rungs and ceilings: both checkers agree, and neither contradicts Onsager."""
import copy
import functools
import itertools
import json
import math
from collections import Counter
from fractions import Fraction

from checker.both import AgreementTest, kappa_check
from checker.edits import at, places, replaced, without
from checker.random_certificates import PRECISE, claim_near
from support.programs import EXIT_CODES, run

SIDES = "lower", "upper"


def onsager(horizontal, vertical):
    """Kappa for a bond of weight W between like spins and 1/W between unlike ones, to about 14 digits."""
    a, b = (2 * abs(math.log(weight)) for weight in (horizontal, vertical))
    s, steps = math.sinh(a) * math.sinh(b), 400
    terms = [math.cosh(a) * math.cosh(b) + math.sqrt(1 + s * s - 2 * s * math.cos(2 * math.pi * i / steps))
             for i in range(steps)]
    return math.sqrt(2) * math.exp(math.fsum(map(math.log, terms)) / (2 * steps))


def like_pairs(horizontal, vertical):
    """An Ising model whose faces carry square roots, and its kappa."""
    weights = {name: [[0, 0, weight], [1, 1, weight]]
               for name, weight in [("horizontal", horizontal), ("vertical", vertical)]}
    kappa = math.sqrt(horizontal * vertical) * onsager(math.sqrt(horizontal), math.sqrt(vertical))
    return json.dumps({"symbols": [0, 1], "weights": weights}), kappa


MODELS = {"uniform": ("ising-2", onsager(2, 2)), "chessboard": ("ising-1/2", onsager(2, 2)),
          "stripes": ("ising-3x1/2", onsager(3, 2)), "irrational": like_pairs(3, 7)}


@functools.cache
def generated(name):
    """Callers must not change the result."""
    model = MODELS[name][0]
    source, text = ("-", model) if model.startswith("{") else (model, None)
    result = run("kappa-generate", "--model", source, "--method", "temple", "--digits", 4, "--threads", 1,
                 "-o", "-", input=text)
    assert result.returncode == 0, result
    return without(json.loads(result.stdout), ["meta"])


def with_proof(certificate, **fields):
    return {**certificate, "proof": {**certificate["proof"], **fields}}


def with_phases(certificate, phases):
    return with_proof(certificate, phases=phases)


def one_phase(certificate):
    """The first phase alone, without a list."""
    first = certificate["proof"]["phases"][0]
    fields = {key: value for key, value in first.items() if key not in ("along", "across")}
    return without(with_proof(certificate, **fields), ["proof", "phases"])


def with_ceilings(certificate, room):
    """R is C, and u is `room` times the growth of one leading entry of R R^T."""
    result = copy.deepcopy(certificate)
    phases = result["proof"]["phases"]
    for phase in phases:
        own, following = ({item["spin"]: [float(x) for x in item["diagonal"]] for item in each["C"]}
                          for each in (phase, phases[phase["along"]]))
        image = sum((float(f) * c)**2 for item in phase["F"] if item["spins"][0] == 0
                    for f, c in zip(item["rows"][0], following[item["spins"][1]]))
        phase["ceiling"] = {"u": f"{room * image / own[0][0]**2:.9g}", "R": phase["C"]}
    return result


def best_bound(certificate, side):
    """What the second checker finds that the data prove, or None."""
    proof, = kappa_check.read_certificate(json.dumps(certificate).encode(), {side: "1"}).proofs
    w, unit, _ = kappa_check.integer_weights(proof)
    try:
        bound = PRECISE.plus(dict(kappa_check.temple_bounds(proof, proof.temple, w))[side].high)
    except kappa_check.Refusal:
        return None
    root = PRECISE.power(bound, PRECISE.divide(1, proof.m if side == "upper" else 1))
    return PRECISE.multiply(root, PRECISE.divide(unit.denominator, unit.numerator))


def claiming(certificate, **claim):
    return {**certificate, "claim": claim}


def other_values(value):
    if isinstance(value, int):
        return [value + 1, value - 1] + [value - 2] * (value > 2)
    if isinstance(value, list):
        return [value + value[-1:]]
    if isinstance(value, dict):
        return [{**value, "extra": 0}]
    return [str(Fraction(value) * Fraction(21, 20))]


class Phases(AgreementTest):
    def proves(self, certificate, side, kappa):
        """Whether there is a bound. Both checkers must find the same one, on the right side of kappa."""
        bound = best_bound(certificate, side)
        if bound is None:
            loose = str(kappa * (10 if side == "upper" else 0.1))
            self.assertIn(self.agreed(claiming(certificate, **{side: loose})), ["undecided", "rejected"])
            return False
        self.assertGreater((float(bound) - kappa) * (1 if side == "upper" else -1), -1e-13)
        for margin, verdict in (1e-12, "verified"), (-1e-12, "rejected"):
            claim = {side: claim_near(bound, side, margin)}
            self.assertEqual(self.agreed(claiming(certificate, **claim)), verdict)
        return True

    def test_each_kind_of_order(self):
        steps = {"uniform": [(0, 0)], "chessboard": [(1, 1)], "stripes": [(0, 1), (1, 0)],
                 "irrational": [(0, 0)]}
        for name, (_, kappa) in MODELS.items():
            with self.subTest(name):
                certificate = generated(name)
                first, _ = certificate["proof"]["phases"]
                self.assertIn((first["along"], first["across"]), steps[name])
                self.assertEqual(self.agreed(certificate), "verified")
                for side in SIDES:
                    self.assertTrue(self.proves(certificate, side, kappa))

    def test_ladders_with_and_without_a_quarter_turn(self):
        ladders = [(4, [], 400), (2, [4], 4), (2, [8], 12), (4, [12], 40), (4, [20], 400), (2, [6, 12], 40),
                   (4, [12, 40], 400), (4, [12, 20, 40], 100), (4, [400], 400)]
        for name in "chessboard", "stripes", "irrational":
            opened = set()
            for p, rungs, m in ladders:
                with self.subTest(name, p=p, rungs=rungs, m=m):
                    ladder = with_proof(generated(name), short_ring=4, cross_ring=p, rungs=rungs,
                                        circumference=m)
                    if self.proves(ladder, "upper", MODELS[name][1]):
                        opened.add(len(rungs))
            self.assertLessEqual({1, 2, 3}, opened, name)

    def test_a_ladder_keeps_its_order(self):
        loose = claiming(generated("uniform"), lower="1")
        for p, rungs, m, verdict in [
                (2, [], 4, "verified"), (8, [], 4, "verified"), (8, [4], 8, "verified"),
                (8, [4], 6, "invalid"), (2, [2], 8, "invalid"), (4, [5], 8, "invalid"),
                (4, [10, 4], 10, "verified"), (4, [10, 4], 8, "invalid"), (6, [4, 4], 8, "invalid"),
                (2, [4, 2], 8, "invalid"), (4, [4] * 16, 4, "verified"), (4, [4] * 17, 4, "invalid")]:
            ladder = with_proof(loose, short_ring=4, cross_ring=p, rungs=rungs, circumference=m)
            self.assertEqual(self.agreed(ladder), verdict, (p, rungs, m))

    def test_rungs_without_a_quarter_turn_need_a_symmetric_g(self):
        certificate = claiming(generated("irrational"), lower="1")
        bent = replaced(certificate, [("proof", "phases", 1, "G", 1, "rows", 0, 0)], "1/3")
        for changed in bent, without(certificate, ("proof", "phases", 1, "G")):
            self.assertEqual(self.agreed(with_proof(changed, rungs=[])), "verified")
            self.assertEqual(self.agreed(with_proof(changed, rungs=[20])), "invalid")

    def test_ceilings(self):
        for name, (_, kappa) in MODELS.items():
            with self.subTest(name):
                self.assertTrue(self.proves(with_ceilings(generated(name), 1.2), "lower", kappa))
                too_low = claiming(with_ceilings(generated(name), 0.999), lower="1")
                self.assertEqual(self.agreed(too_low), "rejected")
        alone = one_phase(with_ceilings(generated("uniform"), 1.2))
        self.assertTrue(self.proves(alone, "lower", MODELS["uniform"][1]))

    def test_a_phase_left_out_or_listed_twice_gives_no_upper_bound(self):
        certificate, kappa = generated("uniform"), MODELS["uniform"][1]
        first, second = certificate["proof"]["phases"]
        scaled = {**first, "F": [{**item, "scale": "-3"} for item in first["F"]]}
        nudged = replaced(first, [("F", 0, "rows", 0, 0)], str(1.001 * float(first["F"][0]["rows"][0][0])))
        for phases in [first], [first, first], [first, scaled], [first, nudged], [first, second, nudged]:
            listed = [{**phase, "along": a, "across": a} for a, phase in enumerate(phases)]
            self.assertFalse(self.proves(with_phases(certificate, listed), "upper", kappa))
            self.assertTrue(self.proves(with_phases(certificate, listed), "lower", kappa))

    def test_steps_must_lead_back_and_commute(self):
        certificate = claiming(generated("irrational"), lower="1")
        phase = certificate["proof"]["phases"][0]
        still, first_two, last_two, cycle = (0, 1, 2), (1, 0, 2), (0, 2, 1), (1, 2, 0)
        for along, across in itertools.product([still, first_two, last_two, cycle], repeat=2):
            listed = [{**phase, "along": a, "across": b} for a, b in zip(along, across)]
            allowed = cycle not in (along, across) and {along, across} != {first_two, last_two}
            self.assertEqual(self.agreed(with_phases(certificate, listed)),
                             "verified" if allowed else "invalid", (along, across))

    def test_version_1_has_none_of_the_keys(self):
        listed = claiming(with_ceilings(generated("uniform"), 1.2), lower="1")
        plain = without(one_phase(listed), ("proof", "ceiling"))
        for certificate in plain, listed, one_phase(listed), with_proof(plain, rungs=[]):
            self.assertEqual(self.agreed(certificate), "verified")
            old = {**without(certificate, ("proof", "recoding")), "version": 1}
            self.assertEqual(self.agreed(old), "verified" if certificate is plain else "invalid")

    def test_each_field_and_entry_changed(self):
        certificate = with_proof(with_ceilings(generated("stripes"), 1.2), short_ring=4, cross_ring=2,
                                 rungs=[6], circumference=8)
        certificate["claim"] = {s: claim_near(best_bound(certificate, s), s, 1e-12) for s in SIDES}
        self.assertEqual(self.agreed(certificate), "verified")
        found = Counter()
        for path in places(certificate["proof"], ("proof",)):
            if path[1] not in ("method", "recoding", "ring"):
                changed = [replaced(certificate, [path], x) for x in other_values(at(certificate, path))]
                with self.subTest(path):
                    found.update(map(self.agreed, [*changed, without(certificate, path)]))
        self.assertLessEqual(EXIT_CODES.keys() - {"undecided"}, found.keys())

    def test_each_entry_changed_with_its_transpose(self):
        """An entry of F or G that changes alone never reaches the proof."""
        certificate = with_proof(generated("stripes"), short_ring=4, cross_ring=2, rungs=[6], circumference=8)
        phases, before = certificate["proof"]["phases"], best_bound(certificate, "upper")
        for name, step in ("F", "along"), ("G", "across"):
            entries = {(a, *item["spins"], i, j): ("proof", "phases", a, name, k, "rows", i, j)
                       for a, phase in enumerate(phases) for k, item in enumerate(phase[name])
                       for i, row in enumerate(item["rows"]) for j in range(len(row))}
            for (a, s, t, i, j), path in entries.items():
                twin = entries[phases[a][step], t, s, j, i]
                if path <= twin:
                    changed = replaced(certificate, [path, twin], *other_values(at(certificate, path)))
                    with self.subTest(path):
                        self.proves(changed, "upper", MODELS["stripes"][1])
                        self.assertNotEqual(best_bound(changed, "upper"), before)
