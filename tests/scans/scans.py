"""Runs scans, and reads what they write."""
import json
from decimal import Decimal
from fractions import Fraction

from support.programs import EXIT_CODES, run

ROWS = {"name": "hard-core rows", "symbols": [0, 1], "forbid": {"horizontal": [[1, 1]]}}


def scan(folder, model, *arguments):
    """The model is a name, a path or an object."""
    source, text = ("-", json.dumps(model)) if isinstance(model, dict) else (model, None)
    return run("kappa-generate", "scan", "--model", source, "--threads", 1, "-o", folder, *arguments,
               input=text)


def load(folder):
    return json.loads((folder / "scan.json").read_text())


def audit(*arguments):
    result = run("kappa-audit", *arguments, "--json", "--threads", 1)
    report = json.loads(result.stdout)
    assert result.returncode == EXIT_CODES[report["verdict"]], result
    return report


def decimal(text):
    number = Fraction(text)
    return Decimal(number.numerator) / number.denominator


def ends(bracket):
    return decimal(bracket["lower"]), decimal(bracket["upper"])
