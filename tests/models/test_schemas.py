"""The schemas accept every shipped certificate and example, and refuse what the programs refuse for shape."""
import copy
import json
import re
import unittest

import jsonschema

from support.programs import ROOT, generated, run, verify

SCHEMAS = {name: json.loads((ROOT / f"schema/{name}.schema.json").read_text())
           for name in ("certificate", "model")}
RATIONAL = SCHEMAS["certificate"]["$defs"]["rational"]
MISSING = object()
EVERY_ENTRY = {
    "name": "every entry", "version": 1, "symbols": [0, 1], "lattice": "square", "fugacity": "1/2",
    "forbid": {"adjacent": [[1, 1]], "patterns": [["1 1", [1, "*"]], {"rows": ["11"], "images": "all"}],
               "offsets": [{"pair": [1, [1]], "offset": [-1, 1], "images": "mirrors"}],
               "words": ["111", {"word": [1, 1], "along": ["up", [0, "-1"]]}]},
    "weights": {"site": {"0": 2}, "diagonal": [[0, 0, 0.5]],
                "patterns": [["0*", "*1", "3/2"], {"rows": ["01"], "images": "rotations", "weight": 2}],
                "offsets": [{"pair": [0, 1], "offset": "down", "weight": 3}],
                "words": [{"word": "01", "weight": 3}]},
    "require": {"runs": [{"of": 1, "min": 1, "max": 2, "along": ["right"]}],
                "neighbours": [{"at": 1, "of": 1, "count": [0, 1], "among": 8}, {"of": 0, "min": 1}]}}
ON_EDGES = {"symbols": [0, 1], "lattice": "honeycomb", "weights": {"site": {"1": 2}},
            "tiles": ["000", {"edges": [1, 0, "*"], "weight": "1/2"}]}
TENSOR = {"symbols": [0, 1], "lattice": "honeycomb", "tensor": [[[1, 1], [1, 0]], [["1/2", 0], [0, 0]]]}
STRIPS = {
    "format": "kappa-certificate", "version": 2, "model": EVERY_ENTRY, "claim": {"lower": 0.1, "upper": 99},
    "proof": {"method": "strips", "tile": {"top": [0, 0], "side": [0, 0]},
              "recoding": {"block": [[0, 0, 0], [0, 1, 0], [1, 0, 0], [1, 1, 0]], "turns": 1}},
    "upper_proof": {"method": "strips", "strip": {"width": 2, "lead": 0, "rows": "1"},
                    "recoding": {"block": [[0, 0, 0]], "turns": 0, "unfit": "dropped"}}}
CELLS = {
    **STRIPS,
    "proof": {"method": "strips", "block": [[0, 0, 0]],
              "cells": {"along": "rows", "width": 2, "lead": 0, "periods": 1, "mask": [[[0], [0]]]}},
    "upper_proof": {"method": "strips", "cells": {"along": "columns", "width": 2, "lead": 1, "periods": 2}}}


def quick_items(validator, items, instance, schema):
    """Matrix entries go straight to the schema's own pattern. Anything else takes the usual way."""
    if items == {"$ref": "#/$defs/rational"} and isinstance(instance, list):
        fits = re.compile(RATIONAL["pattern"]).search
        instance = instance and [instance[0]] + [
            x for x in instance if not (isinstance(x, str) and len(x) <= RATIONAL["maxLength"] and fits(x))]
    return jsonschema.Draft202012Validator.VALIDATORS["items"](validator, items, instance, schema)


Validator = jsonschema.validators.extend(jsonschema.Draft202012Validator, {"items": quick_items})


def load(path):
    text = path.read_text(encoding="utf-8")
    return json.loads(re.sub("//.*", "", text) if "examples" in path.parts else text)


def changed(document, place, value):
    document = copy.deepcopy(document)
    *parents, last = (int(step) if step.isdigit() else step for step in place.split("."))
    target = document
    for step in parents:
        target = target[step]
    if value is MISSING:
        del target[last]
    else:
        target[last] = value
    return document


