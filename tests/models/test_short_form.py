"""The short form expands to the weights that its rules describe, or is refused with what to write."""
import itertools
import json
import math
import random
from fractions import Fraction

from support.programs import ROOT, FolderTest, run, verify

EXAMPLES = ROOT / "docs/examples"


def expand(model, *arguments):
    if isinstance(model, dict):
        return run("kappa-generate", "expand", "-", *arguments, input=json.dumps(model))
    return run("kappa-generate", "expand", model, *arguments)


def fourth_powers(table):
    """The fourth power of each face's weight, which is rational with the site weights included."""
    site = [Fraction(z) for z in table.get("site_weights", [1] * table["spins"])]
    return {tuple(face): Fraction(weight) ** 4 * math.prod(site[spin] for spin in face)
            for *face, weight in table["faces"]}


def fourth_powers_by_definition(model):
    """For symbols 0, 1, ... and rules without wildcards."""
    weights = model["weights"]

    def pair(kind, a, b):
        return math.prod(Fraction(w) for *ends, w in weights.get(kind, []) if sorted(ends) == sorted([a, b]))

    result = {}
    for a, b, c, d in itertools.product(model["symbols"], repeat=4):
        sides = (pair("horizontal", a, b) * pair("horizontal", c, d)
                 * pair("vertical", a, c) * pair("vertical", b, d))
        sites = math.prod(Fraction(weights.get("site", {}).get(str(s), 1)) for s in (a, b, c, d))
        result[a, b, c, d] = sides ** 2 * (pair("diagonal", a, d) * pair("diagonal", b, c)) ** 4 * sites
    return {face: weight for face, weight in result.items() if weight}


