"""The bounds from strips of cells are eigenvalues of matrices that are built here from whole rows."""
import itertools
import json
import math
import random
from fractions import Fraction

from support.programs import ROOT
from verifier.certificates import HARD_SQUARES, CertificateTest, cells, certificate

MARGIN = 1 + Fraction(1, 10**7)
BOTH = [0, 1]
KNIGHTS = json.loads((ROOT / "docs/examples/rules/A141243.json").read_text().partition("\n")[2])
NO_ONES_ABOVE_EACH_OTHER = {"symbols": BOTH, "forbid": {"vertical": [[1, 1]]}}


def eigenvalue(moves, rounds=150):
    """`moves` lists the next states of each state, with their weights."""
    y = dict.fromkeys(moves, 1.0)
    for _ in range(rounds):
        y = {state: sum(weight * y[to] for to, weight in ways) for state, ways in moves.items()}
        largest = max(y.values())
        y = {state: value / largest for state, value in y.items()}
    return largest


def strip_bound(factors, kinds, mask, extreme):
    """For one cell. A factor is a function, and its places in rows 0 and 1 and in columns up to 0."""
    width = len(mask[0]) // kinds

    def row_weight(rows, masks):
        def symbols(row, place):
            return [rows[row][place]] if place >= 0 else masks[row][place % len(masks[row])]
        return math.prod(extreme(itertools.starmap(weigh, itertools.product(*(
            symbols(r, (column + c) * kinds + kind) for r, c, kind in shape))))
            for weigh, shape in factors for column in range(width))

    def period(above):
        for rows in itertools.product(*(itertools.product(*row) for row in mask[1:] + mask[:1])):
            yield rows[-1], math.prod(map(row_weight, itertools.pairwise([above, *rows]),
                                          itertools.pairwise(mask + mask[:1])))

    moves = {row: list(period(row)) for row in itertools.product(*mask[0])}
    return eigenvalue(moves)**(1 / width / len(mask))


def weighted_rules():
    """A model, its direction, its kinds and its factors as they lie in the strip."""
    rng = random.Random(7)
    faces = {face: rng.randint(1, 9) for face in itertools.product(BOTH, repeat=4)}
    table = {"name": "", "spins": 2, "faces": [[*face, weight] for face, weight in faces.items()],
             "site_weights": [1, 3]}
    site = (lambda x: 1 + 2 * x, [(0, 0, 0)])
    a, b, c, d = (0, -1, 0), (0, 0, 0), (1, -1, 0), (1, 0, 0)
    yield table, "columns", 1, [(lambda *face: faces[face], [a, b, c, d]), site]
    yield table, "rows", 1, [(lambda *face: faces[face], [a, c, b, d]), site]
    weights = {"horizontal": [[0, 1, 2]], "vertical": [[1, 1, "1/4"]],
               "patterns": [["1*0", 3], ["**1", "0**", "1/2"], ["1****1", 5]]}
    yield {"symbols": BOTH, "weights": weights}, "columns", 1, [
        (lambda x, y: 1 + (x != y), [a, b]), (lambda x, y: 4**-(x * y), [b, d]),
        (lambda x, y: 3**(x > y), [(0, -2, 0), b]), (lambda x, y: 2**-(x > y), [b, (1, -2, 0)]),
        (lambda x, y: 5**(x * y), [(0, -5, 0), b])]
    weights = {"site": {"1": 3}, "adjacent": [[1, 1, 0.25]]}
    bonds = [d, (0, 0, 1)], [b, (0, 0, 1)], [b, (0, -1, 1)]
    yield {"symbols": BOTH, "lattice": "honeycomb", "weights": weights}, "columns", 2, [
        site, (site[0], [(0, 0, 1)]), *((lambda x, y: 4**-(x * y), bond) for bond in bonds)]


def run_counter_moves(d, k, width):
    """A state counts the 0s since the last 1 in each column. The width is at most k."""
    rows = [row for row in itertools.product(BOTH, repeat=width)
            if all(sum(row[i:i + d + 1]) < 2 for i in range(width))]
    moves, unseen = {}, [(d,) * width]
    while unseen:
        if (runs := unseen.pop()) not in moves:
            moves[runs] = [(tuple(0 if x else run + 1 for x, run in zip(row, runs)), 1) for row in rows
                           if all(run >= d if x else run < k for x, run in zip(row, runs))]
            unseen += [to for to, _ in moves[runs]]
    return moves


