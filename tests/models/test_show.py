"""kappa-generate show and models, against published counts and brute force."""
import itertools
import json
import math
import re
import unittest
from fractions import Fraction

from support.programs import ROOT, run

# Configurations on n x n sites from n = 2, on a free grid and on a torus, from the OEIS.
COUNTS = {
    "hard-squares": ([7, 63, 1234, 55447, 5598861, 1280128950, 660647962955],  # A006506
                     [7, 34, 743, 25531, 2406862, 464483559, 213256442503]),  # A027683
    "non-attacking-kings": ([5, 35, 314, 6427, 202841, 12727570, 1355115601],  # A063443
                            [5, 10, 133, 1411, 42938, 1796859, 157763829]),  # A067958
    "rwim": ([7, 77, 1152, 56549, 3837761, 806190208, 251170142257],  # A067963
             [7, 22, 547, 9021, 812830, 70046159, 24082448515]),  # A067959
}


class Show(unittest.TestCase):
    def show(self, *arguments, **options):
        result = run("kappa-generate", "show", *arguments, **options)
        self.assertEqual(result.returncode, 0, result.stderr)
        return result.stdout

    def counts(self, *arguments, **options):
        rows = re.findall(r"^  (\d) x (\d) +(\S+) +(\S+)$", self.show(*arguments, **options), re.M)
        return {(int(height), int(width)): (free, torus) for height, width, free, torus in rows}

    def test_published_counts(self):
        for name, (free, torus) in COUNTS.items():
            counts = self.counts(ROOT / f"docs/examples/{name}.json")
            self.assertEqual([counts[n, n] for n in range(2, 9)], list(zip(map(str, free), map(str, torus))))

    def test_the_orientation_of_rwim(self):
        counts = self.counts("--model", "rwim")
        self.assertEqual((counts[2, 3][0], counts[3, 2][0]), ("19", "17"))  # A228683

    def test_a_weighted_torus_against_brute_force(self):
        model = {"symbols": [0, 1], "weights": {"site": {"1": "1/3"}, "horizontal": [[0, 1, 2]],
                                                "vertical": [[0, 1, 5]]}}
        counts = self.counts("-", input=json.dumps(model))
        for height, width in (2, 3), (3, 2), (3, 3):
            sites = list(itertools.product(range(height), range(width)))
            grids = (dict(zip(sites, spins)) for spins in itertools.product([0, 1], repeat=len(sites)))
            total = sum(math.prod(Fraction(1, 3) ** s[i, j] * 2 ** (s[i, j] != s[i, (j + 1) % width])
                                  * 5 ** (s[i, j] != s[(i + 1) % height, j]) for i, j in sites)
                        for s in grids)
            self.assertEqual(counts[height, width], (str(2 ** len(sites)), str(total)))

    def test_the_encoding_of_the_even_constraint(self):
        """A grid of bits has two encodings, times two for each row or column of zeros."""
        counts = self.counts(ROOT / "docs/examples/even.json")
        for n in 2, 3, 4:
            words = {w for w in itertools.product("01", repeat=n) if not re.search("10(00)*1", "".join(w))}
            grids = (rows for rows in itertools.product(words, repeat=n) if words.issuperset(zip(*rows)))
            total = sum(2 * 2 ** [*rows, *zip(*rows)].count(("0",) * n) for rows in grids)
            self.assertEqual(counts[n + 1, n + 1][0], str(total))

    def test_the_drawing(self):
        text = self.show(ROOT / "docs/examples/non-attacking-kings.json")
        self.assertIn("allowed faces: 5 of 16\n\n"
                      "  . .   . .   . .   . K   K .\n"
                      "  . .   . K   K .   . .   . .\n", text)
        self.assertIn("and a quarter turn", text)
        self.assertIn("but not a quarter turn", self.show("rwim"))

    def test_a_large_model_is_cut_short(self):
        self.assertIn("and 160 more", self.show("colourings-5"))

    def test_every_listed_model_exists(self):
        listing = run("kappa-generate", "models").stdout
        names = [line.split()[-1] if "as in" in line else line.split()[0]
                 for line in listing.splitlines() if line.startswith("  ")]
        self.assertEqual(len(names), 13)
        for name in names:
            self.assertIn(f"model: {name} (built in)\n", self.show(name))

    def test_control_characters_never_reach_the_terminal(self):
        model = {"name": "a\x1b[2Jb\u009b", "symbols": ["\x07", "\r\x1b"]}
        faulty = {**model, "weights": {"site": {"\b": 1}}}
        refused = run("kappa-generate", "show", "-", input=json.dumps(faulty))
        self.assertEqual(refused.returncode, 2)
        for text in self.show("-", input=json.dumps(model)), refused.stderr:
            self.assertIn("\\x1b", text)
            self.assertRegex(text, r"\A[ -~\n]*\Z")
