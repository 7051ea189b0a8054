"""kappa-generate import, on files that NumPy and SciPy write here, and that Octave and PARI wrote."""
import importlib
import io
import json
import zipfile
from fractions import Fraction

import numpy as np
import scipy.io
import scipy.sparse

from models.test_import import family
from python.module import HARD_HEXAGONS, HARD_SQUARES, ModuleTest, kappacert
from support.programs import ROOT, run, verify

corners = importlib.import_module("corner_matrices")
boundaries = importlib.import_module("boundary_state")

WRITTEN = ROOT / "tests/models/matrices/written"
F, C = corners.corner_matrices(corners.hard_squares(), 16)
# Its square has a positive trace in every type, so that it proves a bound for one spin.
MATRIX = np.array([[100.1, -2.7, 0], [1e-7, 50, 3], [1, -1 / 3, 7]])


def npy(array, **options):
    file = io.BytesIO()
    np.lib.format.write_array(file, np.asanyarray(array), **options)
    return file.getvalue()


def exactly(array):
    return [[Fraction(*x.as_integer_ratio()) for x in row] for row in array.tolist()]


class Formats(ModuleTest):
    def read(self, content):
        (self.folder / "matrix").write_bytes(content)
        return run("kappa-generate", "import", "--model", "-", "--circumference", 2, "-o", "-",
                   f"0,0={self.folder / 'matrix'}", input='{"symbols": [0]}')

    def assert_reads(self, content, rows):
        with self.subTest(content[:70]):
            result = self.read(content)
            self.assertEqual(result.returncode, 0, result.stderr)
            self.assertEqual(family(json.loads(result.stdout))[0, 0], rows)

    def assert_refuses(self, content, message):
        with self.subTest(message):
            result = self.read(content)
            self.assertEqual((result.returncode, result.stdout), (2, ""))
            self.assertIn(message, result.stderr)

    def test_every_type_and_order_of_npy(self):
        for kind in "f2", "f4", "f8", "g", "c8", "c16", "G", "i1", "i2", "i4", "i8", "?":
            array = (MATRIX.astype("g") / 3).astype(kind)
            for stored in array, np.asfortranarray(array), array.astype(array.dtype.newbyteorder(">")):
                self.assert_reads(npy(stored), exactly(array.real))
        for version in (2, 0), (3, 0):
            self.assert_reads(npy(MATRIX, version=version), exactly(MATRIX))
        for value in np.uint64(2**64 - 1), np.int64(-2**63), np.float64(5e-324):
            self.assert_reads(npy(value), exactly(value.reshape(1, 1)))
        for kind in "<U40", ">U40", "S40":
            self.assert_reads(npy(np.array([["1/3", "0.1"], ["0", "1e-30"]], kind)),
                              [[Fraction(1, 3), Fraction(1, 10)], [0, Fraction(1, 10**30)]])

    def test_npz(self):
        for save in np.savez, np.savez_compressed:
            file = io.BytesIO()
            save(file, MATRIX)
            self.assert_reads(file.getvalue(), exactly(MATRIX))

    def test_bad_numpy_files(self):
        whole, archive = npy(MATRIX), io.BytesIO()
        np.savez(archive, F00=MATRIX)
        damaged = archive.getvalue().replace(MATRIX[0].tobytes(), MATRIX[1].tobytes())
        bomb = io.BytesIO()
        with zipfile.ZipFile(bomb, "w", zipfile.ZIP_DEFLATED) as content:
            content.writestr("F00.npy", npy(np.zeros((4096, 4096), "i1")))
        for content, message in [
                (whole[:-1], "cut short"), (whole[:30], "header is cut short"), (whole * 2, "numpy.savez"),
                (npy(MATRIX.astype(object)), "astype(str)"),
                (npy(MATRIX * 1j), "entry [0, 0]: the imaginary"),
                (npy(np.where(MATRIX == 3, np.nan, MATRIX)), "entry [1, 2]: not a finite"),
                (npy(np.zeros((2, 2), "f8,f8")), "not plain numbers"), (npy(np.zeros((0, 2))), "empty"),
                (npy(np.ones(3)), "must be a matrix"), (npy(np.ones((1, 4097))), "beyond the limit"),
                (archive.getvalue()[:-9], "damaged or cut short"), (damaged, "F00.npy: CRC"),
                (bomb.getvalue(), "expand beyond the limit")]:
            self.assert_refuses(content, message)

    def test_every_kind_of_matrix_market(self):
        whole = np.array([[9, 2, 0], [-1, 8, 0], [4, 0, 7]])
        for matrix in (whole, whole / 8, whole + whole.T, whole - whole.T, whole - whole.T + 0j,
                       (whole + whole.T) / 8 + 0j):
            for stored in matrix, scipy.sparse.coo_matrix(matrix):
                file = io.BytesIO()
                scipy.io.mmwrite(file, stored, comment="a remark")
                if matrix.trace() != 0:
                    self.assert_reads(file.getvalue(), exactly(matrix.real))
                else:
                    # The trace of its square is negative only if the mirror images have their signs.
                    self.assertIn(b"skew", file.getvalue())
                    self.assertIn("positive", self.read(file.getvalue()).stderr)
        self.assert_reads(b"%%MatrixMarket matrix coordinate pattern general\r\n2 2 2\r\n1 1\r\n1 2\r\n",
                          [[1, 1], [0, 0]])
        self.assert_reads(b"%%MatrixMarket matrix array real general\n1 1\n0.12345678901234567890123",
                          [[Fraction("0.12345678901234567890123")]])

    def test_bad_matrix_market_files(self):
        for text, message in [
                ("array real general\n2 2\n1\n2\n3\n", "line 6, column 1: the file is cut short"),
                ("array real general\n1 1\n1\n2\n", "line 4, column 1: more entries"),
                ("array real general\n1 1\n0,5\n", "line 3, column 1"),
                ("array real symmetric\n1 2\n1\n2\n", "must be square"),
                ("array complex general\n1 1\n1 2\n", "line 3, column 3: \"2\": the imaginary"),
                ("array pattern general\n1 1\n", "expected one of"),
                ("coordinate real general\n2 2 1\n0 1 5\n", "from 1 to 2"),
                ("coordinate real symmetric\n2 2 2\n2 1 5\n1 2 6\n", "given twice"),
                ("coordinate real general\n4096 4096 0\n", "expand beyond the limit")]:
            self.assert_refuses(b"%%MatrixMarket matrix " + text.encode(), message)


