"""The rules in docs/examples/rules are short, and `show` reproduces their entries in the OEIS."""
import itertools
import json
import re
import unittest

from support.programs import ROOT, run

RULES = ROOT / "docs" / "examples" / "rules"
# From n = 1, mostly by R. H. Hardin. None stands where the entry starts at n = 2.
COUNTS = {
    "A139810": [2, 15, 417, 42176, 15701273],
    "A066864": [2, 6, 42, 524, 13322, 647252],
    "A188767": [2, 16, 240, 7868, 738031],
    "A133515": [1, 11, 291, 28661, 10982565],
    "A133793": [0, 9, 161, 11236, 3270375],
    "A133792": [None, 6, 126, 8950, 2308238],
    "A180761": [2 * count for count in (0, 3, 63, 4475, 1154119)],
    "A295044": [2, 8, 72, 1569, 79855],
    "A183434": [1, 7, 29, 361, 10459, 413450],
    "A197048": [1, 2, 10, 42, 358, 4468],
    "A141243": [2, 16, 94, 1365, 55213],
    "A188600": [2, 16, 211, 4914, 181626],
    "A183595": [None] + [6 * count for count in (6, 204, 17174, 3831324)],
    "A232058": [1, 6, 46, 534, 13538],
    "A028420": [1, 7, 131, 10012, 2810694],
}


def show(model, **options):
    result = run("kappa-generate", "show", model, **options)
    assert result.returncode == 0, result.stderr
    return result.stdout


def square_counts(text):
    return [
        int(count)
        for count in re.findall(r"^  (?:(?:1 x 1)|(?:2 x 2)|(?:3 x 3)|[4-8] x \d) +(\d+)", text, re.M)
    ]


class Counts(unittest.TestCase):
    def test_the_published_counts(self):
        self.assertCountEqual(COUNTS, [path.stem for path in RULES.iterdir()])
        for name, expected in COUNTS.items():
            with self.subTest(name):
                self.assertLessEqual(len((RULES / f"{name}.json").read_text().splitlines()), 10)
                counts = square_counts(show(RULES / f"{name}.json"))[:len(expected)]
                self.assertEqual([None if want is None else got for got, want in zip(counts, expected)],
                                 expected)

    def test_runs_against_brute_force(self):
        def allowed(line):
            return not re.search("0000|101|111", "".join(line))

        rule = {"symbols": [0, 1], "require": {"runs": [{"of": 0, "min": 2, "max": 3}, {"of": 1, "max": 2}]}}
        lines = [line for line in itertools.product("01", repeat=4) if allowed(line)]
        expected = sum(all(map(allowed, zip(*rows))) for rows in itertools.product(lines, repeat=4))
        self.assertEqual(square_counts(show("-", input=json.dumps(rule)))[3], expected)

    def test_show_names_the_method_and_explains_pairs(self):
        self.assertIn("method: temple\n", show("hard-squares"))
        self.assertIn("A pair stands for both of its orders", show("hard-squares"))
        self.assertRegex(show("rll-0-2"), "method: cones.*\n  not temple, because the rule does not fit")
        self.assertNotIn("A pair stands", show("rll-0-2"))
        self.assertIn("method: strips", show("rll-1-2"))

    def test_symbols_of_several_characters_need_spaces(self):
        rule = {"symbols": ["up", "down"], "forbid": {"patterns": [["up * up"]]}}
        self.assertIn("\n  up *  up\n", show("-", input=json.dumps(rule)))
