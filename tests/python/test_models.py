"""Each way to state a model gives the model that was meant."""
import decimal
import math
from fractions import Fraction

import numpy as np

from python.module import EXAMPLES, HARD_HEXAGONS, HARD_SQUARES, RWIM, ModuleTest, kappacert

Model = kappacert.Model
A, B, C, D = np.indices((2, 2, 2, 2))


class Models(ModuleTest):
    def test_a_file_is_read_when_the_model_is_made(self):
        path = self.folder / "rule.json"
        path.write_bytes((EXAMPLES / "rwim.json").read_bytes())
        model = Model(path)
        path.write_text("{}")
        self.assert_encloses(kappacert.prove(model, 10), RWIM, 10, "rwim")
        self.assertIn("forbidden", str(model))

    def test_numbers_of_any_type_are_exact(self):
        for weight in 0.1, np.float32(0.1), Fraction(1, 10), decimal.Decimal("0.1"), "1/10":
            model = {"symbols": np.arange(2), "weights": {"site": {1: weight}}}
            self.assert_encloses(kappacert.prove(model, 25), Fraction(11, 10), 25)

    def test_faces(self):
        rwim = Model.from_faces(A * B + C * D + A * D + B * C == 0)
        self.assert_encloses(kappacert.prove(rwim, 10), RWIM, 10, "rwim")
        hexagons = Model.from_faces((A * B + C * D + A * C + B * D + A * D == 0).astype(float))
        self.assert_encloses(kappacert.prove(hexagons, 8), HARD_HEXAGONS, 8)
        free = Model.from_faces(np.full((2,) * 4, Fraction(1, 3)), site_weights=[1, 2.5])
        self.assert_encloses(kappacert.prove(free, 10), Fraction(7, 6), 10)

    def test_vertices(self):
        dimers = kappacert.prove(Model.from_vertices(A + B + C + D <= 1), 6)
        # Friedland and Peled give ln κ = 0.66279897.
        self.assertAlmostEqual(math.log(dimers.lower), 0.66279897, delta=1e-6)
        self.assertTrue(kappacert.verify(dimers, model="monomer-dimer"))
        top_only = Model.from_vertices(np.where(A == 1, 3, 1))
        self.assertIn("1 0 0 0", " ".join(top_only.rule).partition("of weight 3")[2])

    def test_a_window_that_hides_a_symmetry(self):
        model = Model.from_window(lambda w: not (w[0, 0] and (w[0, 1] or w[1, 0])))
        result = kappacert.prove(model, 20)
        self.assert_encloses(result, HARD_SQUARES, 20, "hard-squares")
        self.assertIn("temple", result.details)

    def test_a_wide_window_with_named_symbols(self):
        model = Model.from_window(lambda w: "".join(w[0]) != "xxx", (1, 3), ".x")
        # Rows are independent, and the tribonacci constant counts each.
        tribonacci = max(np.roots([1, -1, -1, -1]).real)
        result = kappacert.prove(model, 6)
        self.assertTrue(result.lower - 1e-12 < tribonacci < result.upper + 1e-12)

    def test_windows_with_weights(self):
        self.assert_encloses(kappacert.prove(Model.from_window(lambda w: 1 + w[1, 1]), 6), 3, 6)
        self.assert_encloses(kappacert.prove(Model.from_window(lambda w: 1.5, (1, 2)), 6), 3, 6)
        # In each row, the transfer matrix [[1, 2], [3, 0]] has the eigenvalue 3.
        model = Model.from_window(lambda w: [[1, 2], [3, 0]][w[0, 0]][w[0, 1]], (1, 2))
        self.assert_encloses(kappacert.prove(model, 6), 3, 6)

    def test_random_windows_give_the_faces_of_their_table(self):
        generator = np.random.default_rng(1)
        for _ in range(4):
            table = generator.integers(1, 4, (2,) * 4)
            table[1, 1, *generator.integers(0, 2, 2)] = 0
            by_window = kappacert.prove(Model.from_window(lambda w: table[tuple(w.flat)]), 3)
            self.assertTrue(kappacert.verify(by_window, model=Model.from_faces(table)))

    def test_faults_name_the_place(self):
        holed = np.ones((2,) * 4)
        holed[0, 1, 1, 0] = np.nan
        for error, message, make in [
                (ValueError, r"weights\[0, 1, 1, 0\]: nan", lambda: Model.from_faces(holed)),
                (ValueError, r"weights\[0, 0, 0, 1\].*negative", lambda: Model.from_faces(-D)),
                (ValueError, r"shape is \(2, 3\)", lambda: Model.from_faces(np.ones((2, 3)))),
                (TypeError, "complex", lambda: Model.from_vertices(1j * A)),
                (ValueError, "tensor", lambda: Model.from_vertices(A, "honeycomb")),
                (TypeError, r"window \[\[0\]\].*NoneType", lambda: Model.from_window(lambda w: None, (1, 1))),
                (ValueError, "allows no window", lambda: Model.from_window(lambda w: False)),
                (ValueError, "5 x 5 cells", lambda: Model.from_window(lambda w: True, (5, 5))),
                (ZeroDivisionError, "", lambda: Model.from_window(lambda w: 1 / 0)),
                (ValueError, "model file", lambda: Model({"symbols": [0, 1], "fugacity": math.inf}))]:
            with self.subTest(message), self.assertRaisesRegex(error, message):
                make()
