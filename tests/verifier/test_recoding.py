"""The verifier's own way from a rule to faces keeps the growth rate, and refuses a block that would not."""
import json
from fractions import Fraction

from support.programs import ROOT
from verifier.certificates import (CELL, HARD_SQUARES, SQUARE, CertificateTest, certificate, stored, strip,
                                   strips)

TINY = Fraction(1, 10**20)
ZEROS = {"top": [0, 0], "side": [0, 0]}
NO_101 = {"symbols": [0, 1], "forbid": {"words": ["101"]}}


def dropping(proof):
    return {**proof, "recoding": {**proof["recoding"], "unfit": "dropped"}}


class Recoding(CertificateTest):
    def expect_exactly(self, model, block, kappa):
        """For a model with one array, whose strip and tile are both exact."""
        proof = strips(block, strip=strip(2), tile=ZEROS)
        self.expect("verified", certificate(model, proof, lower=kappa - TINY, upper=kappa + TINY))
        self.expect("rejected", certificate(model, proof, lower=kappa + TINY))
        self.expect("rejected", certificate(model, proof, upper=kappa - TINY))

    def test_each_weight_counts_once(self):
        weights = {"site": {"0": 2}, "horizontal": [[0, 0, 3]], "vertical": [[0, 0, 5]],
                   "diagonal": [[0, 0, 7]], "patterns": [["0", 11]], "words": [{"word": "00", "weight": 13}]}
        model = {"symbols": [0, 1], "forbid": {"patterns": [["1"]]}, "weights": weights}
        for block in CELL, SQUARE, [[0, 1, 0], [1, 0, 0]]:
            self.expect_exactly(model, block, 2 * 3 * 5 * 7**2 * 11 * 13**2)

    def test_the_growth_rate_is_for_one_site(self):
        for lattice, sites, neighbours in ("triangular", 1, 6), ("honeycomb", 2, 3), ("kagome", 3, 4):
            bonds = {
                "lattice": lattice,
                "symbols": [0],
                "weights": {
                    "site": {
                        "0": 3
                    },
                    "adjacent": [[0, 0, 4]]
                }
            }
            self.expect_exactly(bonds, [[0, 0, kind] for kind in range(sites)], 3 * 2**neighbours)
            edges = {"lattice": lattice, "symbols": [0], "weights": {"site": {"0": 4}},
                     "tiles": [{"edges": "0" * neighbours, "weight": 3}]}
            block = [[0, 0, kind] for kind in range(sites * neighbours // 2)]
            self.expect_exactly(edges, block, 3 * 2**neighbours)

    def test_leaving_out_shadowed_spins_keeps_the_model(self):
        # Each tile turns the symbol a on its top into a + 1 at its bottom, and b at its left into b + 1.
        # Only the pairs with a = b occur, so 12 of the 12^4 tiles give one array and its shifts.
        tiles = [{"edges": [a, (a + 1) % 12, (a + 1) % 12, a], "weight": 3} for a in range(12)]
        model, cycle = {"symbols": [*range(12)], "tiles": tiles}, [*range(12), 0]
        proof = strips([[0, 0, 0], [0, 0, 1]], strip=strip(2), tile={"top": cycle, "side": cycle})
        self.expect("verified", certificate(model, proof, lower=3 - TINY, upper=3 + TINY))
        self.expect("rejected", certificate(model, proof, upper=3 - TINY))

    def test_a_factor_that_allows_what_it_does_not_list_casts_no_shadow(self):
        model = {"symbols": [0, 1], "weights": {"patterns": [["11", 1]]}}
        self.expect("rejected", certificate(model, strips(strip=strip(2)), upper=Fraction(19, 10)))

    def test_the_rule_must_fit_in_the_window(self):
        self.expect("invalid", certificate(NO_101, strips(tile=ZEROS), lower=1), "does not fit in the window")

    def test_the_block_must_be_connected(self):
        # The two places would be independent copies of one site, and the growth rate would come out as 4.
        apart = strips([[0, 0, 0], [0, 2, 0]], tile=ZEROS)
        self.expect("invalid", certificate({"symbols": [0, 1]}, apart, lower=1), "not connected")
        honeycomb = {"lattice": "honeycomb", "symbols": [0, 1]}
        self.expect("invalid", certificate(honeycomb, strips(strip=strip(1)), upper=9), "kind 1 are missing")

    def test_trimming_takes_each_side(self):
        # Each rule allows one face, but cannot go on beyond one side of it.
        for face in [0, 1, 0, 1], [0, 0, 1, 1]:
            model = {"name": "", "spins": 2, "faces": [[*face, 1]]}
            self.expect("verified", certificate(model, strips(strip=strip(1)), upper=TINY))
            self.expect("invalid", certificate(model, strips(tile=ZEROS), lower=TINY), "no face survives")
        # A heavy face that lacks only one neighbour would raise the bound if it stayed.
        for face in [1, 1, 0, 0], [0, 0, 1, 1], [1, 0, 1, 0], [0, 1, 0, 1]:
            model = {"name": "", "spins": 2, "faces": [[0, 0, 0, 0, 1], [*face, 9], [1, 1, 1, 1, 0]]}
            self.expect("verified", certificate(model, strips(strip=strip(1)), upper=1))

    def test_trimming_goes_on_until_nothing_changes(self):
        faces = [[0, 0, 0, 0, 1], [1, 1, 0, 0, 9], [2, 2, 1, 1, 9]]
        model = {"name": "", "spins": 3, "faces": faces}
        self.expect("verified", certificate(model, strips(strip=strip(1)), upper=1))

    def test_only_an_upper_proof_may_drop_part_of_the_rule(self):
        free = dropping(strips(strip=strip(1), tile={"top": [0, 0, 0], "side": [0, 0, 0]}))
        self.expect("invalid", certificate(NO_101, free, lower=1), "only in an upper_proof")
        whole = strips(SQUARE, tile=ZEROS)
        report = self.expect("verified", certificate(NO_101, whole, free, lower=1, upper=2))
        self.assertEqual(report["upper_method"], "strips")
        self.expect("rejected", certificate(NO_101, whole, free, lower=1, upper="1.99"), "upper bound")
        self.expect("rejected", certificate(NO_101, whole, free, lower="1.1", upper=2), "lower bound")

    def test_a_weight_above_1_is_never_dropped(self):
        heavy = {"symbols": [0, 1], "weights": {"words": [{"word": "000", "weight": 3}]}}
        self.expect("invalid", certificate(heavy, strips(SQUARE), dropping(strips(strip=strip(1))), upper=2),
                    "cannot be dropped")

    def test_a_ring_needs_both_mirrors_in_version_2_as_well(self):
        old = json.loads((ROOT / "tests/cases/verified-hard-squares-m12.json").read_text())
        proof = {**old["proof"], "recoding": {"block": CELL, "turns": 0}}
        self.expect("verified", certificate(HARD_SQUARES, proof, upper=old["claim"]["upper"]))
        self.expect("invalid", certificate(stored("hard-hexagons")["model"], proof, upper=2), "mirror")
        empty = {"symbols": [0, 1], "forbid": {"adjacent": [["*", "*"]]}}
        self.expect("invalid", certificate(empty, {**proof, "F": []}, upper=2), "has no face")

    def test_a_demanded_rule_may_be_typed_in_another_way(self):
        good = stored("hard-hexagons")
        self.expect("verified", good, "", "--model", ROOT / "docs/examples/hard-hexagons.json")
        for other, message in [("hard-squares", "gives the face [1, 0, 0, 1] the weight 0, not 1"),
                               ("honeycomb-hard-core", "not on the sites of the honeycomb"),
                               ("rll-2-inf", "reaches further")]:
            self.expect("rejected", good, message, "--model", other)
        self.expect("rejected", good, "another model", "--model", "hard-hexagons", "--fugacity", 2)
        wide = certificate(NO_101, strips(SQUARE, tile=ZEROS), lower=1)
        self.expect("rejected", wide, "some window", "--model", "rll-0-2")

    def test_one_face_model_on_two_lattices_is_two_models(self):
        # Both have two free bits in a cell, but the growth rates are 4 and 2.
        (self.folder / "honeycomb.json").write_text('{"lattice": "honeycomb", "symbols": [0, 1]}')
        proof = strips([[0, 0, 0], [0, 0, 1]], tile={"top": [0] * 4, "side": [0] * 41})
        content = certificate({"symbols": [0, 1], "tiles": ["****"]}, proof, lower="2.4")
        self.expect("verified", content)
        self.expect("rejected", content, "not on the sites of the honeycomb", "--model",
                    self.folder / "honeycomb.json")

    def test_a_new_built_in_name_may_be_a_label(self):
        old = json.loads((ROOT / "tests/bad-input/good-temple.json").read_text())
        for name in "hard-hexagons", "monomer-dimer", "rll-0-2":
            report = self.expect("verified", {**old, "model": {**old["model"], "name": name}})
            self.assertFalse(report["model_is_built_in"])

    def test_a_reserved_name_needs_its_rule(self):
        false = {**stored("hard-hexagons")["model"], "name": "hard-squares"}
        self.expect("invalid", certificate(false, strips(tile=ZEROS), lower=1), "is a built-in name")

    def test_a_drawing_cannot_pass_for_that_of_another_rule(self):
        model = {"symbols": ["0", "0 1", "0|1", " "], "forbid": {"patterns": [[["0|1", ["0", " "]]]]}}
        report = self.expect("verified", certificate(model, strips(tile=ZEROS), lower=1))
        self.assertEqual(report["rule"], ['square lattice, each site one of 0 "0 1" "0|1" " "',
                                          "patterns forbidden:", '  "0|1" 0|" "'])
        no_tile = {"symbols": [0, 1], "tiles": [{"edges": "0000", "weight": 0}]}
        report = self.expect("verified",
                             certificate(no_tile, strips([[0, 0, 0], [0, 0, 1]], strip=strip(1)), upper=1))
        self.assertEqual(report["rule"][-1], "all other tiles forbidden")

    def test_a_small_file_cannot_ask_for_much_reading(self):
        many = list(range(32))
        for model, message in [
            ({
                "symbols": [0, 1, 2],
                "forbid": {
                    "patterns": [[[[0, 1]] * 22 + [0] * 10] + ["0" * 32] * 31]
                }
            }, "count of cells"),
            ({
                "symbols": many,
                "weights": {
                    "site": {
                        "1": "1e9999"
                    }
                }
            }, "binary digits"),
            ({
                "symbols": many[:16],
                "fugacity": "1e2999"
            }, "shared weights"),
            ({
                "symbols": many,
                "weights": {
                    "horizontal": [["*", "*", "1e9999"]]
                }
            }, "binary digits"),
        ]:
            self.expect("invalid", certificate(model, strips(tile=ZEROS), lower=1), message)

    def test_windows_of_five_by_five_cells(self):
        # At most one 1 in any 5x5 window.
        near = [{"pair": [1, 1], "offset": [i, j]} for i in range(5) for j in range(-4, 5) if (i, j) > (0, 0)]
        block = [[i, j, 0] for i in range(4) for j in range(4)]
        proof = strips(block, strip=strip(2, 4, 4), tile=ZEROS)
        self.expect("verified", certificate({"symbols": [0, 1], "forbid": {"offsets": near}}, proof, lower=1,
                                            upper=2))
        full = {"symbols": [0, 1], "forbid": {"patterns": [["11111"] * 5]}}
        self.expect("invalid", certificate(full, proof, lower=1), "the rule is too large")

    def test_a_ring_has_at_most_32_spins(self):
        # Neighbours are equal, so each symbol makes one domino. With "0 1" along a row there is one more.
        def rule(*exceptions):
            unlike = [(a, b) for a in range(32) for b in range(32) if a != b]
            patterns = [[[a], [b]] for a, b in unlike]
            patterns += [[[*pair]] for pair in unlike if pair not in exceptions]
            return {"symbols": list(range(32)), "forbid": {"patterns": patterns}}

        proof = {"method": "collatz-wielandt", "recoding": {"block": SQUARE[:2], "turns": 0}, "ring": "row",
                 "circumference": 2, "F": [{"spins": [a, a], "rows": [[1]]} for a in range(32)]}
        self.expect("verified", certificate(rule(), proof, upper=2))
        self.expect("invalid", certificate(rule((0, 1)), proof, upper=2), "the count of spins on a ring")
