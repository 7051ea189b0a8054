"""certify: matrices from other people's programs, in their gauges and with their mistakes."""
import importlib
import json
import warnings
from fractions import Fraction

import numpy as np

from python.module import EXAMPLES, HARD_HEXAGONS, HARD_SQUARES, KINGS, RWIM, ModuleTest, kappacert, python

corners = importlib.import_module("corner_matrices")
boundaries = importlib.import_module("boundary_state")

a, b, c, d = np.indices((2, 2, 2, 2))
F, C = corners.corner_matrices(corners.hard_squares(), 16)
HEXAGONS = boundaries.boundary_state(boundaries.hard_hexagons(), 14)


def regauged(family, seed):
    """In bases that are far from orthogonal, and with another sign and scale."""
    size = family.shape[-1]
    bases = np.eye(size) + np.random.default_rng(seed).normal(size=(2, size, size)) / size**0.5
    return -1e30 * np.einsum("aik,abkl,blj->abij", bases, family, np.linalg.inv(bases))


def notes(result):
    return "\n".join(result.notes)


class WithMirrors(ModuleTest):
    def test_the_examples_as_they_are_run(self):
        for name, kappa, decimals in [("corner_matrices", HARD_SQUARES, 20),
                                      ("boundary_state", HARD_HEXAGONS, 8)]:
            output, errors = python("import runpy, sys; runpy.run_path(sys.argv[1], run_name='__main__')",
                                    EXAMPLES / f"{name}.py").communicate()
            self.assertEqual(errors, "")
            self.assertIn(f"κ = 1.{int((kappa - 1) * 10**decimals)}", output)

    def test_doubles_prove_twenty_decimals_with_corners_or_without(self):
        for given in C, None, np.einsum("aii->ai", C):
            result = kappacert.certify("hard-squares", F, given)
            self.assert_encloses(result, HARD_SQUARES, 20, "hard-squares")
            self.assertIn("F was symmetrised", notes(result))
            self.assertEqual("C and G were found" in notes(result), given is None)

    def test_a_symmetric_F_is_kept_exactly(self):
        symmetric = (F + F.transpose(1, 0, 3, 2)) / 2
        result = kappacert.certify("hard-squares", symmetric, citation="A paper")
        self.assertNotIn("symmetrised", notes(result))
        certificate = json.loads(result.certificate)
        self.assertEqual(certificate["meta"]["citation"], "A paper")
        for entry in certificate["proof"]["F"]:
            self.assertEqual([list(map(Fraction, row)) for row in entry["rows"]],
                             symmetric[tuple(entry["spins"])].tolist())

    def test_any_gauge(self):
        result = kappacert.certify("hard-squares", regauged(F, 1), C)
        self.assert_encloses(result, HARD_SQUARES, 20)
        self.assertIn("the gauge was changed", notes(result))

    def test_a_matrix_product_state_in_the_usual_order(self):
        state = np.stack([np.block([[F[0, 0], F[0, 1]], [0 * F[0, 0], 0 * F[0, 0]]]),
                          np.block([[0 * F[0, 0], 0 * F[0, 0]], [F[1, 0], 0 * F[0, 0]]])], axis=1)
        self.assert_encloses(kappacert.certify("hard-squares", state), HARD_SQUARES, 20)

    def test_more_digits_than_doubles_have(self):
        proof = json.loads(kappacert.prove("hard-squares", 42).certificate)["proof"]
        exact = {tuple(entry["spins"]): entry["rows"] for entry in proof["F"]}
        result = kappacert.certify("hard-squares", exact)
        self.assertLess(result.upper - result.lower, 1e-41)
        self.assertLess(abs(result.lower - HARD_SQUARES), 1e-41)

    def test_both_directions_of_a_model_without_a_quarter_turn(self):
        weights = 1.0 * (a * b + c * d + a * d + b * c == 0)
        for ring, faces in ("row", weights), ("column", weights.transpose(0, 2, 1, 3)):
            result = kappacert.certify("rwim", boundaries.boundary_state(faces, 16))
            self.assert_encloses(result, RWIM, 10, "rwim")
            self.assertIn(f"temple, {ring} ring", result.details)

    def test_weights_with_square_roots(self):
        weights = 1.5**(((a == b) * 1 + (c == d) + (a == c) + (b == d)) / 2)
        model = {"symbols": [0, 1], "weights": {"adjacent": [[0, 0, 1.5], [1, 1, 1.5]]}}
        # Onsager's integral, on a grid that makes it exact in doubles.
        coupling, cosines = np.log(1.5) / 2, np.cos(np.arange(64) * np.pi / 32)
        integrand = np.cosh(2 * coupling)**2 - np.sinh(2 * coupling) * np.add.outer(cosines, cosines)
        result = kappacert.certify(model, corners.corner_matrices(weights, 8)[0])
        self.assertAlmostEqual(float(result.lower), 3 * np.exp(np.log(integrand).mean() / 2), delta=1e-14)
        self.assertLess(result.upper - result.lower, 1e-15)

    def test_going_on(self):
        result = kappacert.certify("hard-squares", corners.corner_matrices(corners.hard_squares(), 4)[0])
        self.assertGreater(result.upper - result.lower, 1e-15)
        further = result.refine(35)
        self.assert_encloses(further, HARD_SQUARES, 35)
        self.assertIn("goes on from them", notes(further))
        self.assertNotIn("afresh", notes(further))

    def test_one_phase_of_two_gives_a_lower_bound(self):
        phase = np.array([[9, 1], [1, 0.2]])[..., None, None]
        with self.assertWarns(UserWarning):
            result = kappacert.certify("ising-2", phase, method="temple", budget=0.1)
        self.assertIsNone(result.upper)
        self.assertIn("`digits`", result.shortfall)
        self.assertTrue(3.9 < result.lower < kappacert.prove("ising-2", 10).upper)


