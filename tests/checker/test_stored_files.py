"""Both checkers agree on the certificates in the repository, and on the edges of the format."""
import itertools
import json

from checker.both import AgreementTest, kappa_check
from checker.random_certificates import state_count
from support.programs import ROOT, FolderTest

TINY = (ROOT / "tests/bad-input/good-temple.json").read_text()


def is_small(path):
    """Whether the second checker needs no more than a few seconds."""
    if path.stat().st_size > 200_000 or "proof" not in json.loads(path.read_bytes()):
        return False
    if json.loads(path.read_bytes())["version"] == 2:
        if json.loads(path.read_bytes())["proof"].get("cross_ring", 0) > 12:
            return False
        # A few bytes stand for a strip of cells with millions of states. test_cells.py has small ones.
        return path.stat().st_size <= 30_000 and b'"cells"' not in path.read_bytes()
    certificate = kappa_check.read_certificate(path.read_bytes(), {})
    legal, facing = ({(face[0], face[i]) for face in certificate.fourth_powers} for i in (1, 2))
    if temple := certificate.temple:
        return state_count(legal, temple.r) <= 500 and state_count(facing, temple.p) <= 2500
    return state_count(legal, certificate.m) <= 20_000


class StoredFiles(AgreementTest, FolderTest):
    def assert_verdicts(self, paths, expected):
        self.assertTrue(paths)
        for path in sorted(paths):
            with self.subTest(path.name):
                self.assertEqual(self.agreed_on_file(path), expected or path.name.split("-")[0])

    def test_cases_get_the_verdict_in_their_name(self):
        self.assert_verdicts(list((ROOT / "tests/cases").glob("*.json")), None)

    def test_small_shipped_certificates(self):
        self.assert_verdicts(list(filter(is_small, (ROOT / "certificates").rglob("*.json"))), "verified")

    def test_bad_input(self):
        self.assert_verdicts(list((ROOT / "tests/bad-input/certificates").iterdir()), "invalid")

    def assert_edits(self, old, expected, *replacements):
        self.assertEqual(TINY.count(old), 1)
        for new in replacements:
            with self.subTest(new[:50]):
                self.assertEqual(self.agreed(TINY.replace(old, new)), expected)

    def test_spellings_of_a_number(self):
        self.assert_edits('"2"', "verified", "2", "2.0", "0.2E+1", '"+2"', '"002"', '"2."', '".2e1"',
                          '"2.e0"', '"+4/02"', '"20e-01"', '"1e10000"', "1e4000", "1." + "0" * 30 + "1")
        self.assert_edits('"2"', "rejected", "0." + "9" * 30, '"1e-10000"', "1e-400")
        self.assert_edits('"2"', "invalid", '""', '"."', '"e1"', '"2e"', '" 2"', '"2\\n"', '"1_0"', '"0x2"',
                          '"٢"', '"4/+2"', '"4.0/2"', '"4/2e0"', '"2/00"', '"--2"', '"inf"', "Infinity",
                          "NaN", "+2", "02", "2.", "true", "[2]", "-0", '"2\\u0000"')
        self.assert_edits(": 4,", "verified", ': "4",', ": 4.0,", ': "8/2",', ": 40e-1,")

    def test_names_and_free_form_fields(self):
        self.assert_edits('"tiny"', "verified", '""', '"colourings-"', '"colourings-x"', '"na\\u212a"',
                          '"ising-2"', '"\\ud83d\\ude00"', '"rwim\\u0000"')
        self.assert_edits('"tiny"', "invalid", "1", '"NAK"', '"colourings-0"', '"colourings-1"', '"\\ud800"',
                          f'"colourings-{"9" * 30}"', json.dumps("é" * 501))
        for key in '"version"', '"method"':
            free = "meta" if key == '"version"' else "hints"
            for expected, values in [("verified", ["null", "[1, {}]", '{"P": 1}', "[" * 62 + "]" * 62]),
                                     ("invalid", ['{"a": 1, "\\u0061": 1}', "NaN", "[" * 64 + "]" * 64])]:
                self.assert_edits(key, expected, *(f'"{free}": {value}, {key}' for value in values))

    def test_encodings(self):
        path, text = self.folder / "encoded.json", TINY.replace("tiny", "κ𝜅").replace("\n", "\r\n")
        for encoding in "utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be":
            for marks, expected in enumerate(["verified", "verified", "verified", "invalid"]):
                with self.subTest(encoding, marks=marks):
                    path.write_bytes(("\ufeff" * marks + text).encode(encoding))
                    self.assertEqual(self.agreed_on_file(path), expected)

    def test_spaces_in_a_typed_bound(self):
        path = ROOT / "tests/bad-input/good-temple.json"
        for bound in "1.503 048", " 2 ", "1 000.5", "1.5\xa00\u20093\u202f1", "1.5  0e1":
            self.assertEqual(self.agreed_on_file(path, upper=bound), "verified", bound)
        for bound in "1 1/2", "1 503", "1 50.3", "1.5e1 0", "1.5\t0", "1\xa01/2", " ":
            for side in "upper", "lower":
                self.assertEqual(self.agreed_on_file(path, **{side: bound}), "invalid", bound)
        for number in "+1234567.125e+10", "1234.", ".125", "1234/567", "1234e1":
            for i, j in itertools.combinations_with_replacement(range(len(number) + 1), 2):
                self.agreed_on_file(path, upper=f"{number[:i]} {number[i:j]} {number[j:]}")

    def test_a_tie_is_enough_for_collatz_wielandt(self):
        """One spin with the face weight 3/7 and the site weight 16 has κ = 48/7."""
        certificate = json.loads((ROOT / "tests/bad-input/good-collatz-wielandt.json").read_text())
        certificate["model"].update(faces=[[0, 0, 0, 0, "3/7"]], site_weights=["16"])
        for upper, expected in ("48/7", "verified"), (f"{48 * 10**90 - 1}/{7 * 10**90}", "rejected"):
            self.assertEqual(self.agreed({**certificate, "claim": {"upper": upper}}), expected)