class Expansion(FolderTest):
    def table(self, model, *arguments):
        result = expand(model, *arguments)
        self.assertEqual(result.returncode, 0, result.stderr)
        return json.loads(result.stdout)

    def refusal(self, model, *arguments):
        result = expand(model, *arguments)
        self.assertEqual((result.returncode, result.stdout), (2, ""), result.stderr)
        return result.stderr

    def test_typed_pairs_give_exactly_the_built_in_models(self):
        for name in "hard-squares", "non-attacking-kings", "rwim":
            self.assertEqual(self.table(EXAMPLES / f"{name}.json"), self.table(name))
        typed = {"name": "widom-rowlinson", "symbols": [".", "A", "B"], "forbid": {"adjacent": [["A", "B"]]}}
        self.assertEqual(self.table(typed), self.table("widom-rowlinson"))

    def test_the_verifier_takes_the_expansion(self):
        self.assertEqual(expand(EXAMPLES / "rwim.json", "-o", self.folder / "faces.json").returncode, 0)
        for case, verdict in ("rwim-row-m10", "verified"), ("hard-squares-m12", "rejected"):
            report = verify(ROOT / f"tests/cases/verified-{case}.json", "--model", self.folder / "faces.json")
            self.assertEqual(report["verdict"], verdict)

    def test_random_weights_match_their_definition(self):
        rng = random.Random(4)
        for _ in range(40):
            symbols = list(range(rng.randint(1, 4)))

            def rules():
                """Squares times s(a) s(b), whose roots fit into the site weights."""
                s = [rng.choice([1, 2, 3, Fraction(5, 6)]) for _ in symbols]
                return [[a, b, str(s[a] * s[b] * Fraction(rng.randint(a + b == 0, 4), 6) ** 2)]
                        for a, b in itertools.combinations_with_replacement(symbols, 2)]

            model = {"symbols": symbols, "weights": {
                "horizontal": rules(), "vertical": rules(), "diagonal": rules(), "site": {"0": "2/7"}}}
            self.assertEqual(fourth_powers(self.table(model)), fourth_powers_by_definition(model), model)

    def test_ising_bonds_without_rational_roots(self):
        model = {"symbols": [0, 1], "weights": {"horizontal": [[0, 0, "5/4"], [1, 1, "5/4"], [0, 1, "4/5"]],
                                                "vertical": [[0, 0, "3/2"], [1, 1, "3/2"], [1, 0, "2/3"]]}}
        self.assertEqual(fourth_powers(self.table(model)), fourth_powers(self.table("ising-5/4x3/2")))
        model = {"symbols": [0, 1], "weights": {"horizontal": [[0, 1, 2]], "vertical": [[0, 1, 3]]}}
        self.assertEqual(fourth_powers(self.table(model)), fourth_powers_by_definition(model))

    def test_an_irrational_root_has_no_face_table(self):
        message = self.refusal({"symbols": [0, 1], "weights": {"adjacent": [[1, 1, 2]]}})
        self.assertIn("a face table of rationals cannot hold that", message)

    def test_wildcards_alternatives_and_overlapping_patterns(self):
        table = self.table({
            "symbols": ["a", "b", "c"],
            "forbid": {"vertical": [["c", "*"]], "patterns": [[["b", "b"], ["b", "b"]]]},
            "weights": {"vertical": [["*", "*", 2]],
                        "patterns": [[["a", "a"], ["*", ["a", "b"]], 3], [["*", "*"], ["a", "a"], 3]]}})
        expected = {face: (2 * 3 ** ((face[:2] == (0, 0)) + (face[2:] == (0, 0)))) ** 4
                    for face in itertools.product([0, 1], repeat=4) if face != (1, 1, 1, 1)}
        self.assertEqual(fourth_powers(table), expected)

    def test_fugacity_gets_its_own_name(self):
        self.assertEqual(self.table("Hard-Squares", "--fugacity", "2.0"),
                         self.table(EXAMPLES / "face-table.json"))
        self.assertEqual(self.table("nak", "--fugacity", 1), self.table("nak"))
        table = self.table("widom-rowlinson", "--fugacity", "1/3")
        self.assertEqual((table["name"], table["site_weights"]),
                         ("widom-rowlinson at fugacity 1/3", ["1", "1/3", "1/3"]))
        for model, fugacity, message in [
            ("rwim", 0, "must be positive"), ("rwim", "0,5", "comma is ambiguous"),
            ("rwim", "1 1/2", "a space may only"), ("rwim", "1 5", "a space may only"),
            ("colourings-4", 2, "not a lattice gas"), ("ising-2", 2, "not a lattice gas"),
        ]:
            self.assertIn(message, self.refusal(model, "--fugacity", fugacity))

    def test_the_methods_on_rings_name_the_face_that_breaks_a_mirror(self):
        result = run("kappa-generate", "--model", EXAMPLES / "hard-hexagons.json", "--method", "temple",
                     "-o", "-")
        self.assertEqual(result.returncode, 2)
        self.assertIn('the face [[".", "o"], ["o", "."]] is allowed, but its left-right mirror image '
                      '[["o", "."], [".", "o"]] is forbidden', result.stderr)

    def test_faults_name_the_place_and_the_cause(self):
        many = list(range(32))
        for fields, message in [
            ({"symbols": [0, 0]}, 'symbols[1]: "0" is repeated'),
            ({"symbols": ["*"]}, "symbols[0]: \"*\" is the wildcard"),
            ({"symbols": [""]}, "symbols[0]: a symbol has 1 to 40 bytes"),
            ({"symbols": [None]}, "symbols[0]: expected a symbol"),
            ({"symbols": many + [32]}, "symbols: expected 1 to 32 items"),
            ({"version": 2}, "version: this release reads version 1 only"),
            ({"forbidden": {}}, "forbidden: unknown key"),
            ({"forbid": {"horizontl": []}}, "forbid.horizontl: unknown key"),
            ({"forbid": {"vertical": [1, 1]}}, 'forbid.vertical[0]: expected a rule like ["a", "b"]'),
            ({"forbid": {"vertical": [[1, 2]]}}, 'vertical[0][1]: "2" is not one of the symbols "0", "1"'),
            ({"forbid": {"patterns": [[[1], [1, 1]]]}}, "forbid.patterns[0][1]: expected 1 cells"),
            ({"forbid": {"patterns": [["1*1"]]}}, "does not fit on a 2x2 face"),
            ({"forbid": {"patterns": ["11"]}}, "patterns[0]: expected a pattern as a list of rows"),
            ({"forbid": {"patterns": [["12"]]}}, 'patterns[0][0]: "2" is not one of the symbols'),
            ({"forbid": {"patterns": [["1" * 33]]}}, "the length is beyond the limit of 32"),
            ({"forbid": {"patterns": [{"rows": ["1"], "weight": 2}]}}, 'belongs under "weights"'),
            ({"forbid": {"patterns": [{"rows": ["1"], "images": "x"}]}}, "images: expected mirrors"),
            ({"weights": {"words": [{"word": "11"}]}}, 'words[0]: the key "weight" is missing'),
            ({"forbid": {"words": [{"word": "11", "along": ["north"]}]}}, "along[0]: expected right"),
            ({"forbid": {"offsets": [{"pair": [1, 1], "offset": [0, 0]}]}}, "a step must leave its site"),
            ({"require": {"runs": [{"of": 0}]}}, 'runs[0]: needs "min" or "max"'),
            ({"require": {"runs": [{"of": 0, "min": 3, "max": 2}]}}, "max: expected an integer from 3"),
            ({"require": {"neighbours": [{"of": 0}]}}, 'neighbours[0]: needs either "count"'),
            ({"require": {"neighbours": [{"of": 0, "count": 5}]}}, "count: expected an integer from 0 to 4"),
            ({"require": {"neighbours": [{"of": 0, "min": 1, "among": 6}]}}, "among: expected the lattice's"),
            ({"lattice": "hexagonal"}, "lattice: expected square, triangular, honeycomb or kagome"),
            ({"lattice": "kagome", "forbid": {"words": ["11"]}}, "needs the square or the triangular"),
            ({"lattice": "triangular", "forbid": {"diagonal": []}}, "diagonal: this needs the square"),
            ({"tiles": ["000"]}, "tiles[0]: expected 4 edges"),
            ({"tiles": ["0*00", "0100"]}, "tiles[1]: a tile is repeated"),
            ({"tiles": ["0000"], "forbid": {"adjacent": []}}, "the tiles hold the whole rule"),
            ({"tensor": [[1, 1], [1, 1]]}, "tensor[0][0]: expected an array"),
            ({"fugacity": 0}, "fugacity: must be positive"),
            ({"forbid": {"diagonal": [["*", "*"]]}}, "every face is forbidden"),
            ({"weights": {"site": {"1": 0}}}, "weights.site.1: a site weight must be positive"),
            ({"weights": {"site": {"1": "0,5"}}}, 'weights.site.1: "0,5": a comma'),
            ({"weights": {"diagonal": [[1, 1, 0, 5]]}}, "weights.diagonal[0]: expected a rule like"),
            ({"weights": {"diagonal": [[1, 1, -1]]}}, "diagonal[0][2]: a weight must not be negative"),
            ({"weights": {"vertical": [[0, 1, 4], [1, 0, 9]]}}, '[1]: the pair "1", "0" already weighs 4'),
            ({"weights": {"vertical": [[0, 1, 0], [1, 0, 9]]}}, '[1]: the pair "1", "0" already weighs 0'),
            ({"weights": {"vertical": [[0, 1, 9], [1, 0, 0]]}}, '[1]: the pair "1", "0" already weighs 9'),
            ({"weights": {"diagonal": [[1, 1, "1e9000"]]}}, "more than the limit of 10000 binary digits"),
            ({"weights": {"patterns": [[[0, 0], [0, 0], "1e300"]] * 99999}}, "limit of 10000 binary digits"),
            ({"name": "RWIM"}, "name: \"RWIM\" is a built-in name"),
            ({"name": "x" * 1001}, "name: longer than the limit"),
            ({"symbols": many, "forbid": {"patterns": [[[many[1:]] * 5]]}}, "[0]: the rules match"),
            ({"symbols": many, "weights": {"diagonal": [["*", "*", "1e99"]]}}, "the rule is too large"),
        ]:
            with self.subTest(message):
                self.assertIn(message, self.refusal({"symbols": [0, 1], **fields}))

    def test_other_files_and_names(self):
        self.assertIn("`kappa-generate models` lists", self.refusal("hard-square"))
        self.assertIn("this is a certificate", self.refusal(ROOT / "tests/cases/verified-rwim-temple.json"))
        typed = self.folder / "typed.json"
        typed.write_text('{"symbols": [0]}')
        self.assertIn("would overwrite the input", self.refusal(typed, "-o", typed))
        self.assertEqual(typed.read_text(), '{"symbols": [0]}')

    def test_pairs_on_the_diagonals_keep_the_growth_rate(self):
        model = {"symbols": [0, 1], "forbid": {"diagonal": [[1, 1]]}}
        result = run("kappa-generate", "--model", "-", "--digits", 8, "-o", "-", input=json.dumps(model))
        report = verify("-", input=result.stdout)
        hard_squares = Fraction("1.50304808247533226432")  # Baxter's estimate, OEIS A085850
        self.assertTrue(Fraction(report["lower"]) < hard_squares < Fraction(report["upper"]))
