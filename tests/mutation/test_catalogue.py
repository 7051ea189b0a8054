"""The mutants and docs/trust.md still describe the source. This compiles nothing."""
import re
import subprocess
import unittest

from .catalogue import ROOT, VERIFIER, all_mutants

MUTANTS = all_mutants()
TRUST = (ROOT / "docs" / "trust.md").read_text()


def enclosing_definition(place):
    """The first line of the last function or class that starts in the first column, up to the place."""
    up_to_line_end = place.string[:place.string.index("\n", place.start())]
    return re.findall(r"^(?:\w.*\(|struct |class ).*", up_to_line_end, re.MULTILINE)[-1]


def number(text):
    return int(text.replace(",", ""))


class Catalogue(unittest.TestCase):
    def test_each_mutant_changes_one_place(self):
        self.assertGreaterEqual(len(MUTANTS), 60)
        self.assertEqual(len({mutant.name for mutant in MUTANTS}), len(MUTANTS))
        for mutant in MUTANTS:
            with self.subTest(mutant.name):
                self.assertEqual(len(mutant.places()), 1, f"{mutant.old} in {mutant.file}")
                self.assertNotEqual(mutant.old.split(), mutant.new.split())

    def test_each_mutant_names_a_test_or_a_reason(self):
        for mutant in MUTANTS:
            with self.subTest(mutant.name):
                self.assertNotEqual(bool(mutant.killer), bool(mutant.equivalent))
                if test := mutant.killer:
                    definition = f"def {test.name}(" if test.path.suffix == ".py" else f'("{test.name}"'
                    self.assertTrue(definition in test.path.read_text(), f"there is no test {test}")

    def test_the_tables_of_hypotheses(self):
        by_name = {mutant.name: mutant for mutant in MUTANTS}
        tables = re.findall(r"^\| hypothesis .*\n.*\n((?:\|.*\n)+)", TRUST, re.MULTILINE)
        rows = "".join(tables).splitlines()
        self.assertGreaterEqual(len(rows), 30)
        for row in rows:
            with self.subTest(row):
                _, function, name, test = (cell.strip(" `") for cell in row.strip("|").split("|"))
                self.assertIn(function, enclosing_definition(by_name[name].places()[0]))
                self.assertEqual(test, str(by_name[name].killer))

    def test_the_count_of_mutants(self):
        equivalent = sum(1 for mutant in MUTANTS if mutant.equivalent)
        claim = f"{len(MUTANTS)} mutants: {len(MUTANTS) - equivalent} killed, {equivalent} equivalent"
        self.assertTrue(claim in TRUST, f"docs/trust.md should say: {claim}")

    def test_the_sizes_are_right_to_a_tenth(self):
        command = re.search(r"^    (cat .*)", TRUST, re.MULTILINE)[1]
        rows = re.findall(r"^\|[^|]*\| `([^`]+)` \| ([\d,]+) \|(?: \*\*([\d,]+)\*\* \|)?$", TRUST, re.M)
        shared = sum(number(stated) for _, stated, total in rows if not total)
        self.assertGreater(shared, 0)
        for paths, stated, total in rows:
            counted = int(subprocess.check_output(command.replace("PATHS", paths), shell=True, cwd=VERIFIER))
            self.assertAlmostEqual(number(stated), counted, delta=counted / 10, msg=paths)
            if total:
                self.assertEqual(number(total), shared + number(stated), paths)
        listed = {path for paths, _, _ in rows for path in paths.split()}
        parts = {str(source.parent.relative_to(VERIFIER)) for pattern in ("*/*.cpp", "methods/*/*.cpp")
                 for source in VERIFIER.glob(pattern)}
        self.assertEqual(parts - listed, {"advice"}, "each other part needs a row")
