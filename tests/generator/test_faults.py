"""Bad usage, signals and a full disk never cost kappa-generate's user a file."""
import hashlib
import resource
import signal
import subprocess
import time

from support.programs import BIN, ROOT, FolderTest, run

JOB = ["--model", "hard-squares", "--digits", "45"]


class Faults(FolderTest):
    @classmethod
    def setUpClass(cls):
        cls.undisturbed = run("kappa-generate", *JOB, "-o", "-", check=True).stdout

    def setUp(self):
        super().setUp()
        self.output = self.folder / "bound.json"
        self.checkpoint = self.folder / "bound.json.checkpoint"
        self.output.write_text("earlier")

    def interrupt(self, number):
        """Sends the signal once the first checkpoint is there."""
        command = [BIN / "kappa-generate", *JOB, "--checkpoint-every", "0", "-o", self.output]
        with subprocess.Popen(command, stderr=subprocess.PIPE, encoding="utf-8") as process:
            while not self.checkpoint.exists() and process.poll() is None:
                time.sleep(0.001)
            process.send_signal(number)
            message = process.communicate()[1]
        return process.returncode, message

    def assert_resumes(self):
        result = run("kappa-generate", *JOB, "-o", self.output)
        self.assertEqual(result.returncode, 0, result.stderr)
        self.assertIn("resuming", result.stderr)
        self.assertEqual(self.output.read_text(), self.undisturbed)
        self.assertFalse(self.checkpoint.exists())

    def assert_refused(self, cause, *arguments):
        result = run("kappa-generate", *arguments)
        self.assertEqual(result.returncode, 2, result.stderr)
        self.assertIn(cause, result.stderr)
        self.assertEqual(self.output.read_text(), "earlier")

    def test_resumes_after_a_signal(self):
        for number in (signal.SIGTERM, signal.SIGINT):
            self.output.write_text("earlier")
            status, message = self.interrupt(number)
            self.assertEqual(status, 3)
            self.assertIn("the same command", message)
            self.assert_resumes()

    def test_resumes_after_a_kill(self):
        self.assertEqual(self.interrupt(signal.SIGKILL)[0], -signal.SIGKILL)
        self.assertEqual(self.output.read_text(), "earlier")
        self.assert_resumes()

    def test_a_foreign_or_damaged_checkpoint_is_refused_and_kept(self):
        self.interrupt(signal.SIGTERM)
        self.output.write_text("earlier")
        good = self.checkpoint.read_bytes()
        self.assert_refused("another model", "--model", "nak", "--digits", 45, "-o", self.output)
        self.assert_refused("other options", "--model", "hard-squares", "--digits", 46, "-o", self.output)
        body = good[:good.rindex(b"sha256")].replace(b"\nrows ", b"\nrows 1", 1)
        resealed = body + b"sha256 " + hashlib.sha256(body).hexdigest().encode() + b"\n"
        for cause, content in [("damaged", good[:-200]), ("damaged", good.replace(b"depth ", b"depth 1", 1)),
                               ("damaged", resealed), ("not a checkpoint", b""),
                               ("version", good.replace(b"checkpoint 1", b"checkpoint 2"))]:
            self.checkpoint.write_bytes(content)
            self.assert_refused(cause, *JOB, "-o", self.output)
            self.assertEqual(self.checkpoint.read_bytes(), content)

    def test_a_full_disk(self):
        result = run("kappa-generate", *JOB, "--checkpoint-every", 0, "-o", self.output,
                     preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (500, 500)))
        self.assertEqual(result.returncode, 3)
        self.assertIn("no checkpoint was saved", result.stderr)
        self.assertEqual(self.output.read_text(), "earlier")
        self.assertEqual(list(self.folder.iterdir()), [self.output])

    def test_bad_usage(self):
        cases = ROOT / "tests" / "cases"
        enumerate_ = ["--method", "collatz-wielandt", "--size", 3]
        for cause, options in [
            ("--digits", ["--digits", 0]),
            ("--digits", ["--digits", "3.5"]),
            ("must be even", ["--circumference", 7]),
            ("at most the circumference", ["--circumference", 4, "--short-ring", 6]),
            ("needs --size and --circumference", [*enumerate_, "--upper", 2]),
            ("proves only an upper one", [*enumerate_, "--circumference", 8, "--digits", 5]),
            ("only for Temple's method and for cones", [*enumerate_, "--checkpoint", self.checkpoint]),
            ("--size: is not for the method strips", ["--method", "strips", "--size", 3]),
            ("--time: expected a positive number", ["--time", 0]),
            ("--time: expected a positive number", ["--time", "inf"]),
            ("only for --method collatz-wielandt", ["--upper", 2]),
            ("another model", ["--start-from", cases / "verified-rwim-temple.json"]),
            ("not a Temple certificate", ["--start-from", cases / "verified-hard-squares-m12.json"]),
            ("overwrite the input", ["--start-from", self.output]),
            ("a file of its own", ["--checkpoint", self.output]),
            ("subcommand must come before", ["models"]),
        ]:
            with self.subTest(options=options):
                self.assert_refused(cause, "--model", "hard-squares", "-o", self.output, *options)
        self.assert_refused("--model is required", "-o", self.output)
        self.assert_refused("-o FILE is required", *JOB)
        self.assert_refused("cannot write", *JOB, "-o", self.folder / "missing" / "bound.json")
