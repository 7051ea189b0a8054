"""What `prove`, `certify` and `verify` return."""
import os
import warnings
from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import Any, Literal

from . import _display, _jobs
from ._arguments import Path
from ._errors import Invalid, Undecided

Verdict = Literal["verified", "rejected", "invalid", "undecided"]
Interval = tuple[Fraction | None, Fraction | None]


def save_files(files: Iterable[tuple[Path, str, bool]]) -> None:
    """Each is a path, a text, and whether that is a certificate."""
    whole = [(os.fsencode(os.path.abspath(path)), text, kind) for path, text, kind in files]
    if any(b"\0" in path for path, text, kind in whole):
        raise Invalid("path: it holds a null character")
    try:
        remarks = _jobs.run("save", _jobs.as_it_is, files=whole)["remarks"]
    except (Invalid, Undecided) as error:
        raise OSError(str(error)) from None
    for remark in remarks:
        warnings.warn(remark, stacklevel=3)


class Bounds:
    """What is proved about κ. A bound that is not proved is None."""

    lower: Fraction | None
    upper: Fraction | None
    digits: str
    """The leading digits of κ that the two bounds share."""
    ln_kappa: Interval
    capacity: Interval
    """Bounds on log₂ κ, in bits for each site."""
    model: str
    """The model's name, which is only a label unless it is that of a built-in model."""
    rule: tuple[str, ...]
    """The rule as it was understood, drawn line by line."""

    def __init__(self, answer: dict[str, Any]) -> None:
        self._texts = {key: answer[key] for name in ("", "ln_", "capacity_")
                       for key in (name + "lower", name + "upper") if key in answer}
        self.lower, self.upper = self._interval("")
        self.ln_kappa, self.capacity = self._interval("ln_"), self._interval("capacity_")
        self.digits, self.model = answer.get("shared_digits", ""), answer.get("model", "")
        self.rule = tuple(answer.get("rule", ()))

    def _interval(self, name: str) -> Interval:
        lower, upper = (self._texts.get(name + end) for end in ("lower", "upper"))
        return None if lower is None else Fraction(lower), None if upper is None else Fraction(upper)

    def _inequality(self, name: str, symbol: str) -> str:
        parts = self._texts.get(name + "lower"), symbol, self._texts.get(name + "upper")
        return " ≤ ".join(filter(None, parts))

    def _statement(self) -> str:
        return f"κ = {self.digits}…" if "." in self.digits else self._inequality("", "κ")


class Result(Bounds):
    """Bounds on κ, with a certificate that the verifier has accepted."""

    certificate: str
    """The text of its file."""
    details: str
    """The method and its sizes."""
    shortfall: str
    """Why the bounds are wider than was asked, or empty if they are not."""
    cause: str
    """What stands in the way of more digits, as one word such as "critical". docs/generator.md lists them."""
    estimate: Fraction | None
    """The best guess at κ. It is NOT proved."""
    notes: tuple[str, ...]
    """What was assumed, changed or found in the matrices that were given."""

    def __init__(self, answer: dict[str, Any], go_on: Callable[..., "Result"]) -> None:
        super().__init__(answer)
        self.certificate, self.details = answer["certificate"], answer["details"]
        self.shortfall = _jobs.in_python_terms(answer["shortfall"])
        self.notes = tuple(map(_jobs.in_python_terms, answer["notes"] + answer["doubts"]))
        self.cause, self.estimate = answer["cause"], answer["estimate"] and Fraction(answer["estimate"])
        self._go_on = go_on

    def save(self, path: Path) -> None:
        """Writes the certificate aside, and then renames it.

        A certificate at `path` that says anything more is kept as NAME.old.json, with a warning.
        """
        save_files([(path, self.certificate, True)])

    def refine(self, digits: int | None = None, **options: Any) -> "Result":
        """Goes on to bounds 10^-digits apart. `options` are `time`, `threads`, `budget` and `progress`."""
        return self._go_on(digits=digits, **options)

    def _rows(self) -> list[tuple[str, str]]:
        decimals = len(self.digits.partition(".")[2])
        bounds = [f"κ {sign} {self._texts[end]}" for end, sign in (("lower", "≥"), ("upper", "≤"))
                  if end in self._texts]
        return [("model", self.model), *_display.labelled("rule", self.rule),
                *([("digits", f"κ = {self.digits}… ({decimals} decimals)")] if decimals else []),
                *_display.labelled("bounds", bounds), ("capacity", self._inequality("capacity_", "log₂ κ")),
                ("method", self.details), *_display.labelled("notes", self.notes),
                *([("shortfall", self.shortfall)] if self.shortfall else [])]

    def __repr__(self) -> str:
        return f"<kappacert.Result for {self.model!r}: {self._statement()}>"

    def __str__(self) -> str:
        return _display.aligned(self._rows())

    def _repr_html_(self) -> str:
        return _display.html_table(self._rows())


class Report(Bounds):
    """The verdict on a certificate. It is true only if that is "verified", and only then has bounds."""

    verdict: Verdict
    message: str
    """The reason for any other verdict."""
    model_is_built_in: bool
    method: str
    sha256: str

    def __init__(self, answer: dict[str, Any]) -> None:
        super().__init__(answer)
        self.verdict, self.message = answer["verdict"], _jobs.in_python_terms(answer.get("message", ""))
        self.model_is_built_in = answer.get("model_is_built_in", False)
        self.method, self.sha256 = answer.get("method", ""), answer.get("sha256", "")
        self._lines = answer["text"].rstrip("\n").split("\n")[:-1]

    def __bool__(self) -> bool:
        return self.verdict == "verified"

    def _conclusion(self) -> str:
        return self.verdict + (f": {_display.printable(self.message)}" if self.message else "")

    def __repr__(self) -> str:
        return f"<kappacert.Report {self._conclusion()}{': ' + self._statement() if self else ''}>"

    def __str__(self) -> str:
        return "\n".join([*self._lines, self._conclusion()])

    def _repr_html_(self) -> str:
        rows = [(line[:13].strip(), line[13:]) for line in self._lines]
        return _display.html_table([*rows, ("verdict", self._conclusion())])
