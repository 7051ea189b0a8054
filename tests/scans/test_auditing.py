"""kappa-audit accepts of a scan exactly what its certificates prove."""
import json
from decimal import Decimal
from itertools import combinations, product

from scans.scans import ROWS, audit, decimal, load, scan
from support.programs import FolderTest, run


class Auditing(FolderTest):
    def setUp(self):
        super().setUp()
        self.assertEqual(scan(self.folder, "hard-squares", "--at", "1/2", 1, "--digits", 6).returncode, 0)
        self.table = self.folder / "scan.csv"
        self.rows = self.table.read_text()
        self.table.unlink()
        self.scan = load(self.folder)
        self.files = [self.folder / entry["file"] for entry in self.scan["certificates"]]

    def expect(self, verdict, message="", changes=()):
        """Audits the scan with each (place, value) of `changes` applied."""
        document = json.loads(json.dumps(self.scan))
        for (*parents, last), value in changes:
            target = document
            for step in parents:
                target = target[step]
            target[last] = value
        (self.folder / "scan.json").write_text(json.dumps(document))
        report = audit(self.folder / "scan.json")
        self.assertEqual(report["verdict"], verdict, (changes, report["problems"]))
        self.assertIn(message, " ".join(x["message"] for x in report["problems"] + report["certificates"]
                                        if "message" in x))
        self.assertEqual([x["verdict"] for x in report.get("scans", [])].count("verified"),
                         verdict == "verified")

    def test_each_bar_may_be_wider_but_not_one_unit_tighter(self):
        for index, key, end in product([0, 1], ["ln_kappa", "density"], ["lower", "upper"]):
            inward = 1 if end == "lower" else -1
            bracket = self.scan["points"][index][key]
            unit = Decimal(1).scaleb(min(Decimal(text).as_tuple().exponent for text in bracket.values()))
            place = "points", index, key, end
            self.expect("rejected", f"points[{index}].{key}.{end}",
                        [(place, str(Decimal(bracket[end]) + inward * unit))])
            self.expect("verified", "", [(place, str(Decimal(bracket[end]) - inward * unit))])

    def test_the_density_is_the_best_that_any_pair_gives(self):
        """Also between and beyond the certificates, and with loose or missing bounds among them."""
        for path, claim in (self.files[1], {"lower": "1.1", "upper": "1.9"}), (self.files[5], {"upper": "2"}):
            path.write_text(json.dumps({**json.loads(path.read_text()), "claim": claim}))
        nodes = [(decimal(entry["value"]), json.loads(path.read_text())["claim"])
                 for entry, path in zip(self.scan["certificates"], self.files)]
        slack = Decimal("1e-15")
        for value in map(Decimal, ["0.1", "0.5", "0.75", "1", "3"]):
            lower, upper = Decimal(0), Decimal("0.5")
            for (s, left), (t, right) in combinations(nodes, 2):
                if t <= value and "lower" in right:
                    lower = max(lower, (decimal(right["lower"]) / decimal(left["upper"])).ln() / (t / s).ln())
                if s >= value and "lower" in left:
                    upper = min(upper, (decimal(right["upper"]) / decimal(left["lower"])).ln() / (t / s).ln())
            for verdict, low, high in [("verified", lower - slack, upper + slack),
                                       ("rejected", lower + slack, upper + slack),
                                       ("rejected", lower - slack, upper - slack)]:
                point = {"value": str(value), "ln_kappa": {"lower": -9, "upper": 9},
                         "density": {"lower": str(low), "upper": str(high)}}
                self.expect(verdict, "", [(["points"], [point])])

    def test_the_free_energy_between_and_beyond_the_certificates(self):
        """No bar that leaves out the closed form is accepted, and one around it is."""
        self.assertEqual(scan(self.folder / "rows", ROWS, "--at", "1/2", 1).returncode, 0)
        self.folder /= "rows"
        (self.folder / "scan.csv").unlink()
        self.scan = load(self.folder)
        for value in map(Decimal, ["0.3", "0.6", "0.9", "1.5"]):
            exact, room = ((1 + (1 + 4 * value).sqrt()) / 2).ln(), Decimal("0.2")
            for verdict, low, high in [("verified", exact - room, exact + room),
                                       ("rejected", exact, exact + room), ("rejected", exact - room, exact)]:
                point = {"value": str(value), "ln_kappa": {"lower": str(low), "upper": str(high)},
                         "density": {"lower": 0, "upper": 1}}
                self.expect(verdict, "", [(["points"], [point])])

    def test_each_certificate_swapped_misplaced_false_or_missing(self):
        entries = self.scan["certificates"]
        for index, path in enumerate(self.files):
            self.expect("rejected", "another model",
                        [(["certificates", index, "file"], entries[index - 1]["file"]),
                         (["certificates", index - 1, "file"], entries[index]["file"])])
            moved = Decimal(entries[index]["value"]) + Decimal("1e-20")
            self.expect("rejected", "another model", [(["certificates", index, "value"], str(moved))])
            text = path.read_text()
            false = json.loads(text)
            false["claim"]["upper"] = false["claim"]["lower"]
            path.write_text(json.dumps(false))
            self.assertNotEqual(audit(self.folder / "scan.json")["scans"][0]["verdict"], "verified")
            path.unlink()
            self.expect("invalid", "missing")
            path.write_text(text)
        self.expect("verified")

    def test_a_false_claim_is_not_used(self):
        false = {**json.loads(self.files[0].read_text()), "claim": {"lower": "1.9"}}
        self.files[0].write_text(json.dumps(false))
        self.expect("rejected", "it rests on")

    def test_another_family_or_value(self):
        squares = {"symbols": [0, 1], "forbid": {"adjacent": [[1, 1]]}}
        for weight, verdict, message in [("z", "verified", ""), ("z^2", "rejected", "another model"),
                                         ("1+z", "invalid", "convexity")]:
            self.expect(verdict, message,
                        [(["model"], {**squares, "fugacity": weight}), (["parameter"], "z")])
        self.expect("rejected", "another model", [(["model"], "nak")])
        self.expect("rejected", "points[1]", [(["points", 1, "value"], "1.01")])

    def test_malformed_scans(self):
        for place, value, message in [
                (["version"], 2, "version"), (["points"], [], "points"),
                (["certificates"], [], "certificates"),
                (["model"], "model.json", "not a built-in model"), (["parameter"], "=x", "parameter"),
                (["points", 1, "value"], "1/2", "points[1].value"), (["points", 0, "value"], 0, "positive"),
                (["points", 0, "density", "lower"], 1, "points[0].density"), (["extra"], 1, "extra"),
                (["certificates", 0, "file"], "../a.json", "inside"),
                (["certificates", 0, "file"], "/a", "inside"),
                (["certificates", 0, "file"], "scan.json", "not a certificate"),
                (["certificates", 0, "file"], self.scan["certificates"][1]["file"], "repeated")]:
            self.expect("invalid", message, [(place, value)])

    def test_upper_bounds_alone_give_no_density(self):
        for path in self.files:
            path.write_text(json.dumps({**json.loads(path.read_text()), "claim": {"upper": 2}}))
        self.expect("undecided", "kappa may be 0")

    def test_the_table_must_say_what_the_scan_says(self):
        self.table.write_bytes(self.rows.replace("\n", "\r\n").encode())
        self.expect("verified")
        rows = [line.split(",") for line in self.rows.splitlines()]
        for line, column in product(range(3), range(5)):
            changed = [list(row) for row in rows]
            changed[line][column] += "1"
            self.table.write_text("".join(",".join(row) + "\n" for row in changed))
            self.expect("rejected", f"line {line + 1} of")
        self.table.write_text(self.rows + "2,0,0,0,0\n")
        self.expect("rejected", "line 4 of")

    def test_a_skipped_proof_leaves_the_scan_skipped(self):
        self.assertEqual(run("kappa-audit", "manifest", self.folder, "--slow", "*-1.json").returncode, 0)
        self.assertEqual(audit(self.folder, "--quick")["scans"][0]["verdict"], "skipped")
        self.assertEqual(audit(self.folder)["scans"][0]["verdict"], "verified")
