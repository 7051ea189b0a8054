"""Runs the built programs as a user does."""
import json
import os
import pathlib
import subprocess
import tempfile
import unittest

ROOT = pathlib.Path(__file__).resolve().parents[2]
BIN = pathlib.Path(os.environ.get("KAPPACERT_BIN", ROOT / "build" / "bin"))
EXIT_CODES = {"verified": 0, "rejected": 1, "invalid": 2, "undecided": 3}


def run(program, *arguments, **options):
    options.setdefault("timeout", 600)
    command = [BIN / program, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, encoding="utf-8", **options)


def verify(path, *arguments, **options):
    """The JSON report of kappa-verify, after checking that the exit code carries its verdict."""
    result = run("kappa-verify", path, "--json", *arguments, **options)
    report = json.loads(result.stdout)
    assert result.returncode == EXIT_CODES[report["verdict"]], result
    return report


def generated(model, *arguments, digits=2):
    """A small certificate by cones, as an object. The model is a name, a path or an object."""
    source, text = ("-", json.dumps(model)) if isinstance(model, dict) else (model, None)
    result = run("kappa-generate", "--model", source, "--method", "cones", "--threads", 1, "--budget", 0.05,
                 "--digits", digits, "-o", "-", *arguments, input=text)
    assert result.returncode == 0, result
    return json.loads(result.stdout)


class FolderTest(unittest.TestCase):
    """Gives each test an empty folder."""

    def setUp(self):
        self.folder = pathlib.Path(self.enterContext(tempfile.TemporaryDirectory()))
