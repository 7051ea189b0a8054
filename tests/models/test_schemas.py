"""The schemas accept every shipped certificate and example, and refuse what the programs refuse for shape."""
import copy
import json
import re
import unittest

import jsonschema

from support.programs import ROOT, run, verify

SCHEMAS = {name: json.loads((ROOT / f"schema/{name}.schema.json").read_text())
           for name in ("certificate", "model")}
RATIONAL = SCHEMAS["certificate"]["$defs"]["rational"]
MISSING = object()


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
    return json.loads(re.sub("//.*", "", text) if path.parent.name == "examples" else text)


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
        for path in [
                *shipped, *ROOT.glob("docs/examples/certificates/*"), *ROOT.glob("tests/cases/verified-*")
        ]:
            with self.subTest(path.name):
                errors = Validator(SCHEMAS["certificate"]).iter_errors(load(path))
                self.assertEqual([(list(error.path), error.message[:200]) for error in errors], [])

    def test_examples_and_an_expansion(self):
        examples = [load(path) for path in (ROOT / "docs/examples").glob("*.json")]
        self.assertGreater(len(examples), 8)
        for model in examples + [json.loads(run("kappa-generate", "expand", "ising-5/4").stdout)]:
            Validator(SCHEMAS["model"]).validate(model)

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
        ]}
        for case, changes in faults.items():
            for place, value in changes:
                with self.subTest(case=case, place=place, value=str(value)[:20]):
                    bad = changed(load(ROOT / f"tests/cases/{case}.json"), place, value)
                    self.assertFalse(Validator(SCHEMAS["certificate"]).is_valid(bad))
                    self.assertEqual(verify("-", input=json.dumps(bad))["verdict"], "invalid")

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
            ("rwim", "version", 2), ("even", "forbid.patterns.5.1", ["+"]), ("free", "weights.site.b", 0),
            ("ising-anisotropic", "weights.vertical.1.2", MISSING), ("face-table", "name", MISSING),
        ]:
            with self.subTest(example=example, place=place):
                bad = changed(load(ROOT / f"docs/examples/{example}.json"), place, value)
                self.assertFalse(Validator(SCHEMAS["model"]).is_valid(bad))
                self.assertEqual(run("kappa-generate", "expand", "-", input=json.dumps(bad)).returncode, 2)
