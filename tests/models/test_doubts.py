"""Files that are easily misread get a warning or a message that names the cause."""
import json
import zipfile
from fractions import Fraction

from support.programs import ROOT, FolderTest, run, verify

FAULTS = ROOT / "tests" / "inputs" / "faults"


def show(model):
    if isinstance(model, dict):
        return run("kappa-generate", "show", "-", input=json.dumps(model))
    return run("kappa-generate", "show", model)


class Models(FolderTest):
    def test_warnings(self):
        for model, cause in [
            (FAULTS / "misread-bond-matrix.json", "weights.adjacent: this looks like a bond matrix"),
            ({"symbols": [0, 1, 2], "weights": {"vertical": [[0, 1, 2], [2, 0, 1], [1, 2, 0]]}},
             "bond matrix"),
            ({"symbols": [0, 1], "forbid": {"adjacent": [[1, 1], [1, 0]]}}, "each row is read as [a, b];"),
            (FAULTS / "misread-weight-left-out.json", 'the last item of ["11", "11"] is read as its weight'),
            ({"symbols": [0, 1], "weights": {"patterns": [["1*", "01"]]}}, "looks like a row"),
            (FAULTS / "misread-left-right-pairs.json", "the pair L, floor stands for floor, L too"),
            ({"symbols": [0, 1], "weights": {"vertical": [[0, 1, 2]]}}, "weights.vertical: the pair 0, 1"),
        ]:
            with self.subTest(cause):
                result = show(model)
                self.assertEqual(result.returncode, 0, result.stderr)
                self.assertIn(cause, result.stderr)
                self.assertTrue(result.stderr.startswith("warning: "))

    def test_what_is_clear_gets_no_warning(self):
        for weights in [{"adjacent": [[0, 0, 2], [1, 1, 2], [2, 2, 2]]}, {"adjacent": [[0, 1, 2]]},
                        {"horizontal": [[0, 1, 2], [1, 0, 2]]}, {"patterns": [["11", 11], ["11", "3/2"]]}]:
            self.assertEqual(show({"symbols": [0, 1, 2], "weights": weights}).stderr, "")

    def test_a_warning_leaves_the_released_reading(self):
        result = run("kappa-generate", "--model", FAULTS / "misread-weight-left-out.json", "--digits", 9,
                     "-o", "-")
        self.assertIn("warning", result.stderr)
        # Rows with the weight 11 for each 11 have the transfer matrix ((1, 1), (1, 11)).
        lower, upper = (Fraction(end) for end in json.loads(result.stdout)["claim"].values())
        self.assertTrue((lower - 6)**2 < 26 < (upper - 6)**2)

    def test_the_border_of_tiles_is_named(self):
        self.assertIn("holds the first symbol, a. Another border",
                      show(FAULTS / "show-counts-zero-wang.json").stdout)

    def test_symbols_beyond_ascii(self):
        path = FAULTS / "message-escaped-symbols.json"
        drawing = show(path).stdout
        self.assertIn("model: Ising β=0.3", drawing)
        self.assertIn("  ↑ ↑ ↑    ↑\n           ↑\n", drawing)
        self.assertIn('"→" is not one of the symbols "↑"', show({"symbols": ["↑"],
                                                                 "forbid": {"words": ["→"]}}).stderr)
        for hidden in "\u202e\u180e\u1680\u20d0\uff0a\U0001e900":
            self.assertTrue(show({"symbols": [hidden, "a"]}).stdout.isascii())

    def test_a_name_in_a_verdict_cannot_imitate_another(self):
        model = json.dumps({"name": "h\u0430rd-squares", "symbols": ["↑", "↓"], "forbid": {"words": ["↑↑↑"]}})
        text = run("kappa-generate", "--model", "-", "--digits", 1, "-o", "-", input=model).stdout
        report = run("kappa-verify", "-", input=text).stdout
        self.assertIn('"h\\xd0\\xb0rd-squares"', report)
        self.assertIn("↑ ↑ ↑", report)

    def test_keywords_in_capitals(self):
        model = self.folder / "model.json"
        model.write_text(json.dumps({"symbols": [0, 1], "lattice": "Triangular", "forbid": {
            "patterns": [{"rows": ["11"], "images": "ALL"}], "words": [{"word": "11", "along": ["Down"]}],
            "offsets": [{"pair": [1, 1], "offset": "Right"}]}}))
        run("kappa-generate", "--model", model, "--digits", 3, "-o", self.folder / "bound.json", check=True)
        for name in model, "hard-hexagons":
            self.assertEqual(verify(self.folder / "bound.json", "--model", name)["verdict"], "verified")
        self.assertNotRegex((self.folder / "bound.json").read_text(), "Triangular|ALL|Down|Right")

    def test_a_windows_code_page(self):
        model = self.folder / "model.json"
        for text in '{\n"name": "café", "symbols": [0]}', '{\n"symbols": ["é"]}', '{\n“symbols”: [0]}':
            model.write_bytes(text.encode("cp1252"))
            self.assertRegex(show(model).stderr, "line 2, .*code page, so save the file as UTF-8")
        model.write_bytes('// café\n{"symbols": [0],}'.encode("cp1252"))
        self.assertRegex(show(model).stderr, "not JSON(?!.*UTF-8)")

    def test_a_scan_over_beta(self):
        words = "kappa-generate", "scan", "--vary", "beta", "--at", 1.2, "--digits", 3, "-o", self.folder
        self.assertIn("name ising-W and vary W, which is the weight exp(J/kT)", run(*words, "--model",
                                                                                    "ising-2").stderr)
        self.assertIn("warning: --vary: beta stands for a Boltzmann weight", run(*words, "--model",
                                                                                 "ising-beta").stderr)
        self.assertIn(">beta, the weight exp(J/kT)<", (self.folder / "density.svg").read_text())


