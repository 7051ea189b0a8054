"""A manifest makes an audit fail when a claim is lost."""
import hashlib
import json
from fractions import Fraction

import jsonschema

from audit.files import (HARD_SQUARES, HARD_SQUARES_TEMPLE, REJECTED, RWIM, STORED, THREE_SPINS, AuditTest,
                         edit,
                         load)
from support.programs import ROOT
from verifier.certificates import cells, certificate

SCHEMA = jsonschema.Draft202012Validator(load(ROOT / "schema" / "manifest.schema.json"))


def sha256(path):
    return hashlib.sha256(path.read_bytes()).hexdigest()


class ManifestTest(AuditTest):
    def setUp(self):
        super().setUp()
        self.squares = self.put(HARD_SQUARES, "c/squares.json")
        self.temple = self.put(HARD_SQUARES_TEMPLE, "c/deep/temple.json")
        self.label = self.put(THREE_SPINS, "c/label.json")
        self.manifest = self.folder / "c/manifest.json"
        self.update(0)

    def update(self, code, *options):
        result = self.call("manifest", "c", *options)
        self.assertEqual(result.returncode, code, result.stdout)
        return result.stdout

    def pins(self):
        return {pin["file"]: pin for pin in load(self.manifest)["certificates"]}

    def repin(self, name, **fields):
        edit(self.manifest, lambda m: next(p for p in m["certificates"] if p["file"] == name).update(fields))

    def failure(self, verdict, *options):
        [row] = [row for row in self.expect(verdict, "c", *options)["certificates"]
                 if row["verdict"] == verdict]
        self.assertNotIn("upper", row)
        return f"{row['file']}: {row['message']}"


class Auditing(ManifestTest):
    def test_every_way_to_name_it(self):
        for arguments in (["c"], ["c/manifest.json"], ["--manifest", "c/manifest.json"],
                          ["c", "./c/manifest.json"],
                          ["c", "--exclude", "deep", "--exclude", "label.json"]):
            rows = self.expect("verified", *arguments)["certificates"]
            self.assertEqual([row["pinned"] for row in rows], [True] * 3)

    def test_a_demanded_manifest_must_be_one(self):
        self.put(RWIM, "c/manifest.json")
        self.expect("invalid", "c", "--manifest", "c/manifest.json")
        self.manifest.unlink()
        self.expect("invalid", "c", "--manifest", "c/manifest.json")

    def test_a_missing_file(self):
        self.temple.unlink()
        self.assertRegex(self.failure("invalid"), "^c/deep/temple.json: .* missing")

    def test_a_file_swapped_for_one_that_is_no_certificate(self):
        for source in (ROOT / "docs/examples/hard-squares.json", STORED / "shard-0-of-2.json"):
            self.put(source, "c/squares.json")
            self.assertRegex(self.failure("invalid"), "^c/squares.json: .*not a certificate")
        self.squares.write_text('{"format": "kappa-manifest", "version": 1, "certificates": []}')
        self.assertRegex(self.failure("invalid"), "^c/squares.json: .*not a certificate")

    def test_one_more_byte(self):
        self.squares.write_bytes(self.squares.read_bytes() + b"\n")
        self.assertIn("c/squares.json: changed", self.failure("rejected"))

    def test_another_model_with_a_matching_hash(self):
        for name, label in (("squares.json", "rwim"), ("label.json", load(THREE_SPINS)["model"]["name"])):
            original = self.pins()[name]
            kept = (self.folder / "c" / name).read_bytes()
            path = self.put(RWIM, f"c/{name}", lambda c: c["model"].update(name=label))
            self.repin(name, sha256=sha256(path))
            self.assertIn("other weights", self.failure("rejected"))
            path.write_bytes(kept)
            self.repin(name, **original)

    def test_a_weaker_claim_with_a_matching_hash(self):
        claim = load(self.temple)["claim"]
        step = Fraction(1, 10**60)
        for weaker in ({"upper": claim["upper"]}, {"lower": claim["lower"]},
                       {**claim, "upper": str(Fraction(claim["upper"]) + step)},
                       {**claim, "lower": str(Fraction(claim["lower"]) - step)}):
            edit(self.temple, lambda c: c.update(claim=weaker))
            self.repin("deep/temple.json", sha256=sha256(self.temple))
            self.assertIn("weakened", self.failure("rejected"))

    def test_a_pin_may_say_less_than_the_file(self):
        self.repin("squares.json", upper="1.6")
        self.expect("verified", "c")

    def test_a_pinned_file_is_still_verified(self):
        self.put(REJECTED, "c/false.json")
        self.update(0)
        self.assertIn("trace ratio", self.failure("rejected"))

    def test_an_unpinned_file_is_verified_and_noted(self):
        self.put(RWIM, "c/new.json")
        self.assertRegex(self.call("c").stdout, "verified +c/new.json .*in no manifest")

    def test_published_bounds_must_not_be_contradicted(self):
        for verdict, bound in (("verified", {"lower": "1.503"}), ("rejected", {"lower": "1.50305"}),
                               ("rejected", {"upper": "1.503"})):
            edit(self.manifest,
                 lambda m: m.update(published=[{"model": "Hard-Squares", "citation": "x", **bound}]))
            self.assertEqual(len(self.expect(verdict, "c")["problems"]), verdict == "rejected")

    def test_slow_files(self):
        self.put(REJECTED, "c/false.json")
        self.update(0, "--slow", "false.json")
        [row] = [r for r in self.expect("verified", "c", "--quick")["certificates"]
                 if r["file"] == "c/false.json"]
        self.assertEqual((row["verdict"], row.get("upper")), ("skipped", None))
        self.expect("rejected", "c")
        edit(self.folder / "c/false.json", lambda c: None)
        self.assertIn("changed", self.failure("rejected", "--quick"))
        self.update(0, "--slow", "*")
        self.expect("undecided", "c", "--quick")

    def test_bad_manifests(self):
        faults = [("file", "../x.json"), ("file", "/x.json"), ("file", ""), ("file", "deep/"),
                  ("sha256", "AB"),
                  ("upper", "0"), ("upper", "1,5"), ("speed", "fast"), ("uper", "2"), ("weights_sha256", "")]
        beyond_the_schema = [("file", "./label.json"), ("model", "unheard-of"), ("weights_sha256", "0" * 64),
                             ("lower", "9")]
        good = self.manifest.read_text()
        for key, value in faults + beyond_the_schema:
            with self.subTest(key=key, value=value):
                self.manifest.write_text(good)
                self.repin("squares.json", **{key: value})
                self.assertIn("c/manifest.json: certificates[2]", self.failure("invalid"))
                self.assertEqual(SCHEMA.is_valid(load(self.manifest)), (key, value) in beyond_the_schema)
                self.update(2)

    def test_a_stored_manifest_of_version_1(self):
        self.put(STORED / "manifest.json", "c/manifest.json")
        self.assertEqual([row["pinned"] for row in self.expect("verified", "c")["certificates"]], [True] * 3)


