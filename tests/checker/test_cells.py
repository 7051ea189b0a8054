"""Both checkers make the same automaton from random rules: they agree either side of a bound."""
import random
from fractions import Fraction

from checker.both import AgreementTest, parsed
from checker.random_certificates import PRECISE, claim_near
from checker.random_rules import KINDS_OF_ENTRY, LATTICES, ON_EDGES, random_rule, rule_certificate
from second_checker.cells import Automaton
from support.programs import ROOT


def random_cells(rng, rule, side):
    _, sites, edges = LATTICES[rule.get("lattice", "square")]
    kinds, q = edges if ON_EDGES.keys() & rule.keys() else sites, rule.get("spins") or len(rule["symbols"])
    width = rng.randint(1, max(1, 3 // kinds))
    cells = {"along": rng.choice(["rows", "columns"]), "width": width, "lead": rng.randint(0, 3),
             "periods": rng.randint(1, 2)}
    if side == "lower":
        cells["mask"] = [[rng.sample(range(q), rng.randint(1, q)) for _ in range(width * kinds)]
                         for _ in range(rng.randint(1, 3))]
    return {"method": "strips", "cells": cells}


def best_bound(proof, sites):
    """For one site. For a lower bound, the slowest state is given up again and again."""
    automaton = Automaton(proof)
    y, found = automaton.apply([1] * len(automaton.steps[0]), proof.lead), [Fraction(0)]
    while any(y):
        ratios = {s: Fraction(new, y[s]) for s, new in enumerate(automaton.apply(y, proof.periods)) if y[s]}
        found.append((max if proof.side == "upper" else min)(ratios.values()))
        y = [value if value and ratios[s] > found[-1] else 0 for s, value in enumerate(y)]
    c = max(found) / automaton.unit**proof.periods
    places = len(proof.mask) // proof.kinds * proof.periods * sites
    return PRECISE.power(PRECISE.divide(c.numerator, c.denominator), PRECISE.divide(1, places))


class RandomCells(AgreementTest):
    def test_either_side_of_a_bound(self):
        outcomes = set()
        for seed, kind in enumerate(KINDS_OF_ENTRY * 2):
            rng = random.Random(seed)
            rule = random_rule(rng, *kind)
            for side in "lower", "upper":
                with self.subTest(seed=seed, kind=kind, side=side):
                    content = rule_certificate(rule, {side: "1e-30"}, random_cells(rng, rule, side))
                    if self.agreed(content) == "invalid":
                        continue
                    bound = best_bound(parsed(content).proofs[0], LATTICES[kind[1]][1])
                    outcomes.add((side, bound > 0))
                    for margin, verdict in [(1e-12, "verified"), (-1e-12, "rejected")] if bound else []:
                        content["claim"] = {side: claim_near(bound, side, margin)}
                        self.assertEqual(self.agreed(content), verdict, content)
        self.assertLessEqual({("lower", True), ("lower", False), ("upper", True)}, outcomes)

    def test_two_proofs_in_one_file(self):
        for name in "strips-cells", "strips-cells-weighted":
            path = ROOT / f"tests/fuzz/seeds/certificate/{name}.json"
            self.assertEqual(self.agreed_on_file(path), "verified")
            self.assertEqual(self.agreed_on_file(path, lower="3"), "rejected")
            self.assertEqual(self.agreed_on_file(path, upper="1"), "rejected")
