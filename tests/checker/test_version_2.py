"""Both checkers give the expected verdict on certificates of version 2 that are written out here."""
import itertools
import json

from checker.both import AgreementTest
from checker.edits import replaced, without
from checker.random_certificates import claim_near
from checker.random_rules import bound_from, face_model, rule_certificate, strips_proof
from second_checker.strips import Strip
from support.programs import ROOT

BITS = {"symbols": [0, 1]}
HARD_SQUARES = {**BITS, "forbid": {"adjacent": [[1, 1]]}}
STRIP = {"width": 2, "lead": 2, "rows": 1}


def block(height, width, kinds=1):
    return [list(place) for place in itertools.product(range(height), range(width), range(kinds))]


def by_strips(rule, claim, places=block(1, 1), **parts):
    return rule_certificate(rule, claim, strips_proof(places, **parts))


def case(name):
    return json.loads((ROOT / f"tests/cases/verified-{name}.json").read_text())


def recoded(proof, places=block(1, 1), turns=0, **more):
    return {**proof, "recoding": {"block": places, "turns": turns, **more}}


class VersionTwo(AgreementTest):
    def assert_verdicts(self, expected, *certificates):
        for certificate in certificates:
            with self.subTest(json.dumps(certificate)[:400]):
                self.assertEqual(self.agreed(certificate), expected)

    def test_bounds_that_can_be_worked_out_by_hand(self):
        frame = {"top": [0, 0, 0], "side": [0, 0, 0]}  # around one free cell, of four
        honeycomb = {**BITS, "lattice": "honeycomb"}
        for rule, places, parts, side, holds, fails in [
                (BITS, block(1, 1), {"strip": STRIP}, "upper", "2", "1.999999"),
                (honeycomb, block(1, 1, 2), {"strip": STRIP}, "upper", "2", "1.999999"),
                ({**BITS, "tiles": ["****"]}, block(1, 1, 2), {"strip": STRIP}, "upper", "4", "3.999999"),
                (HARD_SQUARES, block(1, 1), {"tile": frame}, "lower", "1.189207", "1.189208"),  # 2^(1/4)
                (honeycomb, block(1, 1, 2), {"tile": frame}, "lower", "1.189207", "1.189208"),  # 4^(1/8)
                ({**BITS, "fugacity": 2}, block(1, 1), {"tile": frame}, "lower", "1.316074", "1.316075"),
        ]:
            self.assert_verdicts("verified", by_strips(rule, {side: holds}, places, **parts))
            self.assert_verdicts("rejected", by_strips(rule, {side: fails}, places, **parts))

    def test_a_tie_is_enough(self):
        chessboard = {**BITS, "forbid": {"adjacent": [[0, 0], [1, 1]]}}
        parts = {"strip": STRIP, "tile": {"top": [0, 1, 0], "side": [0, 1, 0]}}
        self.assert_verdicts("verified", by_strips(chessboard, {"lower": 1, "upper": 1}, **parts))
        self.assert_verdicts("rejected", by_strips(chessboard, {"lower": f"1.{1:040}"}, **parts),
                             by_strips(chessboard, {"upper": "0." + "9" * 40}, **parts))

    def test_a_rule_without_arrays(self):
        rule = {**BITS, "forbid": {"patterns": [["0", "*"], ["1", "1"]]}}
        self.assert_verdicts("verified", by_strips(rule, {"upper": "1e-99"}, strip=STRIP))
        self.assert_verdicts("invalid", by_strips(rule, {"lower": 1}, tile={"top": [1, 1], "side": [1, 1]}))

    def test_a_tile_needs_one_spin_at_its_corners_and_a_bound_needs_its_part(self):
        tile = {"top": [0, 0], "side": [0, 0]}
        self.assert_verdicts("rejected", by_strips(BITS, {"lower": 1}, strip=STRIP),
                             by_strips(BITS, {"upper": 9}, tile=tile))
        self.assert_verdicts("invalid", *(by_strips(BITS, {"lower": 1}, tile=tile | change) for change in [
            {"top": [0, 1]}, {"side": [1, 0]}, {"side": [1, 1]}, {"top": [0]}, {"top": [0, 2, 0]}]))

    def test_where_a_weight_is_counted(self):
        """The window has room for 10 at four places. A second weight makes the bound tell them apart."""
        def bound_with(key, entry):
            weights = {"patterns": [["100", "001", 2], ["010", "100", "5/2"]], "site": {"1": "1/2"}}
            weights.setdefault(key, []).append(entry)
            certificate = by_strips({**BITS, "weights": weights}, {"upper": 1}, block(1, 2), strip=STRIP)
            bound = bound_from(Strip(**STRIP), face_model(certificate), 1)
            for margin, expected in (1e-15, "verified"), (-1e-15, "rejected"):
                claim = {"upper": claim_near(bound, "upper", margin)}
                self.assert_verdicts(expected, {**certificate, "claim": claim})
            return bound

        first, right, below = (bound_with("patterns", [*rows, 3]) for rows in (["10"], ["*10"], ["**", "10"]))
        self.assertEqual(len({first, right, below}), 3)
        self.assertEqual(bound_with("patterns", ["****", "**10", 3]), first)
        self.assertEqual(bound_with("offsets", {"pair": [0, 1], "offset": "left", "weight": 3}), first)
        self.assertEqual(bound_with("words", {"word": "01*", "along": ["left"], "weight": 3}), right)
        self.assertEqual(*(bound_with("patterns", {"rows": rows, "images": "mirrors", "weight": 3})
                           for rows in (["10"], ["***", "*10"])))

    def test_blocks_that_do_not_fit(self):
        wide = {**BITS, "forbid": {"words": ["101"]}}
        self.assert_verdicts("verified", by_strips(wide, {"upper": 2}, block(2, 2), strip=STRIP))
        for rule, places in [(wide, block(1, 2)), (BITS, [[0, 0, 0], [0, 2, 0]]), (BITS, block(1, 1) * 2),
                             (BITS, []), (BITS, block(1, 1, 2)), (BITS, [[33, 0, 0]]),
                             ({**BITS, "lattice": "kagome"}, block(1, 1, 2))]:
            self.assert_verdicts("invalid", by_strips(rule, {"upper": 9}, places, strip=STRIP))

    def test_only_an_upper_proof_drops_and_only_weights_up_to_1(self):
        def dropping(*patterns):
            return {**by_strips({**BITS, "weights": {"patterns": patterns}}, {"upper": 2}, block(1, 2)),
                    "upper_proof": recoded({"method": "strips", "strip": STRIP}, unfit="dropped")}

        good = dropping(["1*1", "1/2"])
        self.assert_verdicts("verified", good, dropping(["1*1", 2], ["1*1", "1/2"]))
        self.assert_verdicts("invalid", dropping(["1*1", 2]), dropping(["1*1", 2], ["1*0", "1/2"]),
                             dropping(["1*1", 2], ["*1*1", "1/2"]),
                             without(good, ("upper_proof", "recoding", "unfit")),
                             replaced(good, [("upper_proof", "recoding", "unfit")], "kept"),
                             without({**good, "proof": good["upper_proof"]}, ("upper_proof",)))

    def test_each_proof_serves_its_own_bound(self):
        temple, ring = (recoded(case(f"hard-squares-{name}")["proof"]) for name in ("temple", "m12"))
        tile = strips_proof(block(1, 1), tile={"top": [0, 0], "side": [0, 0]})
        for expected, claim, proof, upper_proof in [
                ("verified", {"lower": "1.503", "upper": "1.504"}, temple, ring),
                ("verified", {"lower": 1, "upper": "1.5030480825"}, tile, temple),
                ("verified", {"upper": "1.504"}, tile, ring), ("verified", {"lower": "1.503"}, temple, tile),
                ("rejected", {"upper": "1.5030480825"}, temple, ring),
                ("rejected", {"lower": "1.503"}, tile, temple), ("invalid", {"lower": 1}, ring, temple),
                ("invalid", {"lower": 1}, tile, {**ring, "F": []}),
                ("invalid", {"upper": 2}, {**temple, "C": []}, ring),
        ]:
            certificate = rule_certificate(HARD_SQUARES, claim, proof, upper_proof=upper_proof)
            self.assert_verdicts(expected, certificate)

    def test_ring_proofs_see_the_recoded_model(self):
        rwim = case("rwim-row-m10")
        rule = {**BITS, "forbid": {"horizontal": [[1, 1]], "diagonal": [[1, 1]]}}
        for ring, turns, expected in ("row", 0, "verified"), ("column", 3, "verified"), ("row", 1, "invalid"):
            proof = recoded({**rwim["proof"], "ring": ring}, turns=turns)
            self.assert_verdicts(expected, rule_certificate(rule, rwim["claim"], proof))
        no_mirror = {**HARD_SQUARES, "lattice": "triangular"}
        self.assert_verdicts("invalid", rule_certificate(no_mirror, {"upper": 9},
                                                         recoded(case("hard-squares-m12")["proof"])))

    def test_a_ring_proof_is_asked_for_the_bound_of_a_cell(self):
        """One symbol of weight 3 has kappa = 3, and 27 for a cell of the kagome lattice."""
        rule = {"symbols": ["a"], "lattice": "kagome", "weights": {"site": {"a": 3}}}
        proof = recoded({"method": "collatz-wielandt", "ring": "row", "circumference": 2,
                         "F": [{"spins": [0, 0], "rows": [[1]]}]}, block(1, 1, 3))
        self.assert_verdicts("verified", rule_certificate(rule, {"upper": "3.001"}, proof))
        self.assert_verdicts("rejected", rule_certificate(rule, {"upper": "2.999"}, proof))

    def test_reserved_names(self):
        def named(rule):
            return by_strips({**rule, "name": "Hard-Squares"}, {"upper": 2}, block(1, 2), strip=STRIP)

        table = case("hard-squares-m12")["model"]
        self.assert_verdicts("verified", named(HARD_SQUARES), named(table))
        self.assert_verdicts("invalid", *map(named, [
            BITS, {**HARD_SQUARES, "fugacity": 2}, {**HARD_SQUARES, "lattice": "triangular"},
            {**HARD_SQUARES, "symbols": [1, 0]}, {**table, "faces": [*table["faces"], [1, 1, 0, 0, 1]]},
            {**BITS, "forbid": {"adjacent": [[1, 1]], "patterns": [["111"]]}}]))

    def test_rules_that_break_the_short_form(self):
        def forbid(**entries):
            return {"forbid": entries}

        def weights(**entries):
            return {"weights": entries}

        faults = [
            {"symbols": [1, "1"]}, {"symbols": [0, "*"]}, {"symbols": [0, ""]}, {"symbols": [0, 0.5]},
            {"lattice": "cubic"}, {"version": 2}, {"fugacity": 0},
            weights(site={"2": 1}), weights(site={"1": 0}),
            {"lattice": "triangular", **forbid(horizontal=[])}, forbid(adjacent=[[1, 2]]),
            {"symbols": ["a b", "c"], **forbid(words=["c"])},
            {"symbols": ["ab", "c"], **forbid(words=["cc"])},
            weights(adjacent=[[0, 1, 2]], horizontal=[[1, 0, 3]]), weights(adjacent=[[0, 1, -1]]),
            forbid(patterns=[["11", "1"]]), forbid(patterns=[[""]]), forbid(patterns=[[[["*"]]]]),
            forbid(patterns=[{"rows": ["*"], "images": "all"}]), forbid(patterns=[["1" + "*" * 32]]),
            forbid(patterns=[{"rows": ["1"], "weight": 0}]), weights(patterns=[["1", "1e-4000"]]),
            weights(words=["1"]), forbid(words=[{"word": "1", "along": [[0, 0]]}]),
            forbid(offsets=[{"pair": [1, 1], "offset": "sideways"}]),
            *({"require": {"runs": [{"of": 1, **limits}]}} for limits in [
                {}, {"max": 0}, {"min": 2, "max": 1}]),
            *({"require": {"neighbours": [{"of": 1, **limits}]}} for limits in [
                {}, {"count": 5}, {"count": 1, "min": 1}, {"min": 2, "max": 1}, {"min": 0, "among": 6}])]
        on_edges = [{"tiles": []}, {"tiles": ["000"]}, {"tiles": ["0***", "0000"]}, {"tensor": [1, 1]},
                    {"tiles": ["0000"], "tensor": []}, {"tiles": ["0000"], **forbid(adjacent=[])},
                    {"lattice": "honeycomb", **forbid(patterns=[])}]
        for changes, places in (faults, block(2, 2)), (on_edges, block(1, 1, 2)):
            self.assert_verdicts("invalid", *(by_strips(BITS | change, {"upper": 9}, places, strip=STRIP)
                                              for change in changes))
