"""Checks what a caller passes, and puts it in the form that the libraries read."""
import decimal
import importlib
import numbers
import operator
import os
from fractions import Fraction
from typing import Any, SupportsIndex

from ._errors import Invalid

Number = int | float | str | Fraction | decimal.Decimal
Path = str | os.PathLike[str]

LARGEST_FILE = 1 << 28
LARGEST_EXPONENT = 1 << 15


def exact_mpf(value: Any, place: str) -> Fraction:
    sign, mantissa, exponent, _ = value._mpf_
    if abs(exponent) > LARGEST_EXPONENT:
        raise Invalid(f"{place}: {value} is too large or too small")
    return (-1 if sign else 1) * int(mantissa) * Fraction(2)**int(exponent)


def number_text(value: object, place: str) -> str:
    """A float stands for the decimal that it prints as, so 0.1 is 1/10."""
    if getattr(value, "shape", None) == () and getattr(getattr(value, "dtype", None), "kind", "f") != "f":
        value = getattr(value, "item")()
    if isinstance(value, str):
        return value.encode(errors="replace").decode()
    if isinstance(value, numbers.Rational):
        # Unlike str, Decimal has no limit on the digits.
        top, bottom = (f"{decimal.Decimal(int(part)):f}" for part in (value.numerator, value.denominator))
        return top if bottom == "1" else f"{top}/{bottom}"
    if isinstance(value, (numbers.Real, decimal.Decimal)) or hasattr(value, "_mpf_"):
        if value != value or value in (float("inf"), float("-inf")):
            raise Invalid(f"{place}: {value} is not a finite number")
        # Printing would round an mpmath number that was made at a higher precision than the present one.
        is_finer = hasattr(value, "_mpf_") and value._mpf_[3] > getattr(value, "context").prec
        return number_text(exact_mpf(value, place), place) if is_finer else str(value)
    raise TypeError(f"{place}: expected a real number, not {type(value).__name__}")


def optional_number(value: object, place: str) -> str | None:
    return None if value is None else number_text(value, place)


def count(value: SupportsIndex | None, place: str, least: int, most: int) -> int | None:
    if value is None:
        return None
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise TypeError(f"{place}: expected a whole number, not {type(value).__name__}")
    if not least <= operator.index(value) <= most:
        raise Invalid(f"{place}: expected a whole number from {least} to {most}")
    return operator.index(value)


def amount(value: float, place: str, most: float = float("inf")) -> float:
    if not isinstance(value, numbers.Real):
        raise TypeError(f"{place}: expected a number, not {type(value).__name__}")
    if not 0 < float(value) <= most:
        raise Invalid(f"{place}: expected a positive number")
    return float(value)


def choice(value: str | None, place: str, *choices: str) -> str | None:
    if value is not None and (not isinstance(value, str) or value not in choices):
        raise Invalid(f"{place}: expected one of {', '.join(choices)}")
    return value


def text(value: str, place: str) -> str:
    if not isinstance(value, str):
        raise TypeError(f"{place}: expected a string, not {type(value).__name__}")
    return value.encode(errors="replace").decode()


def resources(threads: int | None, budget: float) -> dict[str, Any]:
    return {"threads": count(threads, "threads", 1, 1024), "budget": amount(budget, "budget")}


def file_bytes(path: Path) -> bytes:
    """At most one byte beyond the limit on a file, which the libraries then report."""
    with open(path, "rb") as file:
        chunks = [file.read(1 << 20)]
        while chunks[-1] and len(chunks) << 20 <= LARGEST_FILE:
            chunks.append(file.read(1 << 20))
    return b"".join(chunks)


def required(module: str, purpose: str) -> Any:
    """A module that only some calls need."""
    try:
        return importlib.import_module(module)
    except ImportError as error:
        package = module.partition(".")[0]
        raise ImportError(f"{purpose} needs {package}; on Debian, install python3-{package}") from error
