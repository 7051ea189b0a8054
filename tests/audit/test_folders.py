"""What an audit checks, what it sets aside, and how it exits."""
import os
import shutil
import subprocess
import unittest

from audit.files import (HARD_SQUARES, HARD_SQUARES_TEMPLE, INVALID, REJECTED, RWIM, STORED, UNDECIDED,
                         AuditTest, edit)
from support.programs import BIN, ROOT, verify


class Verdicts(AuditTest):
    def test_each_row_is_the_verifiers_report(self):
        files = [HARD_SQUARES, HARD_SQUARES_TEMPLE, RWIM, REJECTED, INVALID, UNDECIDED]
        for threads in (1, 4):
            rows = self.expect("rejected", *files, "--threads", threads)["certificates"]
            self.assertEqual([row["file"] for row in rows], sorted(map(str, files)))
            for row in rows:
                alone = verify(row["file"])
                for key in ("verdict", "upper", "lower", "sha256", "states"):
                    self.assertEqual(row.get(key), alone.get(key))

    def test_the_exit_code_is_the_gravest_verdict(self):
        self.expect("verified", RWIM, HARD_SQUARES)
        self.expect("undecided", RWIM, UNDECIDED)
        self.expect("invalid", RWIM, UNDECIDED, INVALID)
        self.expect("rejected", INVALID, REJECTED, UNDECIDED, RWIM)

    def test_a_failure_in_any_position_fails(self):
        for i in range(5):
            self.put(RWIM, f"{i}.json")
        for i in range(5):
            self.put(REJECTED, f"{i}.json")
            self.assertEqual(self.verdicts("rejected", ".")[f"{i}.json"], "rejected")
            self.put(RWIM, f"{i}.json")

    def test_finding_nothing_fails(self):
        self.assertIn("no certificate", self.expect("invalid", ".")["problems"][0]["message"])
        self.put(ROOT / "docs/examples" / "hard-squares.json", "model.json")
        self.expect("invalid", ".")
        self.expect("invalid", RWIM, "absent.json")
        self.expect("invalid", RWIM, "absent/")

    def test_bad_usage(self):
        for arguments in ([], [RWIM, "--bogus"], [RWIM, "--help"], [RWIM, "--threads", 0], [RWIM, ""],
                          [RWIM, "--junit", ""], [RWIM, "--budget", -1], ["merge"],
                          ["resume", RWIM, "a", "b"]):
            with self.subTest(arguments):
                self.expect("invalid", *arguments)

    def test_every_command_has_help_with_examples(self):
        for command in ([], ["manifest"], ["shard"], ["missing"], ["merge"], ["resume"]):
            result = self.call(*command, "--help")
            self.assertEqual(result.returncode, 0)
            self.assertIn("Examples:\n  " + " ".join(["kappa-audit", *command]), result.stdout)

    def test_standard_input(self):
        self.expect("verified", "-", input=RWIM.read_text())

    @unittest.skipUnless(os.path.exists("/dev/stdin"), "a chroot without /proc has no /dev/stdin")
    def test_a_pipe_given_by_its_path(self):
        self.expect("rejected", "/dev/stdin", input=REJECTED.read_text())

    def test_the_budget_applies(self):
        self.put(HARD_SQUARES, "huge.json", lambda c: c["proof"].update(circumference=400))
        self.assertIn("--budget", self.expect("undecided", ".")["certificates"][0]["message"])