class Writing(ManifestTest):
    def test_what_is_pinned(self):
        SCHEMA.validate(load(self.manifest))
        self.assertEqual(self.pins()["deep/temple.json"],
                         {"file": "deep/temple.json", "sha256": sha256(self.temple), "model": "hard-squares",
                          **load(self.temple)["claim"], "speed": "quick"})

    def test_the_hash_of_weights_is_as_documented(self):
        model = load(edit(self.label, lambda c: c["model"].update(site_weights=["1", "2/3", "5"])))["model"]
        self.update(0, "--allow-loss")
        digest = hashlib.sha256(str(model["spins"]).encode()).hexdigest()
        for *corners, weight in sorted(model["faces"]):
            power = Fraction(weight) ** 4
            for spin in corners:
                power *= Fraction(model["site_weights"][spin])
            digest = hashlib.sha256(" ".join(map(str, [digest, *corners, power])).encode()).hexdigest()
        self.assertEqual(self.pins()["label.json"]["weights_sha256"], digest)

    def test_an_update_keeps_what_was_typed(self):
        published = [{"model": "rwim", "upper": "1.5", "citation": "Markström"}]
        edit(self.manifest, lambda m: m.update(published=published))
        self.repin("squares.json", citation="Theorem 2", speed="slow")
        self.put(HARD_SQUARES_TEMPLE, "c/squares.json")
        self.put(RWIM, "c/new.json")
        before = self.manifest.read_bytes()
        self.update(1, "--check")
        self.assertEqual(self.manifest.read_bytes(), before)
        self.assertIn("added new.json\nupdated squares.json\n", self.update(0))
        self.update(0, "--check")
        pin = self.pins()["squares.json"]
        self.assertEqual((pin["citation"], pin["speed"], pin["sha256"]),
                         ("Theorem 2", "slow", sha256(self.temple)))
        self.assertEqual(load(self.manifest)["published"], published)

    def test_a_loss_needs_consent(self):
        for lose in (lambda: edit(self.squares, lambda c: c["claim"].update(upper="2")),
                     lambda: self.put(RWIM, "c/squares.json"), self.squares.unlink):
            before = self.manifest.read_bytes()
            lose()
            self.assertIn("squares.json", self.update(1))
            self.assertEqual(self.manifest.read_bytes(), before)
            self.update(0, "--allow-loss")
            self.expect("verified", "c")

    def test_a_damaged_file_is_not_left_out(self):
        (self.folder / "c/cut.json").write_text(json.dumps(load(RWIM))[:-1])
        self.assertIn("cut.json", self.update(2))

    def test_every_spelling_of_the_folder(self):
        for folder in ("c/", "./c", self.folder / "c", "c/deep/..", "c/."):
            self.assertEqual(self.call("manifest", folder, "--check").returncode, 0, folder)
        self.folder = self.folder / "c"
        self.assertEqual(self.call("manifest", ".", "--check").returncode, 0)


class LargeRules(AuditTest):
    def test_a_rule_with_too_many_faces_is_pinned_by_its_factors(self):
        for name, run_length, upper in ("a", 20, 2), ("b", 20, 3), ("c", 21, 2):
            model = {"name": name, "symbols": [0, 1], "forbid": {"words": ["0" * run_length]}}
            (self.folder / f"{name}.json").write_text(json.dumps(certificate(model, cells(1), upper=upper)))
        self.assertEqual(self.call("manifest", ".").returncode, 0)
        a, b, c = (pin["weights_sha256"] for pin in load(self.folder / "manifest.json")["certificates"])
        self.assertTrue(a == b != c)
        self.expect("verified", "--manifest", "manifest.json")
