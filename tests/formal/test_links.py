"""The table of lemmas in docs/trust.md names what is there, and the examples verify. This needs no Coq."""
import re
import unittest

from support.programs import ROOT, verify

DOCS = ROOT / "docs"
TRUST = (DOCS / "trust.md").read_text(encoding="utf-8")
NAMES = re.findall(r"\[`(\w+)`\]\((\.\./[\w/]+\.(?:v|cpp))\)", TRUST)


class Links(unittest.TestCase):
    def test_each_name_is_defined_in_its_file(self):
        self.assertGreater(len(NAMES), 40)
        for name, path in NAMES:
            start = "^(Theorem|Corollary|Lemma|Definition) " if path.endswith(".v") else r"^ *\w.*\b"
            with self.subTest(name):
                self.assertTrue(re.search(rf"{start}{name}\b", (DOCS / path).read_text(), re.MULTILINE))

    def test_each_main_theorem_is_in_the_table(self):
        for line in (ROOT / "proofs/main-theorems.txt").read_text().split():
            *module, name = line.split(".")
            self.assertIn((name, f"../proofs/{'/'.join(module)}.v"), NAMES)

    def test_the_verifier_accepts_the_examples_for_their_models(self):
        for name, model, width in [("HardSquares", "hard-squares", 1e-10), ("Rll02", "rll-0-2", 1e-4),
                                   ("HardHexagons", "hard-hexagons", 1e-10)]:
            report = verify(ROOT / f"proofs/examples/{name}.json", "--model", model)
            self.assertLessEqual(float(report["upper"]) - float(report["lower"]), width)
            self.assertIn(f"{report['lower']}\n  {report['upper']}.",
                          (ROOT / f"proofs/examples/{name}.v").read_text())
