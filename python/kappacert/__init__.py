"""Proved bounds on the growth rate κ of two-dimensional lattice models.

    >>> result = kappacert.prove("hard-squares", digits=20)
    >>> result.lower, result.upper        # exact fractions
    >>> result.save("bound.json")
    >>> kappacert.verify("bound.json", upper="1.6").verdict
    'verified'

`prove` finds a certificate, `certify` makes one from your own matrices, and `verify` checks one. `scan`
proves free energies and densities over a parameter. `Model` says what can stand for a model.
"""
import pathlib

from ._errors import Error, Invalid, MatrixWarning, ReadingWarning, Rejected, ShortfallWarning, Undecided
from ._models import Model
from ._plots import Plot
from ._proving import certify, prove, verify
from ._results import Report, Result
from ._scans import Scan, scan, sweep

__version__ = pathlib.Path(__file__).with_name("_version.txt").read_text().strip()
__all__ = ["Error", "Invalid", "MatrixWarning", "Model", "Plot", "ReadingWarning", "Rejected", "Report",
           "Result", "Scan", "ShortfallWarning", "Undecided", "certify", "prove", "scan", "sweep", "verify"]

# Tracebacks, help() and pickles then show the public names.
for _name in __all__:
    globals()[_name].__module__ = __name__
