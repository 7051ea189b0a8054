"""kappa-generate import: other people's matrices, read exactly or refused with the place."""
import bz2
import gzip
import io
import json
import lzma
import pickle
import re
import struct
import zipfile
from fractions import Fraction

from support.programs import ROOT, FolderTest, run, verify

MATRICES = ROOT / "tests/models/matrices"
MATRIX = [[Fraction(3, 2), Fraction(-1, 400)], [Fraction("0.1234567890123456789012345"), 3]]
FAULTS = {
    "complex.txt": 'line 2, column 3: "4+1j": a complex number',
    "cut-short.txt": "line 2, column 2: this bracket is never closed",
    "decimal-comma-brackets.txt": "line 1, column 3: this comma may be a decimal comma",
    "decimal-comma-padded.csv": "line 1, column 2: this comma may be a decimal comma",
    "decimal-comma-quoted.csv": 'line 1, column 3: "2,5": a comma',
    "decimal-comma-semicolons.csv": "line 1, column 2: this comma may be a decimal comma",
    "decimal-comma-tabs.txt": "line 1, column 4: this comma may be a decimal comma",
    "elided.txt": 'line 1, column 6: "..." stands for entries',
    "empty-cell.csv": "line 1, column 3: an empty cell",
    "first-cell-error.csv": 'line 1, column 1: "#DIV/0!": not a rational',
    "first-cell-text.csv": 'line 1, column 1: "n/a": not a rational',
    "huge-exponent.txt": "exponent is beyond the limit",
    "julia-columns.txt": "line 1, column 9: expected a comma between the lists",
    "no-numbers.txt": "found no numbers",
    "not-a-number.txt": 'line 1, column 1: "nan": not a rational',
    "not-square.txt": "F(0,0) is 1 x 2, but must be square",
    "open-comment.txt": "line 1, column 1: this comment is never closed",
    "open-quote.csv": "line 1, column 3: this quotation mark is never closed",
    "pandas-labels.csv": "line 2, column 1: this row and the first start in different columns",
    "ragged.csv": "line 2, column 1: this row has 1 entries, but the first has 2",
    "row-labels.csv": "line 1, column 1: this row starts with text",
    "semicolons-and-blanks.txt": "line 1, column 4: both semicolons and blanks",
    "spreadsheet-error.csv": 'line 2, column 3: "#N/A": not a rational',
    "two-matrices.txt": "line 2, column 1: expected the end of the file",
    "wrong-bracket.txt": "line 1, column 7: expected ]",
}

REFUSED_TEXTS = {
    "row labels": ['"V1" "V2"\n"1" 0.5 2\n"2" 3 4', ",a,b\n7,1,2\n9,3,4", "\ta\tb\n7\t1\t2\n9\t3\t4",
                   "index,a,b\n0,1,2\n1,3,4", "0,0.5,2\n1,3,4", '"","V1"\n"1",0.5',
                   "   a  b\n0  1  2\n1  3  4", "0,1,2\n1,0.5,2\n2,3,4"],
    "column labels": ["0,1\n0.5,2\n3,4", "     [,1] [,2]\n[1,]  1  2\n[2,]  3  4"],
    "without labels": ["   0  1\n0  5  2\n1  3  4", "a 1 2\n3 4\n5 6"],
    "decimal comma": ["0,84", "-1,5", "8,4E-01", "0,84\n-0,13", "0,5\n0,3", "1,234.5", "0,84,0,12", "(1,0)"],
    "is not applied": ["inv([1 2; 3 4])", "F = np.transpose(np.array([[1, 2], [3, 4]]))", "[1 2; 3 4]'",
                       "Transpose[{{1, 2}, {3, 4}}]", "array([[1, 2], [3, 4]]).transpose()", "[1, 2; 3, 4]~",
                       "[1 2; 3 4] / 10", "F = -[1 2]\n[3 4]", "Diagonal([1, 2])"],
    "this argument": ["Matrix([[1, 2], [3, 4]], scan = columns)", "Matrix([[1]], shape = symmetric)",
                      "array([[1, 2], [3, 4]] * 2)", "matrix(GF(2), [[1, 2], [3, 4]])", "array(2 * [[1]])"],
    "this heading may": [f"{title}\n1 2\n3 4" for title in (
        "Transposed", "in units of 1e-3", "F x 1000", "F/1000", "F^T =", "F' =", "s = 0.001", "F (x1000)")],
    "imaginary part is not zero": ["1 + 2i", "(1+1e-30j)", "2j", "[1 - I]", "mpc(real='1', imag='2')"],
    "not the shape stated": ["Matrix(3, 3, [[1, 2], [3, 4]])", "3×2 Matrix{Int64}:\n1 2\n3 4"],
    "would round": ["array([[1.5]], dtype=int)", "[int(1.5)]"],
    "negative number in parentheses": ["1.5,(0.25)\n3,4"],
    "a row beside the name": ["F = 1 2\n3 4\n5 6"],
    "factor before the matrix": ["F = s [1 2]\n[3 4]\n[5 6]"],
    "not evaluated": ["[sqrt(2)]"],
    "finite radius": ["[+/- inf]"],
    "starts at column 2": ["Column 1:\n1\nColumn 3:\n2"],
    "this block has 1 rows": ["Column 1:\n1\n2\nColumn 2:\n3"],
    "cut short": ["Columns 1 and 2:\n1 2\n3 4", "array([[1]]"],
    "given twice": ["Matrix(1, 1, {(1, 1) = 1, (1, 1) = 2})"],
    "diagonal storage": ["# name: F\n# type: diagonal matrix\n# rows: 2\n# columns: 2\n1\n2"],
}