class NothingIsMissed(AuditTest):
    def setUp(self):
        super().setUp()
        self.put(RWIM, "top/good.json")

    def test_a_bad_certificate_is_found_under_any_name(self):
        for name in ("a/b/c.json", ".hidden/.c.json", "C.JSON", "c.cert", "c", "manifest.json",
                     "x.json/y.json",
                     "shard-0-of-1.json", "-"):
            with self.subTest(name):
                path = self.put(REJECTED, f"top/{name}")
                self.assertEqual(self.verdicts("rejected", "top")[f"top/{name}"], "rejected")
                path.unlink()

    def test_a_file_named_like_standard_input(self):
        self.put(REJECTED, "-")
        self.assertEqual(self.verdicts("rejected", ".")["./-"], "rejected")

    def test_other_encodings_without_the_extension(self):
        for encoding in ("utf-16", "utf-16-be", "utf-32", "utf-8-sig"):
            (self.folder / "top/c.txt").write_text("\r\n" + REJECTED.read_text(), encoding=encoding)
            self.expect("rejected", "top")

    def test_damaged_files_are_invalid(self):
        whole = HARD_SQUARES.read_text()
        damaged = {"empty.json": "", "object.json": "{}", "list.json": "[]", "cut.json": whole[:-9],
                   "cut.cert": whole[:200], "pointer.json": "oid sha256:0\nsize 1\n",
                   "misspelt.json": whole.replace("kappa-certificate", "kappa-certficate"),
                   "disguised.json": whole.replace("kappa-certificate", "kappa-receipt"),
                   "receipt.json": (STORED / "shard-0-of-2.json").read_text()[:-20],
                   "manifest.json": (STORED / "manifest.json").read_text()[:-20]}
        for name, text in damaged.items():
            (self.folder / "top" / name).write_text(text)
        self.assertEqual(self.verdicts("invalid", "top"),
                         {"top/good.json": "verified", **{f"top/{name}": "invalid" for name in damaged}})

    def test_companions_are_set_aside_by_name(self):
        self.put(ROOT / "docs/examples" / "hard-squares.json", "top/model.json")
        self.put(STORED / "shard-0-of-2.json", "top/receipt.json")
        (self.folder / "top/notes.md").write_text("On the kappa-certificate format\n")
        self.expect("verified", "top", "--json-report", "top/report.json")
        aside = {entry["file"]: entry["reason"] for entry in self.expect("verified", "top")["set_aside"]}
        self.assertEqual(aside, {"top/model.json": "a model", "top/receipt.json": "a receipt",
                                 "top/notes.md": "not JSON", "top/report.json": "a report"})
        table = self.call("top").stdout
        for name in aside:
            self.assertIn(name, table)
            self.expect("invalid", "top", name)

    def test_exclusions_are_reported(self):
        self.put(REJECTED, "top/drafts/bad.json")
        report = self.expect("verified", "--exclude", "draft*", "top")
        self.assertEqual(report["set_aside"], [{"file": "top/drafts", "reason": "excluded"}])
        self.expect("rejected", "--exclude", "bad.json", "top", "top/drafts/bad.json")

    def test_links_are_followed_once(self):
        self.put(REJECTED, "outside/bad.json")
        (self.folder / "top/a-loop").symlink_to(".")
        self.assertEqual(self.verdicts("verified", "top", "top/good.json", "./top"),
                         {"top/good.json": "verified"})
        for target in ("../outside", "../outside/bad.json"):
            (self.folder / "top/link").symlink_to(target)
            self.expect("rejected", "top")
            (self.folder / "top/link").unlink()

    def test_broken_links_fail(self):
        for target in ("nowhere", "link"):
            (self.folder / "top/link").symlink_to(target)
            self.assertEqual(self.verdicts("invalid", "top")["top/link"], "invalid")
            (self.folder / "top/link").unlink()

    def test_a_pipe_in_a_folder_does_not_block(self):
        os.mkfifo(self.folder / "top/pipe")
        self.expect("verified", "top")
        os.mkfifo(self.folder / "top/pipe.json")
        self.expect("invalid", "top")

    def test_what_cannot_be_read_fails(self):
        # Root can read anything, so the audit runs as nobody, from a copy that nobody can reach.
        program = shutil.copy(BIN / "kappa-audit", self.folder)
        user = {"user": 65534} if os.geteuid() == 0 else {}
        places = [self.put(RWIM, "top/a.json"), self.put(RWIM, "top/a.txt"),
                  self.put(RWIM, "top/d/a.json").parent]
        for path in (self.folder, *self.folder.rglob("*")):
            path.chmod(0o755)

        def audit():
            return subprocess.run([program, "top"], cwd=self.folder, capture_output=True, encoding="utf-8",
                                  **user)

        self.assertEqual(audit().returncode, 0)
        for path in places:
            path.chmod(0)
            result = audit()
            path.chmod(0o755)
            self.assertEqual(result.returncode, 2)
            self.assertRegex(result.stdout, f"invalid +top/{path.name} .*Permission denied")


class Contradictions(AuditTest):
    def test_models_are_told_apart_by_weights(self):
        self.put(HARD_SQUARES_TEMPLE, "a.json", lambda c: c["model"].update(name="mine"))
        other = self.put(RWIM, "b.json", lambda c: c["model"].update(name="mine"))
        self.assertEqual(self.expect("verified", ".")["problems"], [])

        def same_weights_in_other_words(certificate):
            faces = [[*face[:4], "1/2"] for face in reversed(certificate["model"]["faces"])]
            certificate["model"].update(name="yours", faces=faces, site_weights=["2", "2"])
            certificate["claim"]["upper"] = "1.5"

        shutil.copyfile(HARD_SQUARES, other)
        edit(other, same_weights_in_other_words)
        [problem] = self.expect("rejected", ".")["problems"]
        self.assertRegex(problem["message"], r"lower bound 1\.503\d+ of a.json .* upper bound 1.5 of b.json")
