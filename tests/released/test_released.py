"""Files that a released main wrote, in a folder named after its commit, still open whole."""
import json
import math
import shutil
from fractions import Fraction

from generator.runs import ising_by_onsager
from support.programs import ROOT, FolderTest, run, verify

# Baxter's estimate for hard squares (OEIS A085850), cut to 40 decimals.
KAPPA = Fraction("1.5030480824753322643220663294755536893857")


class ReleaseTest(FolderTest):
    def setUp(self):
        super().setUp()
        shutil.copytree(ROOT / "tests" / "released" / self.commit, self.folder, dirs_exist_ok=True)

    def call(self, *words):
        return run(*words, cwd=self.folder)


class Version2(ReleaseTest):
    commit = "669c273"

    def test_certificates_prove_their_claims(self):
        for name, options in ("cones", ["--model", self.folder / "rule.json"]), ("phases", []), ("strips",
                                                                                                 []):
            report = verify(self.folder / f"{name}.json", *options)
            claim = json.loads((self.folder / f"{name}.json").read_text())["claim"]
            self.assertEqual({side: report[side] for side in claim}, claim)

    def test_the_scan_passes_its_audit_and_is_reused(self):
        self.assertEqual(self.call("kappa-audit", "scan").returncode, 0)
        table = (self.folder / "scan/scan.csv").read_text()
        result = self.call("kappa-generate", "scan", "--model", "ising-W", "--vary", "W", "--at", 1.1, 1.2,
                           "--digits", 6, "-o", "scan")
        self.assertEqual((result.stderr.count("reusing"), result.stdout), (6, table))

    def resumed(self, name, model, digits):
        result = self.call("kappa-generate", "--model", model, "--digits", digits, "-o", name)
        self.assertEqual(result.returncode, 0, result.stderr)
        self.assertIn(f"resuming from {name}.checkpoint", result.stderr)
        report = verify(self.folder / name, "--model", model)
        lower, upper = Fraction(report["lower"]), Fraction(report["upper"])
        self.assertLessEqual(upper - lower, Fraction(1, 10**digits))
        return lower, upper

    def test_the_checkpoint_of_cones_resumes(self):
        lower, upper = self.resumed("cones-resumed.json", "hard-hexagons", 20)
        self.assertTrue(lower < Fraction("1.39548597247930273522950066356688806895") < upper)  # OEIS A085851

    def test_the_checkpoint_with_phases_resumes(self):
        lower, _ = self.resumed("phases-resumed.json", "ising-2", 80)
        self.assertAlmostEqual(float(lower), ising_by_onsager(math.log(2)), 13)


class Version1(ReleaseTest):
    commit = "7928600"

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