class Matrices(FolderTest):
    def imported(self, *files):
        return run("kappa-generate", "import", "--model", "hard-squares", "--circumference", 4, *files,
                   "-o", "-")

    def test_unrelated_arrays_are_left_out(self):
        for name in "refused-extra-label.npz", "refused-extra-dict.npz":
            result = self.imported(FAULTS / name)
            self.assertEqual(result.returncode, 0, result.stderr)
            self.assertIn("is left out, since it is not named like F", result.stderr)

    def test_a_faulty_array_that_is_needed_is_refused(self):
        with zipfile.ZipFile(self.folder / "bad.npz", "w") as archive:
            archive.writestr("F.npy", "nothing")
            archive.writestr("label.npy", "nothing")
        self.assertIn("F.npy", self.imported(self.folder / "bad.npz").stderr)

    def test_an_archive_of_another_compression_is_not_damaged(self):
        self.assertRegex(self.imported(FAULTS / "message-lzma.npz").stderr, "such as LZMA; save it again")

    def test_repeated_entries_add_up(self):
        (self.folder / "F00.txt").write_text("5 1\n1 5")
        (self.folder / "F01.mtx").write_text("%%MatrixMarket matrix coordinate real general\n2 1 3\n"
                                             "1 1 1.5\n2 1 1\n1 1 2\n")
        proof = json.loads(self.imported(self.folder / "F00.txt", self.folder / "F01.mtx").stdout)["proof"]
        self.assertEqual(proof["F"][1], {"spins": [0, 1], "rows": [["3.5"], ["1"]]})
        self.assertIn("F(0,0): 2 x 2", self.imported(f"0,0={FAULTS / 'refused-repeated-entries.mtx'}").stderr)

    def test_a_banner_that_would_pass_for_a_comment(self):
        late = self.folder / "late.mtx"
        late.write_text("% run 7\n%%MatrixMarket matrix coordinate real general\n2 2 1\n1 1 0.87\n")
        for path in FAULTS / "misread-banner.mtx", late:
            result = self.imported(f"0,0={path}")
            self.assertEqual(result.returncode, 2)
            self.assertIn("looks like a Matrix Market banner", result.stderr)
