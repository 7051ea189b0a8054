"""prove, verify and what they return."""
import inspect
import json
import math
import pickle
from fractions import Fraction

from python.module import EXAMPLES, HARD_HEXAGONS, HARD_SQUARES, ModuleTest, kappacert, python
from support.programs import ROOT, run


class Proving(ModuleTest):
    def test_the_public_interface(self):
        result = kappacert.prove("hard-squares", digits=20)
        self.assertEqual((type(result.lower), type(result.upper)), (Fraction, Fraction))
        self.assert_encloses(result, HARD_SQUARES, 20, "hard-squares")
        result.save(self.folder / "bound.json")
        self.assertEqual(kappacert.verify(str(self.folder / "bound.json"), upper="1.6").verdict, "verified")

    def test_it_needs_no_numpy_and_no_program(self):
        child = python("import os, sys; sys.modules['numpy'] = None; os.environ['PATH'] = '';"
                       "import kappacert; print(kappacert.prove('hard-squares', 8).digits)")
        self.assertRegex("".join(child.communicate()), r"^1\.5030480\d*\n$")

    def test_the_proof_is_that_of_the_program(self):
        for model, digits in ("rwim", 12), ("hard-hexagons", 6):
            written = run("kappa-generate", "--model", model, "--digits", digits, "-o", "-").stdout
            own = json.loads(kappacert.prove(model, digits, threads=1).certificate)
            self.assertEqual({**own, "meta": None}, {**json.loads(written), "meta": None})

    def test_only_proved_digits_are_printed(self):
        result = kappacert.prove("hard-hexagons", 6)
        self.assertTrue(str(float(HARD_HEXAGONS)).startswith(result.digits))
        self.assertLessEqual(Fraction(result.digits), result.lower)
        self.assertLess(result.upper, Fraction(result.digits) + Fraction(10)**(2 - len(result.digits)))
        for shown in repr(result), str(result), result._repr_html_():
            self.assertIn(f"κ = {result.digits}…", shown)
        self.assertIn("triangular lattice", result._repr_html_())
        self.assertTrue(result.capacity[0] < math.log2(HARD_HEXAGONS) < result.capacity[1])
        # The bounds lie on both sides of 2, so no digit is proved.
        self.assertRegex(repr(kappacert.prove({"symbols": [0, 1]}, 5)), r": 1\.9+\d* ≤ κ ≤ 2\.0+\d*>")

    def test_a_name_cannot_steer_the_display(self):
        result = kappacert.prove({"name": "<b>\x1b[2J", "symbols": ["<i>", "x"]}, 3)
        model = kappacert.Model({"name": "<b>\x1b", "symbols": ["<i>"]})
        for item in result, kappacert.verify(result), model:
            self.assertNotRegex(item._repr_html_(), "<[bi]>|\x1b")
            self.assertNotIn("\x1b", str(item) + repr(item))

    def test_refining_and_pickling(self):
        for model, kappa in ("hard-squares", HARD_SQUARES), ("hard-hexagons", HARD_HEXAGONS):
            result = pickle.loads(pickle.dumps(kappacert.prove(model, 4, progress=lambda *_: None)))
            self.assert_encloses(result.refine(12), kappa, 12)

    def test_a_time_limit(self):
        result = kappacert.prove("hard-hexagons", time=1)
        self.assertEqual((result.shortfall, result.lower < result.estimate < result.upper), ("", True))
        self.assertTrue(result.lower - Fraction("1e-33") < HARD_HEXAGONS < result.upper)
        self.assertTrue(kappacert.verify(result, model="hard-hexagons"))
        self.assert_encloses(kappacert.prove("hard-squares", 9, time=500), HARD_SQUARES, 9)
        with self.assertWarnsRegex(kappacert.ShortfallWarning, "500 digits were not reached within 1 s"):
            self.assertTrue(kappacert.verify(kappacert.prove("hard-squares", 500, time=1)))

    def test_the_cause_of_a_shortfall_is_data(self):
        with self.assertWarns(kappacert.ShortfallWarning):
            self.assertEqual(kappacert.prove("rll-0-9", budget=0.001).cause, "too-wide")

    def test_a_message_cannot_pass_for_exhausted_memory(self):
        with self.assertRaisesRegex(kappacert.Invalid, "bad_alloc"):
            kappacert.prove({"symbols": [0], "memory ran out bad_alloc": 1})

    def test_an_upper_bound_alone(self):
        result = kappacert.prove("hard-squares", method="collatz-wielandt", size=4, circumference=10)
        self.assertIsNone(result.lower)
        self.assertTrue(0 < result.upper - HARD_SQUARES < 1e-4)
        self.assertRegex(repr(result), r": κ ≤ 1\.503")

    def test_a_shortfall_warns_and_keeps_the_bounds(self):
        with self.assertWarnsRegex(kappacert.ShortfallWarning, "30 digits were not reached.*`size`"):
            result = kappacert.prove("hard-squares", 30, size=3)
        self.assert_encloses(result, HARD_SQUARES, 3)
        self.assertIn(result.shortfall, str(result))

    def test_saving_loses_nothing(self):
        path = self.folder / "bound.json"
        fine, coarse = kappacert.prove("hard-squares", 20), kappacert.prove("hard-squares", 5)
        fine.save(path)
        with self.assertWarnsRegex(UserWarning, "bound.old.json"):
            coarse.save(path)
        self.assertEqual(path.read_text(), coarse.certificate)
        self.assertEqual((self.folder / "bound.old.json").read_text(), fine.certificate)
        with self.assertRaisesRegex(OSError, "absent"):
            fine.save(self.folder / "absent" / "bound.json")

    def test_bad_input(self):
        for error, message, model, options in [
                (ValueError, "hard-squares", "hard-sqares", {}),
                (ValueError, "forbids", {"symbols": [0, 1], "forbids": {}}, {}),
                (ValueError, "growth rate is 0", {"symbols": [0], "forbid": {"adjacent": [[0, 0]]}}, {}),
                (ValueError, "digits", "rwim", {"digits": 0}),
                (ValueError, "digits", "rwim", {"digits": 10**30}),
                (TypeError, "digits", "rwim", {"digits": 2.5}),
                (ValueError, "method", "rwim", {"method": "best"}),
                (ValueError, "`circumference`: must be even", "rwim", {"circumference": 7}),
                (ValueError, "`size`: is not for the cone method", "hard-hexagons", {"size": 3}),
                (ValueError, "budget", "rwim", {"budget": math.nan}),
                (ValueError, "time", "rwim", {"time": 0}),
                (TypeError, "time", "rwim", {"time": "5"}),
                (ValueError, "fugacity", "rwim", {"fugacity": -1}),
                (ValueError, "`start`", "rwim", {"start": b"{}"}),
                (TypeError, "progress", "rwim", {"progress": "yes"}),
                (TypeError, "from_window", len, {}),
                (TypeError, "from_faces", [[1]], {}),
                (TypeError, "NoneType", None, {}),
                (FileNotFoundError, "absent", self.folder / "absent.json", {})]:
            with self.subTest(message), self.assertRaisesRegex(error, message):
                kappacert.prove(model, **options)

    def test_everything_public_is_documented_and_typed(self):
        for name in kappacert.__all__:
            item = getattr(kappacert, name)
            members = [each for key, each in inspect.getmembers(item, inspect.isfunction) if key[0] != "_"]
            for each in [item, *members]:
                self.assertTrue(inspect.getdoc(each), each)
                self.assertTrue(inspect.isclass(each) or "return" in each.__annotations__, each)
        self.assertEqual(f"kappa-verify {kappacert.__version__}\n", run("kappa-verify", "--version").stdout)