class WithoutMirrors(ModuleTest):
    def test_a_boundary_state_in_any_gauge(self):
        for family in HEXAGONS, regauged(HEXAGONS, 2):
            result = kappacert.certify("hard-hexagons", family)
            self.assert_encloses(result, HARD_HEXAGONS, 8, "hard-hexagons")
            self.assertIn("the links and the cones were found", notes(result))

    def test_the_other_diagonal(self):
        result = kappacert.certify("hard-hexagons", HEXAGONS.transpose(1, 0, 3, 2))
        self.assert_encloses(result, HARD_HEXAGONS, 8)

    def test_cones_on_request(self):
        result = kappacert.certify("hard-squares", F, method="cones")
        self.assert_encloses(result, HARD_SQUARES, 8)
        self.assertIn("cones", result.details)

    def test_a_matrix_product_state_of_a_vertex_model(self):
        weights = 1.0 * (a + b + c + d <= 1)
        state = np.ones((2, 1, 1))
        for _ in range(30):
            size = 2 * state.shape[-1]
            large = np.einsum("trbl,bij->tlirj", weights, state).reshape(2, size, size)
            gramian = np.eye(size)
            for _ in range(40):
                gramian = np.einsum("tij,jk,tlk->il", large, gramian, large)
                gramian /= gramian.trace()
            kept = np.linalg.eigh(gramian)[1][:, -6:]
            state = kept.T @ large @ kept / abs(large).max()
        result = kappacert.certify(kappacert.Model.from_vertices(weights), state)
        self.assertLess(result.upper - result.lower, 1e-4)
        self.assertTrue(result.lower < np.exp(0.66279897) < result.upper)

    def test_going_on(self):
        result = kappacert.certify("hard-hexagons", boundaries.boundary_state(boundaries.hard_hexagons(), 4),
                                   digits=16)
        self.assert_encloses(result, HARD_HEXAGONS, 16)
        self.assertIn("goes on from them", notes(result))


