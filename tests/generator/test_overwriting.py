"""-o always writes its file, and keeps an earlier certificate that said more."""
import shutil

from support.programs import ROOT, FolderTest, run, verify

THIRTY = ROOT / "certificates" / "temple" / "hard-squares-30.json"
ENUMERATED = ROOT / "tests" / "cases" / "verified-hard-squares-m12.json"


class Overwriting(FolderTest):
    def write(self, *arguments):
        result = run("kappa-generate", *arguments, "-o", "bound.json", cwd=self.folder)
        self.assertEqual(result.returncode, 0, result.stderr)
        return result.stderr

    def kept(self):
        return {path.name: path.read_bytes() for path in self.folder.glob("bound.old*")}

    def test_every_command_keeps_a_stronger_certificate(self):
        for name in "F00.txt", "F01.txt":
            (self.folder / name).write_text("1")
        for command in (["--model", "hard-squares", "--digits", 5], ["hints", ENUMERATED], [
                "expand", "hard-squares"
        ], ["--model", "hard-squares", "--method", "collatz-wielandt", "--size", 2, "--circumference",
                4], ["import", "--model", "hard-squares", "--circumference", 4, "F00.txt", "F01.txt"]):
            shutil.copy(THIRTY, self.folder / "bound.json")
            self.assertIn("does not reach, so it is kept as bound.old.json", self.write(*command))
            self.assertEqual(self.kept(), {"bound.old.json": THIRTY.read_bytes()})
            self.assertNotEqual((self.folder / "bound.json").read_bytes(), THIRTY.read_bytes())
            (self.folder / "bound.old.json").unlink()

    def test_another_model_is_kept_without_replacing_what_was_kept_before(self):
        shutil.copy(THIRTY, self.folder / "bound.json")
        self.assertIn("is about another model", self.write("--model", "nak", "--digits", 5))
        self.assertIn("kept as bound.old-2.json", self.write("--model", "rwim", "--digits", 5))
        models = [verify(self.folder / f"bound{part}.json")["model"] for part in (".old", ".old-2", "")]
        self.assertEqual(models, ["hard-squares", "non-attacking-kings", "rwim"])

    def test_a_certificate_of_a_later_version_is_kept(self):
        later = b'{"format": "kappa-certificate", "version": 99}'
        (self.folder / "bound.json").write_bytes(later)
        self.write("--model", "nak", "--digits", 5)
        self.assertEqual(self.kept(), {"bound.old.json": later})

    def test_nothing_is_kept_when_nothing_is_lost(self):
        (self.folder / "bound.json").touch()
        for digits in 5, 5, 15:
            self.assertNotIn("kept", self.write("--model", "nak", "--digits", digits))
        self.assertEqual(self.kept(), {})
