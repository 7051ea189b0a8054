"""Files that a released main wrote, in a folder named after its commit, still open whole."""
import json
import shutil
from fractions import Fraction

from support.programs import ROOT, FolderTest, run, verify

# Baxter's estimate for hard squares (OEIS A085850), cut to 40 decimals.
KAPPA = Fraction("1.5030480824753322643220663294755536893857")


class Version1(FolderTest):
    def setUp(self):
        super().setUp()
        shutil.copytree(ROOT / "tests" / "released" / "7928600", self.folder, dirs_exist_ok=True)

    def call(self, *words):
        return run(*words, cwd=self.folder)

    def test_certificates_prove_their_claims(self):
        for name in "temple.json", "ring.json":
            report = verify(self.folder / name)
            self.assertEqual(report["verdict"], "verified")
            claim = json.loads((self.folder / name).read_text())["claim"]
            self.assertEqual({side: report[side] for side in claim}, claim)

    def test_the_model_keeps_its_weights(self):
        expanded = self.call("kappa-generate", "expand", "model.json").stdout
        self.assertEqual(expanded, (self.folder / "model-expanded.json").read_text())

    def test_the_manifest_still_pins_its_files(self):
        result = self.call("kappa-audit", "--manifest", "manifest.json", "--json")
        self.assertEqual(result.returncode, 0, result.stdout)
        self.assertEqual([entry["pinned"] for entry in json.loads(result.stdout)["certificates"]],
                         [True, True])

    def test_old_receipts_fit_beside_new_ones(self):
        before = {path: path.read_bytes() for path in (self.folder / "receipts").iterdir()}
        self.assertEqual(self.call("kappa-audit", "missing", "ring.json", "receipts").stdout, "3\n")
        report = json.loads(self.call("kappa-audit", "resume", "ring.json", "receipts", "--json").stdout)
        self.assertEqual(report["verdict"], "verified")
        self.assertEqual(report["states"], verify(self.folder / "ring.json")["states"])
        self.assertEqual({path: path.read_bytes() for path in before}, before)

    def test_the_checkpoint_resumes(self):
        result = self.call("kappa-generate", "--model", "hard-squares", "--digits", 60, "-o", "resumed.json")
        self.assertEqual(result.returncode, 0, result.stderr)
        self.assertIn("resuming from resumed.json.checkpoint", result.stderr)
        report = verify(self.folder / "resumed.json")
        lower, upper = Fraction(report["lower"]), Fraction(report["upper"])
        self.assertTrue(KAPPA < lower < upper < KAPPA + Fraction(1, 10**40))
        self.assertLessEqual(upper - lower, Fraction(1, 10**60))
