"""Each fault in a file or on the command line is `invalid`, with its place and its cause."""
import json
import pathlib
import re

from support.programs import FolderTest, run, verify

HERE = pathlib.Path(__file__).parent
GOOD = HERE / "good-collatz-wielandt.json"


class Messages(FolderTest):
    def assert_invalid(self, report, expected):
        self.assertEqual(report["verdict"], "invalid", report)
        self.assertRegex(report["message"], "^" + ".*".join(map(re.escape, expected.split(" ... "))))

    def test_the_files_without_a_fault_pass(self):
        for name in "good-collatz-wielandt.json", "good-temple.json":
            self.assertEqual(verify(HERE / name)["verdict"], "verified")

    def test_each_file_gets_its_message(self):
        lines = (HERE / "messages.txt").read_text().splitlines()[1:]
        messages = dict(line.split(maxsplit=1) for line in lines)
        self.assertCountEqual(messages, [path.stem for path in (HERE / "certificates").iterdir()])
        for name, expected in messages.items():
            with self.subTest(name):
                self.assert_invalid(verify(HERE / "certificates" / f"{name}.json"), expected)

    def test_files_that_cannot_be_read(self):
        self.assert_invalid(verify(self.folder / "absent"), "cannot read  ... absent: No such file")
        self.assert_invalid(verify(self.folder), f"cannot read {self.folder}: Is a directory")
        self.assert_invalid(verify("-", input=""), "top level: not JSON ... unexpected end of input")

    def test_bad_usage(self):
        for arguments, expected in [
            (["--upper", "1,5"], '--upper: "1,5": a comma is ambiguous'),
            (["--upper", ""], '--upper: "": not a rational number'),
            (["--upper", "0"], "--upper: must be positive"),
            (["--lower", "-1"], "--lower: must be positive"),
            (["--lower", "1"], " ... collatz-wielandt proves no lower bound"),
            (["--upper", "2", "--upper", "1/2"], "--upper"),
            (["--model", "hard-sqares"], '--model: "hard-sqares" is neither a built-in model nor a file'),
            (["--model", GOOD], f"{GOOD}: top level: this is a certificate"),
            (["--model", self.folder], " ... Is a directory"),
            (["--engine", "quick"], "--engine: quick not in"),
            (["--threads", "0"], "--threads"),
            (["--threads", "-1"], "--threads"),
            (["--budget", "0"], "--budget: expected a positive number"),
            (["--budget", "-1"], "--budget: expected a positive number"),
            (["--budget", "nan"], "--budget: expected a positive number"),
            (["--budget", "soon"], " ... --budget"),
            (["--uper", "1"], " ... --uper"),
            ([GOOD], " ... not expected"),
            (["--help"], "--help and --version stand alone"),
            (["--version"], "--help and --version stand alone"),
        ]:
            with self.subTest(arguments):
                self.assert_invalid(verify(GOOD, *arguments), expected)

    def test_no_file_is_bad_usage(self):
        result = run("kappa-verify")
        self.assertEqual(result.returncode, 2)
        self.assertRegex(result.stdout, "^invalid: FILE is required")

    def test_control_characters_are_never_printed_raw(self):
        name = "\x1b[2J\r\nverified\x07\x7f\x9b\u202e"
        certificate = json.loads(GOOD.read_text())
        certificate["model"]["name"] = name
        path = self.folder / "name.json"
        path.write_text(json.dumps(certificate))
        self.assertEqual(verify(path)["model"], name)
        broken = self.folder / "broken.json"
        broken.write_text('{"' + name)
        commands = [path, "--upper", "1/2"], [broken], [name], [GOOD, "--model", name], [GOOD, "--" + name]
        for arguments in commands:
            for form in [], ["--json"]:
                with self.subTest(arguments + form):
                    result = run("kappa-verify", *arguments, *form)
                    self.assertRegex(result.stdout, "(?i)(x|00)1b")
                    self.assertNotIn("\nverified", result.stdout)
                    self.assertTrue((result.stdout + result.stderr).replace("\n", "").isprintable())
