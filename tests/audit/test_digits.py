"""kappa-audit digits and atlas."""
import json
import shutil

from support.programs import ROOT, FolderTest, run

HARD_SQUARES = ROOT / "certificates/temple/hard-squares-30.json"
HARD_HEXAGONS = ROOT / "tests/verifier/stored/hard-hexagons.json"


class Digits(FolderTest):
    def digits(self, *arguments, **options):
        result = run("kappa-audit", "digits", *arguments, **options)
        self.assertEqual(result.returncode, 0, result.stderr)
        return result.stdout

    def test_the_digits_start_the_published_ones(self):
        # OEIS A085850 and A085851, and their logarithms.
        self.assertEqual(self.digits(HARD_SQUARES), "1.503048082475332264322066329475\n")
        self.assertTrue(self.digits(HARD_SQUARES, "--of", "ln").startswith("0.40749510126068800045"))
        self.assertTrue(self.digits(HARD_SQUARES, "--of", "log2").startswith("0.587891161775"))
        self.assertEqual(self.digits(HARD_HEXAGONS, "--model", "hard-hexagons"), "1.395\n")

    def test_a_b_file_is_numbered_as_in_the_oeis(self):
        self.assertEqual(self.digits(HARD_HEXAGONS, "--b-file"), "1 1\n2 3\n3 9\n4 5\n")
        self.assertEqual(self.digits(HARD_HEXAGONS, "--of", "ln", "--b-file"), "0 3\n1 3\n2 3\n")

    def test_a_negative_logarithm_is_truncated_towards_zero(self):
        rule = json.dumps({"symbols": [0], "weights": {"site": {"0": "0.97"}}})
        text = run("kappa-generate", "--model", "-", "--digits", 6, "-o", "-", input=rule).stdout
        self.assertTrue(self.digits("-", "--of", "ln", input=text).startswith("-0.030459"))
        lines = self.digits("-", "--of", "ln", "--b-file", input=text).splitlines()
        self.assertEqual(lines[:3], ["# The number is negative.", "-1 3", "0 0"])

    def test_nothing_is_printed_without_a_proof(self):
        false = json.loads(HARD_HEXAGONS.read_text()) | {"claim": {"lower": "1.39548", "upper": "1.39549"}}
        for arguments, text, code in [(["-"], json.dumps(false), 1), ([HARD_HEXAGONS, "--model",
                                                                       "nak"], "", 1),
                                      ([ROOT / "tests/cases/verified-hard-squares-m12.json"], "", 3)]:
            result = run("kappa-audit", "digits", *arguments, input=text)
            self.assertEqual((result.returncode, result.stdout), (code, ""))

    def test_the_atlas_has_a_row_for_each_model_and_refuses_a_changed_file(self):
        for path in HARD_SQUARES, HARD_HEXAGONS, ROOT / "tests/cases/verified-hard-squares-m12.json":
            shutil.copy(path, self.folder)
        self.assertEqual(run("kappa-audit", "manifest", self.folder).returncode, 0)
        command = "kappa-audit", "atlas", self.folder / "manifest.json", "--markdown", "-"
        rows = run(*command).stdout.splitlines()[2:]
        self.assertEqual([row.count("<details>") for row in rows], [1, 2])
        self.assertIn("kappa-verify hard-hexagons.json --model hard-hexagons", rows[0])
        self.assertIn("1.503048082475332264322066329475…", rows[1])
        with open(self.folder / "hard-hexagons.json", "a") as file:
            file.write("\n")
        self.assertEqual(run(*command).returncode, 1)

    def test_a_folder_with_the_name_of_a_command_is_still_audited(self):
        (self.folder / "atlas").mkdir()
        shutil.copy(HARD_HEXAGONS, self.folder / "atlas")
        self.assertIn("1 passed", run("kappa-audit", "atlas", cwd=self.folder).stdout)
