"""Finding and checking certificates."""
import functools
import os
import pathlib
import tempfile
import warnings
from typing import Any

from . import _jobs
from ._arguments import Number, Path, amount, choice, count, file_bytes, optional_number, resources, text
from ._errors import MatrixWarning, ShortfallWarning
from ._matrices import Matrices
from ._models import UNNAMED, ModelLike, source_of, warn_of_misreadings
from ._progress import Progress
from ._results import Report, Result

CertificateLike = Result | Path | bytes


def certificate_bytes(certificate: CertificateLike, place: str) -> bytes:
    if isinstance(certificate, Result):
        return certificate.certificate.encode()
    if isinstance(certificate, (bytes, bytearray)):
        return bytes(certificate)
    if isinstance(certificate, str) and certificate.lstrip()[:1] == "{" and not os.path.exists(certificate):
        return certificate.encode(errors="replace")
    if isinstance(certificate, (str, os.PathLike)):
        return file_bytes(certificate)
    raise TypeError(f"{place}: expected a Result, a path or bytes, not {type(certificate).__name__}")


def method_members(method: str | None, ring: str | None, circumference: int | None) -> dict[str, Any]:
    return {"method": choice(method, "method", "temple", "cones", "collatz-wielandt", "strips"),
            "ring": choice(ring, "ring", "row", "column"),
            "circumference": count(circumference, "circumference", 2, 10**9)}


def result_of(job: str, members: dict[str, Any], digits: int | None, threads: int | None = None,
              budget: float = 4, progress: Progress = True, time: float | None = None) -> Result:
    def made(answer: _jobs.Answer) -> Result:
        # Whatever was fixed for these digits could stand in the way of more.
        onward = {**members, "size": None, "circumference": None}
        if members["method"] in ("collatz-wielandt", "strips"):
            onward["method"] = None
        if job == "prove" and answer["is_by_temple"]:
            onward["certificate"] = answer["certificate"]
        if job == "certify" and digits is None and time is None:
            answer["notes"].append("to go on from these matrices to more digits, call refine(digits)")
        last.update(answer)
        return Result(answer, functools.partial(result_of, job, onward, threads=threads, budget=budget,
                                                progress=bool(progress)))

    last: _jobs.Answer = {}
    result = _jobs.run(job, made, progress, digits=count(digits, "digits", 1, 1000), **members,
                       time=None if time is None else amount(time, "time", 1e9), **resources(threads, budget))
    warn_of_misreadings(last["misreadings"], stacklevel=4)
    for doubt in last["doubts"]:
        warnings.warn(_jobs.in_python_terms(doubt), MatrixWarning, stacklevel=3)
    if result.shortfall:
        warnings.warn(result.shortfall, ShortfallWarning, stacklevel=3)
    return result


def prove(model: ModelLike, digits: int | None = None, *, time: float | None = None,
          fugacity: Number | None = None, method: str | None = None, size: int | None = None,
          circumference: int | None = None, ring: str | None = None, start: CertificateLike | None = None,
          threads: int | None = None, budget: float = 4, progress: Progress = True) -> Result:
    """Proves bounds on κ that are at most 10^-digits apart.

    If it cannot, it returns the best that it can prove, with a ShortfallWarning. It raises Invalid for bad
    input, Undecided if nothing can be proved, and MemoryError. After Ctrl-C, the `result` of the
    KeyboardInterrupt is the Result so far, or None.

    model: a built-in name, the path of a model file, a dict like one, or a Model.
    digits: without `time`, by default 30 for a rule on 2×2 cells with both mirrors, and 8 for any other.
    time: return the best that can be proved in these seconds, or sooner if that has the digits.
    fugacity: a weight for each site that does not hold the first symbol.
    method: "temple", "cones", "collatz-wielandt" or "strips"; by default all that apply take turns.
    size, circumference, ring: the rows of the matrices, and the length and direction ("row" or "column") of
        the ring. By default they are chosen.
    start: a Temple certificate of the same model to go on from.
    threads: by default one for each core. The result does not depend on it.
    budget: the estimated core-hours to allow.
    progress: whether a long call shows its progress, or a function that is told a stage and a fraction.
    """
    members = {**source_of(model, fugacity)._asdict(), **method_members(method, ring, circumference),
               "size": count(size, "size", 1, 1024),
               "certificate": None if start is None else certificate_bytes(start, "start")}
    return result_of("prove", members, digits, threads, budget, progress, time)


def certify(model: ModelLike, F: Any, C: Any = None, G: Any = None, *, digits: int | None = None,
            time: float | None = None, fugacity: Number | None = None, method: str | None = None,
            circumference: int | None = None, ring: str | None = None, citation: str | None = None,
            threads: int | None = None, budget: float = 4, progress: Progress = True) -> Result:
    """Proves the best bounds on κ that your own matrices support. They are read exactly.

    F stands for the half plane below a row of spins a b c …, which weighs the product F[a, b] F[b, c] ….
    It is an array F[a, b, i, j], a matrix product state A[a, i, j], a dict from (a, b) or from a to a
    matrix, or files: .npy, .npz, .mat, Matrix Market or text. Entries may be floats, Fractions, Decimals,
    mpmath numbers or strings. The corners C[a] and the half-columns G are optional, in the same forms.

    What was symmetrised, assumed or found is in the result's `notes`. Matrices that seem to be transposed or
    to belong to another model give a MatrixWarning, and those that prove nothing raise Rejected.

    digits: go on from the matrices until the bounds are 10^-digits apart, as `Result.refine` does later.
    ring: whether F runs along a "row" or a "column"; by default, whichever fits.
    citation: where the matrices come from, to be kept in the certificate.
    The other arguments are those of `prove`.
    """
    source, matrices = source_of(model, fugacity), Matrices()
    for letter, given in ("F", F), ("C", C), ("G", G):
        matrices.add(letter, given)
    members = {**source._asdict(), **method_members(method, ring, circumference), **vars(matrices),
               "citation": None if citation is None else text(citation, "citation")}
    return result_of("certify", members, digits, threads, budget, progress, time)


def verify(certificate: CertificateLike, *, lower: Number | None = None, upper: Number | None = None,
           model: ModelLike | None = None, fugacity: Number | None = None, threads: int | None = None,
           budget: float = 4, progress: Progress = True) -> Report:
    """Checks a certificate with the code of kappa-verify. A fault in it is a verdict, not an exception.

    certificate: a path, a Result, or the content of a file.
    lower, upper: bounds to check in place of the file's whole claim.
    model, fugacity: the model that the certificate must be about. Without it, "verified" is about whatever
        model the file states.
    The other arguments are those of `prove`.
    """
    members = {"certificate": certificate_bytes(certificate, "certificate"), **resources(threads, budget),
               "lower": optional_number(lower, "lower"), "upper": optional_number(upper, "upper"),
               "fugacity": optional_number(fugacity, "fugacity")}
    with tempfile.TemporaryDirectory() as folder:
        path = pathlib.Path(folder, "model.json")
        if model is not None:
            name, content, members["fugacity"] = source_of(model, fugacity)
            # The verifier takes a demanded model only by its name or its path.
            is_name = isinstance(model, str) or content is None
            path.write_bytes(content or b"")
            members["model_name"] = name if is_name else os.fsencode(path)
        answer = _jobs.run("verify", _jobs.as_it_is, progress, **members)
    answer["message"] = answer.get("message", "").replace(str(path), UNNAMED.decode() + " given")
    return Report(answer)