class Verifying(ModuleTest):
    def test_each_stored_case_gets_its_verdict(self):
        for path in (ROOT / "tests/cases").iterdir():
            with self.subTest(path.name):
                report = kappacert.verify(path)
                self.assertEqual(report.verdict, path.name.split("-")[0])
                self.assertEqual({bool(report), report.upper is not None}, {report.verdict == "verified"})
                self.assertTrue(str(report).splitlines()[-1].startswith(report.verdict))

    def test_other_claims(self):
        result = kappacert.prove("hard-squares", 10)
        for options, verdict in [({"upper": 1.6}, "verified"), ({"lower": Fraction(3, 2)}, "verified"),
                                 ({"upper": "1.503 048 083"}, "verified"), ({"upper": "1.503"}, "rejected"),
                                 ({"lower": 2}, "rejected"), ({"upper": "1,6"}, "invalid"),
                                 ({"upper": ""}, "invalid"), ({"upper": 0}, "invalid")]:
            self.assertEqual(kappacert.verify(result, **options).verdict, verdict, options)
        self.assertEqual(kappacert.verify(result.certificate, upper=1.6).upper, Fraction(8, 5))
        self.assertEqual(kappacert.verify(result.certificate.encode()[:-9]).verdict, "invalid")

    def test_a_demanded_model(self):
        result = kappacert.prove("hard-squares", 5, fugacity=2)
        rule = {"symbols": [0, 1], "forbid": {"adjacent": [[1, 1]]}}
        path = EXAMPLES / "hard-squares.json"
        for model in "hard-squares", rule, path, str(path):
            self.assertEqual(kappacert.verify(result, model=model, fugacity=2).verdict, "verified")
            self.assertEqual(kappacert.verify(result, model=model).verdict, "rejected")
        self.assertTrue(kappacert.verify(result, model=kappacert.Model(rule, fugacity=2)))
        for model in "", "absent", {}:
            self.assertEqual(kappacert.verify(result, model=model).verdict, "invalid")
