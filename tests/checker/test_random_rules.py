"""Both checkers make the same faces from random rules: they agree on claims just either side of a bound.

KAPPACERT_SEEDS=FIRST:END runs another range of seeds, and prints how often each verdict came up.
"""
import os
import random
from collections import Counter

from checker.both import AgreementTest
from checker.random_certificates import claim_near
from checker.random_rules import (KINDS_OF_ENTRY, LATTICES, bound_from, face_model, random_block, random_rule,
                                  random_tile, rule_certificate, strips_proof, window_size)
from second_checker.strips import Strip

SEEDS = range(*map(int, os.environ.get("KAPPACERT_SEEDS", "0:84").split(":")))
# These keep the run short. The least window of kagome edges has 24 places, and is always tried.
MOST_FILLINGS, MOST_FACES, MOST_FACES_FOR_WIDTH_2 = 2**13, 1100, 150


def blocks_for(rng, rule):
    q = rule.get("spins") or len(rule["symbols"])
    drawn = [random_block(rng, rule, places) for places in [rng.randint(1, 3), 1, *range(2, 8)] * 2]
    return [block for block in drawn if q**window_size(block) <= MOST_FILLINGS] or drawn[1:2]


class RandomRules(AgreementTest):
    def either_side(self, side, bound, certificate):
        expected = {"1e-30": "verified" if side == "upper" else "rejected"}
        if bound:
            expected = {claim_near(bound, side, 1e-12): "verified",
                        claim_near(bound, side, -1e-12): "rejected"}
        for claim, verdict in expected.items():
            self.assertEqual(self.agreed({**certificate, "claim": {side: claim}}), verdict, certificate)
        return side if bound else f"{side} 0"

    def outcomes(self, rng, rule):
        """Tries blocks until one fits. The first that does not is also tried with `unfit`."""
        turns, sites = rng.randrange(4), LATTICES[rule.get("lattice", "square")][1]

        def upper_bound(model, make_certificate):
            width = rng.randint(1, 2) if len(model.fourth_powers) <= MOST_FACES_FOR_WIDTH_2 else 1
            strip = Strip(width, rng.randint(0, 2), rng.randint(1, 2))
            bound = bound_from(strip, model, sites)
            return self.either_side("upper", bound, make_certificate(strip=strip._asdict()))

        def whole(**parts):
            return rule_certificate(rule, {"upper": 1}, strips_proof(block, turns, **parts))

        def dropping(**parts):
            upper_proof = strips_proof(misfit, turns, **parts)
            upper_proof["recoding"]["unfit"] = "dropped"
            return {**whole(), "upper_proof": upper_proof}

        misfit = None
        for block in blocks_for(rng, rule):
            if model := face_model(whole()):
                break
            if not misfit:
                misfit = block
                self.assertEqual(self.agreed(whole()), "invalid")
        if not model or len(model.fourth_powers) > MOST_FACES:
            return
        yield upper_bound(model, whole)
        if model.fourth_powers and (tile := random_tile(rng, sorted(model.fourth_powers))):
            yield self.either_side("lower", bound_from(tile, model, sites), whole(tile=tile._asdict()))
        if misfit:
            relaxed = face_model(dropping())
            if not relaxed:
                yield f"dropping {self.agreed(dropping())}"
            elif len(relaxed.fourth_powers) <= MOST_FACES:
                yield f"dropping {upper_bound(relaxed, dropping)}"

    def test_strips_and_tiles(self):
        tally, bounded = Counter(), set()
        for seed in SEEDS:
            rng, kind = random.Random(seed), KINDS_OF_ENTRY[seed % len(KINDS_OF_ENTRY)]
            with self.subTest(seed=seed, kind=kind):
                outcomes = list(self.outcomes(rng, random_rule(rng, *kind)))
                tally.update(outcomes)
                if "upper" in outcomes:
                    bounded.add(kind)
        if "KAPPACERT_SEEDS" in os.environ:
            print(sorted(tally.items()))
        self.assertCountEqual(bounded, KINDS_OF_ENTRY)
        for outcome in "upper", "upper 0", "lower", "lower 0", "dropping upper", "dropping invalid":
            self.assertIn(outcome, tally)
