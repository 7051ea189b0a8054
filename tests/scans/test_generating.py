"""kappa-generate scan, against free energies and densities that are known in closed form."""
import csv
import json
import math
from decimal import Decimal
from xml.etree import ElementTree

import jsonschema

from scans.scans import ROWS, audit, decimal, ends, load, scan
from support.programs import ROOT, FolderTest


def hard_core_chain(z):
    root = (1 + 4 * z).sqrt()
    return ((1 + root) / 2).ln(), (1 - 1 / root) / 2


def onsager(weight):
    """ln kappa by the midpoint rule, and minus the energy in units of J by the arithmetic-geometric mean."""
    sinh, cosh = (weight**2 - weight**-2) / 2, (weight**2 + weight**-2) / 2
    k = 2 * sinh / cosh**2
    mean = sum(math.log((1 + math.sqrt(1 - (k * math.sin(math.pi * (i + 0.5) / 400))**2)) / 2)
               for i in range(400)) / 400
    a, b = 1, math.sqrt(1 - k * k)
    for _ in range(10):
        a, b = (a + b) / 2, math.sqrt(a * b)
    return math.log(2 * cosh) + mean / 2, cosh / sinh * (1 + (2 * (sinh / cosh)**2 - 1) / a)


class Generating(FolderTest):
    def check(self, model, exact, *arguments, width="1e-4", code=0):
        """Each bar holds the exact value, is narrow, and passes the audit."""
        folder = self.folder / str(len(list(self.folder.iterdir())))
        result = scan(folder, model, *arguments)
        self.assertEqual(result.returncode, code, result.stderr)
        for point in load(folder)["points"]:
            for key, value in zip(["ln_kappa", "density"], exact(decimal(point["value"])), strict=True):
                lower, upper = ends(point[key])
                self.assertTrue(lower <= value <= upper, (point, key, value))
                self.assertLessEqual(upper - lower, Decimal(width), point)
        self.assertEqual(audit(folder)["scans"][0]["verdict"], "verified")
        return folder

    def test_the_hard_core_chain(self):
        folder = self.check(ROWS, hard_core_chain, "--from", "1/10", "--to", 10, "--points", 5,
                            "--digits", 16, width="1e-7")
        values = [point["value"] for point in load(folder)["points"]]
        self.assertEqual(values, ["0.1", "0.316", "1", "3.16", "10"])

    def test_onsagers_energy(self):
        self.check("ising-W", lambda w: onsager(float(w)), "--vary", "W", "--at", "5/4", "0.9", "1.1")

    def test_one_ising_coupling_of_two(self):
        for name in "ising-Bx1", "ising-1xB":
            self.check(name, lambda w: ((w + 1 / w).ln(), (w * w - 1) / (w * w + 1)), "--vary", "B",
                       "--at", "4/3")

    def test_a_named_weight_in_each_kind_of_place(self):
        def free(t):
            return (1 + t).ln(), t / (1 + t)

        bits = {"symbols": [0, 1]}
        faces = [[a, b, c, d, 1] for a in (0, 1) for b in (0, 1) for c in (0, 1) for d in (0, 1)]
        cases = [
            ({**bits, "fugacity": "t"}, free),
            ({**bits, "lattice": "honeycomb", "weights": {"site": {"1": "t"}}}, free),
            ({"symbols": [0, "t"], "weights": {"horizontal": [[0, 0, "t"], ["t", "t", "t"]]}}, free),
            ({**bits, "weights": {"patterns": [["1", "t"]]}}, free),
            ({**bits, "weights": {"words": [{"word": "1", "along": ["right"], "weight": "t"}]}}, free),
            ({"name": "table", "spins": 2, "faces": faces, "site_weights": [1, "t"]}, free),
            ({"name": "table", "spins": 1, "faces": [[0, 0, 0, 0, "t^2"]]}, lambda t: (2 * t.ln(), 2)),
            ({"symbols": [0], "tiles": [{"edges": "0000", "weight": "1/t"}]}, lambda t: (-t.ln(), -1)),
            ({"symbols": [0], "tensor": [[[["t^-3"]]]]}, lambda t: (-3 * t.ln(), -3)),
            ({**bits, "weights": {"site": {"0": "3/2*t^2", "1": "5/t"}}},
             lambda t: ((3 * t * t / 2 + 5 / t).ln(), (3 * t * t - 5 / t) / (3 * t * t / 2 + 5 / t)))]
        for model, exact in cases:
            with self.subTest(model=model):
                self.check(model, exact, "--vary", "t", "--at", "3/2", "--digits", 8, width="1e-2")

    def test_a_first_order_transition_keeps_both_slopes(self):
        frozen = {"symbols": [0, 1], "forbid": {"adjacent": [[0, 1]]}}
        result = scan(self.folder, frozen, "--at", 1, "--digits", 4, "--budget", 0.001)
        self.assertIn(result.returncode, (0, 3), result.stderr)
        self.assertEqual(ends(load(self.folder)["points"][0]["density"]), (0, 1))

    def test_a_point_that_falls_short_keeps_a_true_bar_and_is_not_run_again(self):
        arguments = "hard-hexagons", "--at", "1e-10", 1, "--digits", 24, "--budget", 0.0012
        first = scan(self.folder, *arguments)
        self.assertEqual(first.returncode, 3, first.stderr)
        self.assertIn("not reached at or beside fugacity 1;", first.stderr)
        # The series z - 7z^2 + ..., and the density of Baxter's solution.
        densities = Decimal("1e-10") - Decimal("7e-20"), Decimal("0.162432921397488")
        widths = []
        for point, density in zip(load(self.folder)["points"], densities, strict=True):
            lower, upper = ends(point["density"])
            self.assertTrue(lower <= density <= upper, point)
            widths.append(upper - lower)
        self.assertTrue(10 * widths[0] < widths[1] < Decimal("0.01"), widths)
        self.assertIn("short of 24 decimals", (self.folder / "density.svg").read_text())
        self.assertEqual(audit(self.folder)["verdict"], "verified")
        second = scan(self.folder, *arguments)
        self.assertEqual((second.returncode, second.stdout), (3, first.stdout))
        self.assertNotIn("kappa <=", second.stderr)

    def test_only_what_is_missing_or_fails_its_check_is_made_again(self):
        arguments = "hard-squares", "--at", "1/2", 1
        first = scan(self.folder, *arguments)
        files = [self.folder / entry["file"] for entry in load(self.folder)["certificates"]]
        before = [path.read_bytes() for path in files]
        files[0].unlink()
        files[1].write_bytes(before[2])
        false = json.loads(before[3])
        false["claim"] = {"lower": "1.4", "upper": "1.4"}
        files[3].write_text(json.dumps(false))
        second = scan(self.folder, *arguments)
        self.assertEqual((second.returncode, second.stdout), (0, first.stdout))
        self.assertEqual(second.stderr.count("reusing"), len(files) - 3)
        self.assertEqual([path.read_bytes() for path in files], before)
        self.assertEqual(scan(self.folder, *arguments, "--digits", 20).returncode, 0)
        lower, upper = ends(load(self.folder)["points"][1]["density"])
        self.assertLess(upper - lower, Decimal("1e-9"))
        other = scan(self.folder, "nak", "--at", 1)
        self.assertEqual(other.returncode, 2)
        self.assertIn("a scan of another model", other.stderr)

    def test_the_files(self):
        result = scan(self.folder, {**ROWS, "name": "<&>"}, "--from", 1, "--to", 2, "--points", 4, "--linear")
        document = load(self.folder)
        schema = json.loads((ROOT / "schema/scan.schema.json").read_text())
        for path in [self.folder / "scan.json", *(ROOT / "tests/fuzz/seeds/scan").iterdir()]:
            jsonschema.validate(json.loads(path.read_text()), schema)
        self.assertEqual([point["value"] for point in document["points"]], ["1", "1.333", "1.667", "2"])
        self.assertEqual(result.stdout, (self.folder / "scan.csv").read_text())
        for row, point in zip(csv.DictReader(result.stdout.splitlines()), document["points"], strict=True):
            self.assertEqual(row, {"fugacity": point["value"], **{
                f"{key}_{end}": point[key][end] for key in ("ln_kappa", "density") for end in point[key]}})
        for name, bars in ("free-energy", 4), ("density", 4), ("widths", 0):
            picture = ElementTree.parse(self.folder / f"{name}.svg")
            self.assertEqual(len(picture.findall(".//*[@class='bar']")), bars)

    def test_bad_requests(self):
        def weighted(weight):
            return {"symbols": [0, 1], "weights": {"adjacent": [[1, 1, weight]]}}

        at = "--at", 2
        for model, arguments, message in [
                ("hard-squares", [], "give --from and --to"),
                ("hard-squares", ["--from", 2, "--to", 2], "--to: must be above"),
                ("hard-squares", ["--from", 1, *at], "--at: lists the values"),
                ("hard-squares", ["--at", 0], "--at"),
                ("hard-squares", ["--vary", "W", *at], "has no weight W"),
                ("hard-squares", ["--vary", "1W", *at], "--vary: expected"),
                ("hard-square", at, "hard-squares"),
                ("ising-W", at, "--vary W"),
                ("colourings-4", at, "not a lattice gas"),
                (weighted(2), ["--vary", "W", *at], "no weight of the model depends on W"),
                ({**weighted("W"), "require": {"runs": [{"of": 1, "max": "W"}]}}, ["--vary", "W", *at],
                 "require.runs[0].max"),
                *((weighted(text), ["--vary", "W", *at], "weights.adjacent[0][2]: expected a number, or")
                  for text in ["1+W", "W+1", "2W", "W^1/2", "W^65", "2^W", "W*W", "V"])]:
            with self.subTest(model=model, arguments=arguments):
                result = scan(self.folder / "out", model, *arguments)
                self.assertEqual(result.returncode, 2)
                self.assertIn(message, result.stderr)
                self.assertFalse((self.folder / "out").exists())