class Cells(CertificateTest):
    def expect_bound(self, model, proof, side, bound):
        margin = MARGIN if side == "upper" else 1 / MARGIN
        weaker, stronger = Fraction(bound) * margin, Fraction(bound) / margin
        self.expect("verified", certificate(model, proof, **{side: weaker}))
        self.expect("rejected", certificate(model, proof, **{side: stronger}), "falls short")

    def test_the_upper_bound_is_the_eigenvalue_with_the_largest_weights(self):
        for model, along, kinds, factors in weighted_rules():
            width = 4 // kinds
            bound = strip_bound(factors, kinds, [[BOTH] * 4], max)**(1 / kinds)
            self.expect_bound(model, cells(width, 150, 2, along=along), "upper", bound)

    def test_the_lower_bound_is_the_eigenvalue_with_the_least_weights(self):
        for mask in ([[BOTH, BOTH, [1], BOTH], [BOTH, [0], BOTH, [1]]],
                     [[BOTH, [0]], [[1], BOTH], [BOTH, BOTH]]):
            for model, along, kinds, factors in weighted_rules():
                bound = strip_bound(factors, kinds, mask, min)**(1 / kinds)
                proof = cells(len(mask[0]) // kinds, 60, 2, along=along, mask=mask)
                self.expect_bound(model, proof, "lower", bound)

    def test_long_runs_get_the_eigenvalue_of_their_counters(self):
        model = {"symbols": BOTH, "forbid": {"words": ["11", "101", "0" * 8]}}
        self.expect_bound(model, cells(4, 150), "upper", eigenvalue(run_counter_moves(2, 7, 4))**(1 / 4))

    def test_knights_are_free_on_one_colour(self):
        self.expect_bound(KNIGHTS, cells(2, 1, mask=[[BOTH, [0]], [[0], BOTH]]), "lower", math.sqrt(2))

    def test_each_state_is_within_the_upper_bound(self):
        # A column has 2 and then 3 ways to go on after a 0, and 1 and then 2 after a 1.
        self.expect_bound(NO_ONES_ABOVE_EACH_OTHER, cells(1, 1), "upper", 2)

    def test_states_that_grow_slowly_are_given_up(self):
        # Below a 2 stand only 2s, so that state does not grow.
        model = {"symbols": [0, 1, 2], "forbid": {"patterns": [["2", "0"], ["2", "1"]]}}
        self.expect_bound(model, cells(1, 3, mask=[[[0, 1, 2]]]), "lower", 2)

    def test_a_state_that_is_given_up_feeds_no_other(self):
        # The top row has three choices, and each later row has one.
        stripes = {"symbols": [0, 1, 2], "forbid": {"vertical": [[0, 1], [0, 2], [1, 2]]}}
        self.expect_bound(stripes, cells(1, mask=[[[0, 1, 2]]]), "lower", 1)

    def test_a_strip_without_arrays_gives_no_lower_bound(self):
        full = certificate(HARD_SQUARES, cells(1, 2, mask=[[[1]]]), lower="1e-9")
        self.expect("rejected", full, "falls short")

    def test_a_mask_gives_only_a_lower_bound(self):
        masked = cells(1, mask=[[[0]]])
        self.expect("verified", certificate(HARD_SQUARES, masked, lower=1))
        self.expect("rejected", certificate(HARD_SQUARES, masked, lower=1, upper=1), "without a mask")
        self.expect("rejected", certificate(HARD_SQUARES, masked, masked, lower=1, upper=1), "without a mask")

    def test_a_lower_bound_needs_a_mask(self):
        self.expect("rejected", certificate(HARD_SQUARES, cells(1), lower=2, upper=2), "a tile or a mask")

    def test_a_repeated_symbol_counts_once(self):
        self.expect_bound(HARD_SQUARES, cells(1, mask=[[[0, 0]]]), "lower", 1)

    def test_a_mask_has_whole_rows_of_symbols(self):
        for mask in ([], [[[0], [0]], [[0]]], [[[0], [0], [0]]], [[[0], []]], [[[0], [0, 2]]],
                     [[[0], [0]]] * 65):
            self.expect("invalid", certificate(HARD_SQUARES, cells(2, mask=mask), lower=1), "cells.mask")

    def test_growth_is_measured_over_a_period_at_least(self):
        self.expect("invalid", certificate(HARD_SQUARES, cells(1, 0, 0), upper=1), "cells.periods")

    def test_a_tie_in_doubt_gives_no_bound(self):
        third = {"symbols": [0], "weights": {"site": {"0": "1/3"}}}
        self.expect("undecided", certificate(third, cells(1), upper="1/3"), "too close")
        self.expect("undecided", certificate(third, cells(1, mask=[[[0]]]), lower="1/3"), "too close")

    def test_a_rule_too_large_for_faces_is_compared_by_its_factors(self):
        model = {"symbols": BOTH, "forbid": {"words": ["0" * 20]}}
        content = certificate(model, cells(1), upper=2)
        self.expect("verified", content, "", "--model", "rll-0-19")
        self.expect("rejected", content, "another model", "--model", "rll-0-18")
        self.expect("rejected", content, "another model", "--model", "rll-0-19", "--fugacity", 2)

    def test_a_block_lets_a_rule_be_typed_in_another_way(self):
        model = {"symbols": BOTH, "forbid": {"words": ["110", "111", "011"]}}
        proof = cells(1) | {"block": [[0, 0, 0], [0, 1, 0], [1, 0, 0], [1, 1, 0]]}
        self.expect("verified", certificate(model, proof, upper=2), "", "--model", "rll-1-inf")

    def test_work_stops_at_the_budget(self):
        for proof in cells(64), cells(8, 4096, 4096):
            self.expect("undecided", certificate(HARD_SQUARES, proof, upper=2), "budget", "--budget", "1e-5")

    def test_a_strip_of_cells_lists_no_faces(self):
        # The faces of these 32 symbols would be beyond the limit on the bits of their weights.
        weights = {str(symbol): f"{10**60 + symbol}/{10**60}" for symbol in range(32)}
        model = {"symbols": list(range(32)), "weights": {"site": weights}}
        self.expect("verified", certificate(model, cells(1), upper="32.1"))