class Mistakes(ModuleTest):
    def test_transposed_matrices(self):
        for model, family, kappa in [("hard-squares", F, HARD_SQUARES),
                                     ("hard-hexagons", HEXAGONS, HARD_HEXAGONS)]:
            with self.assertWarnsRegex(kappacert.MatrixWarning, "are transposed"):
                self.assert_encloses(kappacert.certify(model, family.transpose(0, 1, 3, 2)), kappa, 8)

    def test_the_wrong_ring(self):
        family = boundaries.boundary_state(1.0 * (a * b + c * d + a * d + b * c == 0), 8)
        with self.assertWarnsRegex(kappacert.MatrixWarning, "stand for the half plane below a row"):
            self.assert_encloses(kappacert.certify("rwim", family, ring="column"), RWIM, 5)

    def assert_doubts(self, message, kappa, *arguments, **options):
        """Whatever such matrices prove must still be true."""
        with self.assertWarnsRegex(kappacert.MatrixWarning, message):
            warnings.simplefilter("ignore", kappacert.ShortfallWarning)
            result = kappacert.certify(*arguments, budget=0.1, **options)
        self.assertTrue(result.lower <= kappa <= (result.upper or kappa))

    def test_another_model(self):
        self.assert_doubts("another model.*for hard-squares", KINGS, "nak", F)

    def test_another_fugacity(self):
        family = corners.corner_matrices(corners.hard_squares() * 2**((a + b + c + d) / 4), 8)[0]
        self.assert_doubts(r"fugacity multiplied by about (2|2\.00\d|1\.999)$", HARD_SQUARES,
                           "hard-squares", family)

    def test_useless_corners_are_set_aside(self):
        result = kappacert.certify("hard-squares", F, np.ones((2, 16)))
        self.assert_encloses(result, HARD_SQUARES, 20)
        self.assertIn("set aside", notes(result))
        with self.assertWarnsRegex(kappacert.MatrixWarning, r"C\(0\) should be 16 x 16"):
            self.assert_encloses(kappacert.certify("hard-squares", F, C[:, :3, :3]), HARD_SQUARES, 20)

    def test_random_matrices_prove_nothing_false(self):
        generator = np.random.default_rng(3)
        for model, kappa in [("hard-squares", HARD_SQUARES), ("hard-hexagons", HARD_HEXAGONS)] * 3:
            try:
                self.assert_doubts("poorly", kappa, model, generator.uniform(-0.3, 1, (2, 2, 3, 3)))
            except kappacert.Rejected as error:
                self.assertIn("fit the model poorly", str(error))

    def test_bad_input(self):
        holed = F.copy()
        holed[0, 1, 2, 3] = np.inf
        for error, message, model, family in [
                (ValueError, r"F\[0\]\[1\]\[2\]\[3\]: inf", "hard-squares", holed),
                (ValueError, "imaginary", "hard-squares", F * 1j),
                (ValueError, "3 spins; it may belong to another model", "widom-rowlinson", F),
                (ValueError, r"F\(0,1\) is missing", "hard-squares", {(0, 0): F[0, 0]}),
                (ValueError, r"F\(0,2\) names no matrix", "hard-squares", {(0, 2): F[0, 0]}),
                (ValueError, "does not fit", "hard-squares", {(0, 0): F[0, 0], (0, 1): np.ones((3, 2))}),
                (ValueError, "different shapes", "hard-squares", [[1, 2], [3]]),
                (ValueError, "beyond 2x2", "rll-0-2", F),
                (ValueError, "no F", "hard-squares", None),
                (TypeError, "real number", "hard-squares", object()),
                (kappacert.Rejected, "prove no bound", "hard-squares", 0 * F),
                (kappacert.Rejected, "prove no bound", "hard-hexagons", 0 * F),
                (FileNotFoundError, "absent", "hard-squares", "absent.npz")]:
            with self.subTest(message), self.assertRaisesRegex(error, message):
                kappacert.certify(model, family)
