"""Each word of a command line arrives as it was typed, in every program."""
import json
import re
import shutil

from support.programs import ROOT, FolderTest, run

GOOD = ROOT / "tests" / "cases" / "verified-hard-squares-m12.json"
BAD = ROOT / "tests" / "cases" / "rejected-zero-psi.json"
COMMANDS = [["kappa-verify"], ["kappa-audit"], ["kappa-generate"],
            *(["kappa-audit", name] for name in ("manifest", "shard", "missing", "merge", "resume")),
            *(["kappa-generate", name] for name in ("show", "expand", "import", "sweep", "hints"))]
AWKWARD_NAMES = "[a.json]", "[]", "[a.json,a.json]", "{}", "%%", "++", "a.json\x01"


def valued_flags(command):
    return re.findall(r"^  (?:-\w,)?(--[a-z-]+) [^ ]", run(*command, "--help").stdout, re.MULTILINE)


class Arguments(FolderTest):
    def call(self, *words):
        result = run(*words, cwd=self.folder)
        return result.returncode, result.stdout + result.stderr

    def test_a_name_in_brackets_is_a_name(self):
        shutil.copy(GOOD, self.folder / "a.json")
        for name in AWKWARD_NAMES:
            with self.subTest(name):
                self.assertEqual(self.call("kappa-audit", "a.json", name)[0], 2)
                self.assertEqual(self.call("kappa-audit", "a.json", "--manifest", name)[0], 2)
                self.assertEqual(self.call("kappa-verify", "a.json", name)[0], 2)
                shutil.copy(BAD, self.folder / name)
                for program in "kappa-audit", "kappa-verify":
                    self.assertEqual(self.call(program, name)[0], 1)
                self.assertEqual(self.call("kappa-generate", "hints", "a.json", f"--output={name}")[0], 0)
                self.assertEqual(self.call("kappa-verify", name)[0], 0)

    def test_lists_of_receipts_and_matrices_are_not_split(self):
        self.assertEqual(self.call("kappa-audit", "resume", GOOD, "receipts", "--count", 1)[0], 0)
        self.assertEqual(self.call("kappa-audit", "merge", GOOD, "[receipts]")[0], 2)
        code, text = self.call("kappa-generate", "import", "--model", "nak", "--circumference", 2, "[]", "-o",
                               "x")
        self.assertEqual(code, 2)
        self.assertIn("[]: cannot tell", text)

    def test_no_option_takes_a_flag_for_its_value(self):
        flags = [(command, flag) for command in COMMANDS for flag in valued_flags(command)]
        self.assertGreater(len(flags), 60)
        for command, flag in flags + [(["kappa-generate"], "-o")]:
            for words in [flag, "--force"], [flag, "-f"], [flag + "=", "word"]:
                code, text = self.call(*command, *words)
                self.assertEqual(code, 2, (command, words))
                self.assertRegex(text, f"{flag}: (needs a|takes its) value")
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_a_value_may_still_start_with_a_dash(self):
        self.assertEqual(self.call("kappa-audit", GOOD, "--html=--quick", "--junit", "-x.xml")[0], 0)
        self.assertEqual({path.name for path in self.folder.iterdir()}, {"--quick", "-x.xml"})

    def test_numbers_are_decimal(self):
        self.assertEqual(
            self.call("kappa-audit", "shard", GOOD, "r", "--count", "012", "--index", "010")[0], 0)
        self.assertEqual([path.name for path in (self.folder / "r").iterdir()], ["shard-10-of-12.json"])
        for flag in "--threads", "--budget":
            for text in "0x10", "1,5", "", "nan", "2 2":
                for command in ["kappa-verify", GOOD], ["kappa-audit",
                                                        GOOD], ["kappa-generate", "--model", "nak"]:
                    code, message = self.call(*command, flag, text)
                    self.assertEqual((code, flag in message), (2, True), (command, flag, text))

    def test_an_empty_name_is_refused(self):
        generate = ["kappa-generate", "--model", "nak", "--digits", 2]
        for words in ([*generate, "-o", ""], [*generate, "-o", "x", "--checkpoint", ""],
                      [*generate, "-o", "x", "--start-from", ""], ["kappa-audit", "manifest", ""],
                      ["kappa-generate", "sweep", "--model", "nak", "-o", ""], ["kappa-verify", ""]):
            self.assertEqual(self.call(*words)[0], 2, words)
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_a_file_named_like_a_flag_does_not_choose_the_format(self):
        shutil.copy(GOOD, self.folder / "--json")
        self.assertTrue(self.call("kappa-verify", "--", "--json")[1].endswith("verified\n"))
        self.assertEqual(
            json.loads(self.call("kappa-verify", "--json", "--", "--json")[1])["verdict"], "verified")