def zipped(member):
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as content:
        content.writestr(member, "1")
    return archive.getvalue()


def family(certificate):
    return {tuple(entry["spins"]): [[Fraction(x) * Fraction(entry.get("scale", 1)) for x in row]
                                    for row in entry["rows"]]
            for entry in certificate["proof"]["F"]}


class Dialects(FolderTest):
    def import_one(self, path):
        return run("kappa-generate", "import", "--model", "-", "--circumference", 2, f"0,0={path}", "-o", "-",
                   input='{"symbols": [0]}')

    def assert_reads_the_matrix(self, path):
        result = self.import_one(path)
        self.assertEqual(result.returncode, 0, result.stderr)
        self.assertEqual(family(json.loads(result.stdout)), {(0, 0): MATRIX})

    def test_every_dialect_gives_the_same_exact_matrix(self):
        paths = sorted((MATRICES / "good").iterdir())
        self.assertGreater(len(paths), 15)
        for path in paths:
            with self.subTest(path.name):
                self.assert_reads_the_matrix(path)

    def test_encodings_and_line_ends(self):
        for name in "spreadsheet-margins.csv", "mathematica-put.txt":
            text = (MATRICES / "good" / name).read_text(encoding="utf-8")
            for encoding, line_end in ("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("utf-16-be", "\r"):
                with self.subTest(name=name, encoding=encoding):
                    (self.folder / name).write_bytes(text.strip().replace("\n", line_end).encode(encoding))
                    self.assert_reads_the_matrix(self.folder / name)

    def test_faults_name_the_place_and_the_cause(self):
        self.assertEqual(sorted(FAULTS), sorted(path.name for path in (MATRICES / "bad").iterdir()))
        for name, message in FAULTS.items():
            with self.subTest(name):
                result = self.import_one(MATRICES / "bad" / name)
                self.assertEqual((result.returncode, result.stdout), (2, ""))
                self.assertIn(name, result.stderr.splitlines()[-1])
                self.assertIn(message, result.stderr)

    def import_bytes(self, content):
        (self.folder / "matrix").write_bytes(content)
        return self.import_one(self.folder / "matrix")

    def assert_refuses(self, content, message):
        with self.subTest(content[:60]):
            result = self.import_bytes(content)
            self.assertEqual((result.returncode, result.stdout), (2, ""))
            self.assertIn(message, result.stderr)

    def assert_reads(self, content, rows):
        with self.subTest(content[:60]):
            result = self.import_bytes(content)
            self.assertEqual(result.returncode, 0, result.stderr)
            self.assertEqual(family(json.loads(result.stdout))[0, 0], [list(map(Fraction, r)) for r in rows])

    def test_what_is_not_understood_is_refused(self):
        for message, texts in REFUSED_TEXTS.items():
            for text in texts:
                self.assert_refuses(text.encode(), message)

    def test_matrices_that_only_resemble_faults(self):
        for text in ("1,2\n2,4", "a,b\n1,2\n2,4", "F 0 1\n1 2\n2 4", "%1 = [1, 2; 2, 4]", "1 +2\n2 +4",
                     "Real(symmetric) matrix\n1 2\n2 4", "array([[1, 2], [2, 4]], np.dtype('float64'))",
                     "np.float64(1) np.float64(2)\nnp.float64(2) np.float64(4)", "F[0,1] =\n1 2\n2 4"):
            self.assert_reads(text.encode(), [[1, 2], [2, 4]])
        for text in "F = 0.84", "%2 = Mat(0.84)", "[0.84 +/- 1e-9]", "[[0.84 +/- 1e-9]]", "8.4 E-1":
            self.assert_reads(text.encode(), [["0.84"]])
        self.assert_reads(b"Matrix(2, 2, {(1, 1) = 1, (1, 2) = 2})", [[1, 2], [0, 0]])

    def test_other_formats_are_named(self):
        for content, name in [(gzip.compress(b"1"), "gunzip"), (bz2.compress(b"1"), "bunzip2"),
                              (lzma.compress(b"1"), "unxz"), (pickle.dumps([[1]]), "pickle"),
                              (zipped("xl/workbook.xml"), "Excel"),
                              (zipped("F.txt"), "unzip"), (b"\x89HDF\r\n\x1a\n\0", "HDF5"),
                              (struct.pack("<2d", 1, 0.5), "text or CSV")]:
            self.assert_refuses(content, name)

    def test_reported_files(self):
        files = {path.name: path.read_bytes() for path in (MATRICES / "reported").iterdir()}
        for name, message in [("misread-R-row-labels.csv", "row labels"),
                              ("misread-decimal-comma.txt", "decimal comma"),
                              ("misread-transpose-ignored.txt", '"transpose" may change'),
                              ("refused-mat.mat", "MATLAB .mat")]:
            self.assert_refuses(files[name], message)
        for name in "misread-scale-heading-skipped.txt", "refused-maple.txt":
            self.assert_reads(files[name], [["0.8748", "0.00033"], ["-0.1378", "0.182"]])

        def decimals(name):
            text = files[f"refused-{name}.txt"].decode().replace(" E", "e")
            return re.findall(r"-?\d\.\d+(?:e[-+]\d+)?", text)

        for name, step in ("arb-balls", 1), ("np-float64", 1), ("pari-exponent", 1), ("complex-zero-imag", 2):
            entries = decimals(name)[::step]
            self.assert_reads(files[f"refused-{name}.txt"], [entries[:3], entries[3:6], entries[6:]])
        by_columns = re.findall(r"\S+e[-+]\d+", files["refused-matrixmarket.mtx"].decode())
        self.assert_reads(files["refused-matrixmarket.mtx"], [by_columns[i::3] for i in range(3)])
        self.assert_reads(files["refused-npy.npy"], [map(float, by_columns[i::3]) for i in range(3)])
        wide = decimals("octave-columns")
        self.assert_reads(files["refused-octave-columns.txt"],
                          [wide[6 * i:][:6] + wide[48 + 2 * i:][:2] for i in range(8)])

    def test_limits(self):
        for text, message in [("1 " * 4097, "more columns than the limit"),
                              ("1\n" * 4097, "more rows than the limit"),
                              ("1" * 10001, "length of a number"),
                              (("1e9999 " * 100 + "\n") * 100, "expand beyond the limit"),
                              ("Matrix(4096, 4096, {(1, 1) = 1})", "expand beyond the limit"),
                              ("mpf(" * 100000 + "1" + ")" * 100000, "too many brackets"),
                              ("[" * 100000, "expected ]")]:
            with self.subTest(message):
                (self.folder / "large.txt").write_text(text)
                result = self.import_one(self.folder / "large.txt")
                self.assertEqual(result.returncode, 2)
                self.assertIn(message, result.stderr)


class Families(FolderTest):
    def save(self, case):
        """Writes the matrices of a certificate to files like F01.csv."""
        self.original = json.loads((ROOT / "tests/cases" / case).read_text())
        (self.folder / "model.json").write_text(json.dumps(self.original["model"]))
        for (a, b), rows in family(self.original).items():
            (self.folder / f"F{a}{b}.csv").write_text("".join(",".join(map(str, r)) + "\n" for r in rows))

    def setUp(self):
        super().setUp()
        self.save("verified-hard-squares-m12.json")
        self.output = self.folder / "out.json"

    def run_import(self, *arguments, model="model.json", output="out.json"):
        proof = self.original["proof"]
        return run("kappa-generate", "import", "--model", model, "--ring", proof["ring"], "--circumference",
                   proof["circumference"], "-o", output, *arguments, cwd=self.folder)

    def assert_imports(self, *arguments, **options):
        result = self.run_import(*arguments, **options)
        self.assertEqual(result.returncode, 0, result.stderr)
        self.assertEqual(family(json.loads(self.output.read_text())), family(self.original))
        report = verify(self.output)
        self.assertEqual(report["verdict"], "verified")
        return Fraction(report["upper"])

    def assert_fails(self, code, message, *arguments, **options):
        result = self.run_import(*arguments, **options)
        self.assertEqual(result.returncode, code, result.stderr)
        self.assertIn(message, result.stderr)
        self.assertFalse(self.output.exists())

    def test_a_missing_matrix_is_the_transpose(self):
        upper = self.assert_imports("F00.csv", "F01.csv")
        self.assertLess(abs(upper - Fraction(self.original["claim"]["upper"])), 1e-7)

    def test_symbols_and_a_matrix_for_an_illegal_pair(self):
        (self.folder / "zero.txt").write_text("0 0 0\n" * 3)
        self.assert_imports(".,.=F00.csv", "o,.=F10.csv", "o,o=zero.txt", "--citation", "A paper",
                            model=ROOT / "docs/examples/hard-squares.json")
        self.assertEqual(json.loads(self.output.read_text())["meta"]["citation"], "A paper")

    def test_rectangular_matrices_without_symmetry(self):
        self.save("verified-three-spins-rectangular.json")
        self.assert_imports(*self.folder.glob("F*.csv"))

    def test_a_given_claim_is_checked_to_its_last_digit(self):
        self.assert_fails(1, "rejected", "F00.csv", "F01.csv", "--upper", "1.503 050 668 971")
        upper = self.assert_imports("F00.csv", "F01.csv", "--upper", "1.503 050 668 972")
        self.assertEqual(upper, Fraction("1.503050668972"))

    def test_matrices_that_prove_nothing_are_rejected(self):
        (self.folder / "F01.csv").write_text("0 0 0\n" * 3)
        self.assert_fails(1, "positive", "F00.csv", "F01.csv")

    def test_bad_usage(self):
        (self.folder / "small.txt").write_text("1 2\n3 4\n")
        self.assert_fails(2, "F(0,1) is missing", "F00.csv")
        self.assert_fails(2, "F(0,0) is given twice", "F00.csv", "0,0=F01.csv")
        self.assert_fails(2, "cannot tell which", "F00.csv", "small.txt")
        self.assert_fails(2, "cannot tell which", "F00.csv", "0,2=F01.csv")
        self.assert_fails(2, "F(0,1) is 2 x 2, which does not fit", "F00.csv", "0,1=small.txt")
        self.assert_fails(2, "cannot read absent.txt", "F00.csv", "0,1=absent.txt")
        self.assert_fails(2, "comma is ambiguous", "F00.csv", "F01.csv", "--upper", "1,6")
        self.assert_fails(2, "would overwrite the input", "F00.csv", "F01.csv", output="F01.csv")
        self.original["proof"]["circumference"] = 11
        self.assert_fails(2, "must be even", "F00.csv", "F01.csv")
