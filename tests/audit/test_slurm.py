"""submit-shards.sh, with a mock sbatch on the PATH."""
import json
import os
import shlex
import shutil
import subprocess
import sys

from audit.files import HARD_SQUARES, INVALID, AuditTest, load
from support.programs import BIN, EXIT_CODES, ROOT

SCRIPT = ROOT / "audit/slurm/submit-shards.sh"
TASK = (HARD_SQUARES, "receipts", "2")


class Submission(AuditTest):
    def setUp(self):
        super().setUp()
        self.verdict, self.record = self.folder / "receipts/verdict.txt", self.folder / "jobs.json"
        mock = shlex.join([sys.executable, "-I", "-S", str(ROOT / "tests/audit/mock_sbatch.py")])
        self.put_program("sbatch", f'exec {mock} "$@"')

    def put_program(self, name, text):
        path = self.folder / "bin" / name
        path.parent.mkdir(exist_ok=True)
        path.write_text(f"#!/bin/sh\n{text}\n")
        path.chmod(0o755)
        return path

    def submit(self, expected, *arguments, stdout=subprocess.PIPE, **variables):
        """The options of the jobs that were queued, after checking the exit code."""
        self.record.write_text("[]")
        variables = {"PATH": f"{self.folder / 'bin'}:{os.defpath}", "KAPPA_AUDIT": BIN / "kappa-audit",
                     "MOCK_RECORD": self.record, **variables}
        result = subprocess.run([SCRIPT, *arguments], cwd=self.folder, env=variables, stdout=stdout,
                                stderr=subprocess.PIPE, text=True, timeout=600)
        self.assertEqual(result.returncode, EXIT_CODES[expected], result)
        return load(self.record)

    def start_afresh(self):
        shutil.rmtree(self.verdict.parent, ignore_errors=True)
        self.verdict.parent.mkdir()
        self.verdict.write_text("verified\n")

    def test_only_missing_shards_are_submitted(self):
        shards, merge = self.submit("verified", *TASK, "--engine=reference", "--budget=0.5", "--", "-t", "9")
        self.assertEqual((shards["--array"], merge["--dependency"], merge["-t"]), ("0-1", "afterany:1", "9"))
        self.assertRegex(self.verdict.read_text().splitlines()[-1], "^verified")
        (self.verdict.parent / "shard-1-of-2.json").unlink()
        self.assertEqual(self.submit("verified", *TASK, "--wait", "yes")[0]["--array"], "1")
        self.assertEqual(len(self.submit("verified", *TASK, "--wait", "yes")), 1)

    def test_a_false_bound_is_rejected(self):
        self.submit("rejected", *TASK, "--upper", "1.4", "--wait", "yes")

    def test_the_model_and_its_fugacity_are_pinned(self):
        self.submit("verified", *TASK, "--model", "hard-squares", "--fugacity", "1", "--wait", "yes")
        self.assertEqual(self.submit("rejected", *TASK, "--model", "hard-squares", "--fugacity", "2"), [])
        self.assertFalse(self.verdict.exists())

    def test_a_model_file_is_found_from_another_folder(self):
        (self.folder / "model.json").write_text(json.dumps(load(HARD_SQUARES)["model"]))
        self.submit("verified", *TASK, "--model", "model.json", "--wait", "yes", "--", "--chdir=bin")

    def test_a_failed_submission_is_undecided(self):
        for wait in "yes", "no":
            for job in "kappa-shard", "kappa-merge":
                with self.subTest(job, wait=wait):
                    self.start_afresh()
                    self.submit("undecided", *TASK, "--wait", wait, MOCK_REFUSES=job)
                    self.assertFalse(self.verdict.exists())
            self.submit("undecided", *TASK, "--wait", wait, "--", "--test-only")

    def test_a_cancelled_job_is_undecided(self):
        for job in "kappa-shard", "kappa-merge":
            self.start_afresh()
            self.submit("undecided", *TASK, "--wait", "yes", MOCK_CANCELS=job)

    def test_the_verdict_of_another_merge_is_not_taken(self):
        self.put_program("sbatch", "echo verified >receipts/verdict.txt; echo 7")
        self.submit("undecided", *TASK, "--wait", "yes")

    def test_any_failing_command_is_undecided(self):
        for name in "realpath", "rm", "mkdir", "tee", "cat":
            with self.subTest(name):
                self.start_afresh()
                program = self.put_program(name, "exit 1")
                self.submit("undecided", *TASK, "--wait", "yes")
                program.unlink()
        self.submit("undecided", *TASK, KAPPA_AUDIT=self.put_program("crashing", "exit 1"))
        with open("/dev/full", "w") as full:
            for arguments in TASK, (*TASK, "--wait", "yes"), ["--help"]:
                self.submit("undecided", *arguments, stdout=full)

    def test_a_refusal_queues_nothing_and_leaves_no_verdict(self):
        options = ["--wait", "--wait maybe", "--upper --wait yes", "--upper=", "--upper 2 --upper 3",
                   "--up 2", "--upper 1,5", "--engine slow", "--budget 0", "--budget 1h", "--fugacity 2",
                   "--help", "[]", "-- job.sh", "-- --time=9 job.sh", "-- -v --", "-- -a", "-- --array=",
                   "-- --array=%x"]
        for arguments in [TASK[:2], (*TASK[:2], "0"), (*TASK[:2], "--wait", "yes"), (INVALID, *TASK[1:]),
                          *((*TASK, *words.split()) for words in options)]:
            with self.subTest(arguments):
                self.start_afresh()
                self.assertEqual(self.submit("invalid", *arguments), [])
                self.assertFalse(self.verdict.exists())

    def test_a_flag_is_never_a_path(self):
        for arguments in [], ["--help", *TASK], [HARD_SQUARES, "--wait", "2"], [HARD_SQUARES, "", "2"]:
            self.assertEqual(self.submit("invalid", *arguments), [])

    def test_an_array_only_throttles_the_shards(self):
        for words in ("--array=0-9%2", "--array 0-9%2", "--array=%2", "--ar=1,3-9:2%2", "--arra %2",
                      "-a 0-9%2", "-a0-9%2", "-va0-9%2", "-Hva %2", "-a%5 --account a -Aa -a%2",
                      "-a%2 --comment", ""):
            with self.subTest(words):
                self.start_afresh()
                shards, merge = self.submit("verified", *TASK, "--", *words.split(),
                                            MOCK_CANCELS="kappa-shard",
                                            SBATCH_ARRAY_INX="0-9%7" if words else "0-9%2")
                self.assertEqual((shards["--array"], merge.get("--array")), ("0-1%2", None))
                self.assertEqual(("-v" in merge, merge["--dependency"]), ("va" in words, "afterany:1"))