class Schemas(unittest.TestCase):
    def test_the_schemas_are_well_formed_and_share_their_definitions(self):
        self.assertEqual(set(RATIONAL), {"description", "type", "maxLength", "pattern"})  # for quick_items
        for schema in SCHEMAS.values():
            jsonschema.Draft202012Validator.check_schema(schema)
        first, second = (schema["$defs"] for schema in SCHEMAS.values())
        for name in first.keys() & second.keys():
            self.assertEqual(first[name], second[name])

    def test_shipped_certificates(self):
        shipped = [path for path in (ROOT / "certificates").rglob("*.json") if path.name != "manifest.json"]
        self.assertTrue(shipped)
        for path in [*shipped, *ROOT.glob("tests/cases/verified-*")]:
            with self.subTest(path.name):
                errors = Validator(SCHEMAS["certificate"]).iter_errors(load(path))
                self.assertEqual([(list(error.path), error.message[:200]) for error in errors], [])

    def test_examples_and_an_expansion(self):
        examples = [load(path) for path in (ROOT / "docs/examples").rglob("*.json")]
        self.assertGreater(len(examples), 28)
        for example in examples + [json.loads(run("kappa-generate", "expand", "ising-5/4").stdout)]:
            Validator(SCHEMAS["certificate" if "format" in example else "model"]).validate(example)

    def test_version_2_is_accepted_by_both(self):
        temple = load(ROOT / "tests/cases/verified-hard-squares-temple.json")
        temple["proof"]["recoding"] = {"block": [[0, 0, 0]], "turns": 0}
        models = [ON_EDGES, TENSOR, "hard-hexagons", "monomer-dimer", "dominating-sets",
                  *(ROOT / f"docs/examples/{name}.json" for name in ("kagome-hard-core", "face-table"))]
        for certificate in [STRIPS, CELLS, {**temple, "version": 2}, *map(generated, models)]:
            with self.subTest(certificate["model"].get("name")):
                self.assertEqual(certificate["version"], 2)
                Validator(SCHEMAS["certificate"]).validate(certificate)
                Validator(SCHEMAS["model"]).validate(certificate["model"])
                self.assertEqual(verify("-", input=json.dumps(certificate))["verdict"], "verified")

    def assert_refused_by_both(self, certificate, changes):
        for place, value in changes:
            with self.subTest(place=place, value=str(value)[:20]):
                bad = changed(certificate, place, value)
                self.assertFalse(Validator(SCHEMAS["certificate"]).is_valid(bad))
                self.assertEqual(verify("-", input=json.dumps(bad))["verdict"], "invalid")

    def test_bad_proofs_of_version_2_are_refused_by_both(self):
        self.assert_refused_by_both(STRIPS, [
            ("version", 1), ("version", 3), ("proof.recoding", MISSING), ("upper_proof.recoding", MISSING),
            ("proof.recoding.unfit", "dropped"), ("upper_proof.recoding.unfit", "kept"), ("upper_proof", []),
            ("proof.recoding.turns", 4), ("proof.recoding.turns", 0.5), ("proof.recoding.block", []),
            ("proof.recoding.block.0", [0, 0]), ("proof.recoding.block.0", [0, 1, 0]),
            ("proof.recoding.block.0.0", 33), ("proof.tile.top", [0]), ("proof.tile.side.0", -1),
            ("proof.hints", {}), ("upper_proof.strip.width", 65), ("upper_proof.strip.lead", MISSING),
            ("upper_proof.method", "cones")])
        self.assert_refused_by_both(CELLS, [
            ("proof.recoding", STRIPS["proof"]["recoding"]), ("proof.tile", STRIPS["proof"]["tile"]),
            ("proof.method", "cones"), ("proof.block", []), ("proof.cells.along", "row"),
            ("proof.cells.mask", []), ("proof.cells.mask.0.1", []), ("proof.cells.mask.0.1.0", 32),
            ("upper_proof.cells.width", 65), ("upper_proof.cells.periods", 0), ("upper_proof.cells.rows", 1),
            ("upper_proof.cells.lead", MISSING)])
        self.assert_refused_by_both(generated("hard-hexagons"), [
            ("proof.L", "-1"), ("proof.U", 0), ("proof.H", MISSING), ("proof.F.0.scale", 1),
            ("proof.F.0.spins", [0]), ("proof.F.0.row_exponents.0", 4097), ("proof.H.0.rows.0.0", "x"),
            ("proof.left", []), ("proof.left.0.next", MISSING), ("proof.right.0.next.0", -1),
            ("proof.right.0.multipliers.0", -0.5), ("proof.multipliers.0", [1]), ("proof.ring", "row")])

    def test_bad_rules_are_refused_by_both(self):
        for model, changes in [(EVERY_ENTRY, [
            ("lattice", "cubic"), ("lattice", "triangular"), ("fugacity", 0), ("tiles", ["0000"]),
            ("forbid.patterns.0", []), ("forbid.patterns.0.0", ""), ("forbid.patterns.1.images", "some"),
            ("forbid.patterns.1.weight", 0), ("forbid.offsets.0.offset", [0, 0]),
            ("forbid.offsets.0.offset", [32, 0]), ("forbid.offsets.0.pair", MISSING),
            ("forbid.words.1.along", []), ("forbid.words.1.along.0", "north"),
            ("weights.patterns.0.2", MISSING), ("weights.patterns.0.2", -1),
            ("weights.patterns.1.weight", MISSING), ("weights.offsets.0.weight", MISSING),
            ("weights.words.0", "01"), ("require.runs.0", {"of": 1}), ("require.runs.0.max", 0),
            ("require.neighbours.0.min", 0), ("require.neighbours.1.min", MISSING),
            ("require.neighbours.0.count", []), ("require.neighbours.0.among", 9), ("require.rows", []),
        ]), (ON_EDGES, [
            ("tiles", []), ("tiles.1.weight", MISSING), ("tensor", TENSOR["tensor"]),
            ("weights.adjacent", []), ("require", {"neighbours": []}),
        ]), (TENSOR, [("tensor.0.0.0", -1), ("tensor", 1)]),
            (load(ROOT / "docs/examples/kagome-hard-core.json"), [("forbid.words", [])]),
        ]:
            for place, value in changes:
                with self.subTest(place=place, value=str(value)[:20]):
                    bad = changed(model, place, value)
                    self.assertFalse(Validator(SCHEMAS["model"]).is_valid(bad))
                    self.assertFalse(Validator(SCHEMAS["certificate"]).is_valid({**STRIPS, "model": bad}))
                    report = verify("-", input=json.dumps({**STRIPS, "model": bad}))
                    self.assertEqual((report["verdict"], report["message"][:5]), ("invalid", "model"), report)

    def test_bad_certificates_are_refused_by_both(self):
        faults = {"verified-hard-squares-m12": [
            ("format", "other"), ("version", 2), ("extra", 1), ("model", MISSING), ("model.spins", 33),
            ("model.faces", []), ("model.faces.6", [0, 0, 0, 1]), ("model.faces.6.4", "-1"),
            ("model.faces.6.4", -1), ("model.faces.6.0", 0.5), ("model.site_weights", ["1", "0.0"]),
            ("claim", {}), ("claim.upper", "0e5"), ("claim.lower", "1"), ("proof.method", "power"),
            ("proof.ring", "diagonal"), ("proof.circumference", 11), ("proof.circumference", 0),
            ("proof.short_ring", 2), ("proof.F.2.spins", [1]), ("proof.F.2.rows", []),
            ("proof.F.2.rows.1", []), ("proof.F.2.rows.2.1", "1" * 10001),
            *(("proof.F.2.rows.2.1", entry) for entry in ("1,5", "1/0", "1/-2", "", ".", "1e", None)),
        ], "verified-hard-squares-temple": [
            ("proof.cross_ring", MISSING), ("proof.short_ring", 3), ("proof.C.1", {"spin": 1}),
            ("proof.C.1", {"spin": 1, "rows": [[1]], "diagonal": [1]}), ("proof.G", [{}]),
            ("proof.recoding", STRIPS["proof"]["recoding"]), ("upper_proof", STRIPS["upper_proof"]),
            ("model", {"symbols": [0, 1], "forbid": {"adjacent": [[1, 1]]}}),
        ]}
        for case, changes in faults.items():
            self.assert_refused_by_both(load(ROOT / f"tests/cases/{case}.json"), changes)

    def test_every_spelling_of_a_number_is_accepted_by_both(self):
        original = load(ROOT / "tests/cases/verified-hard-squares-m12.json")
        for value in 1, 1.0, "+1", "01", "1.", ".1e1", "10E-1", "3/03":
            good = changed(original, "model.faces.6.4", value)
            jsonschema.Draft202012Validator(SCHEMAS["certificate"]).validate(good)
            self.assertEqual(verify("-", input=json.dumps(good))["verdict"], "verified")

    def test_bad_models_are_refused_by_both(self):
        for example, place, value in [
            ("rwim", "symbols", MISSING), ("rwim", "symbols", [0, 1, 1]), ("rwim", "symbols", [0, 1, "*"]),
            ("rwim", "forbid.horizontal", [1, 1]), ("rwim", "forbid.sideways", []), ("rwim", "spins", 2),
            ("rwim", "version", 2), ("even", "forbid.patterns.5.1", []), ("free", "weights.site.b", 0),
            ("ising-anisotropic", "weights.vertical.1.2", MISSING), ("face-table", "name", MISSING),
        ]:
            with self.subTest(example=example, place=place):
                bad = changed(load(ROOT / f"docs/examples/{example}.json"), place, value)
                self.assertFalse(Validator(SCHEMAS["model"]).is_valid(bad))
                self.assertEqual(run("kappa-generate", "expand", "-", input=json.dumps(bad)).returncode, 2)