class BothBounds(ModuleTest):
    def assert_imports(self, decimals, *arguments, model="hard-squares", kappa=HARD_SQUARES):
        result = run("kappa-generate", "import", "--model", model, "-o", "out.json", *arguments,
                     cwd=self.folder)
        self.assertEqual(result.returncode, 0, result.stderr)
        report = verify(self.folder / "out.json", "--model", model)
        lower, upper = Fraction(report["lower"]), Fraction(report["upper"])
        self.assertTrue(lower <= kappa <= upper)
        self.assertLess(float(upper - lower), 10.0**-decimals)
        return result.stderr

    def test_numpy(self):
        np.savez(self.folder / "run.npz", F=F, C=C, steps=200)
        told = self.assert_imports(20, "run.npz")
        for part in "steps is left out", "F was symmetrised", "add --digits":
            self.assertIn(part, told)
        np.save(self.folder / "state.npy", F.transpose(2, 0, 1, 3))
        np.save(self.folder / "corners.npy", C)
        self.assertIn("found by their length", self.assert_imports(20, "state.npy", "C=corners.npy"))
        self.assertIn("goes on from them", self.assert_imports(35, "run.npz", "--digits", 35))
        self.assert_encloses(kappacert.certify("hard-squares", self.folder / "run.npz"), HARD_SQUARES, 20)

    def test_scipy(self):
        state = boundaries.boundary_state(boundaries.hard_hexagons(), 14)
        for a, b in (0, 0), (0, 1), (1, 0):
            scipy.io.mmwrite(self.folder / f"F{a}{b}.mtx", state[a, b], precision=17)
        self.assert_imports(8, "F00.mtx", "F01.mtx", "F10.mtx", model="hard-hexagons", kappa=HARD_HEXAGONS)
        scipy.io.savemat(self.folder / "run.mat", {"F": F, "C": C, "Comment": "a run"})
        self.assert_encloses(kappacert.certify("hard-squares", self.folder / "run.mat"), HARD_SQUARES, 20)

    def test_octave(self):
        for ending in "csv", "txt":
            self.assert_imports(15, *(WRITTEN / f"octave-F0{b}.{ending}" for b in "01"))
        archive = WRITTEN / "octave-tensors.mat"
        self.assert_encloses(kappacert.certify("hard-squares", archive), HARD_SQUARES, 15)
        refused = run("kappa-generate", "import", "--model", "nak", "-o", "-", archive)
        self.assertEqual(refused.returncode, 2)
        self.assertIn("dlmwrite", refused.stderr)

    def test_pari(self):
        told = self.assert_imports(15, *(f"{name}={WRITTEN / f'pari-{name}.txt'}"
                                         for name in ("F00", "F01", "C0", "C1")))
        self.assertNotIn("set aside", told)

    def test_an_upper_bound_by_enumeration_tells_of_a_transposed_matrix(self):
        np.savez(self.folder / "run.npz", F00=F[0, 0], F01=F[0, 1].T)
        result = run("kappa-generate", "import", "--model", "hard-squares", "--circumference", 4, "run.npz",
                     "-o", "-", cwd=self.folder)
        self.assertIn("warning: the matrices are transposed", result.stderr)
