"""From a caller's matrices, in whatever container, to named arrays of exact numbers."""
import decimal
import os
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from typing import Any

from ._arguments import exact_mpf, number_text, required
from ._errors import Invalid

NamedArray = tuple[str, list[int], list[str]]


def entry_text(value: Any, place: str) -> str:
    """Unlike a weight, a float in a matrix stands for its binary value."""
    if getattr(value, "imag", 0) != 0:
        raise Invalid(f"{place}: the imaginary part is not zero; if it is only round-off, pass the real part")
    value = getattr(value, "real", value)
    text = number_text(value, place)
    if hasattr(value, "_mpf_"):
        return number_text(exact_mpf(value, place), place)
    if hasattr(value, "as_integer_ratio") and not isinstance(value, decimal.Decimal):
        return number_text(Fraction(*value.as_integer_ratio()), place)
    return text


def is_nested(value: Any) -> bool:
    return isinstance(value, (list, tuple)) or getattr(value, "ndim", 0) > 0


def flattened(value: Any, place: str) -> tuple[list[int], list[str]]:
    """The shape and the entries."""
    if hasattr(value, "toarray"):
        value = value.toarray()
    if hasattr(value, "tolist") and not isinstance(value, Sequence):
        value = value.tolist()
    if not is_nested(value):
        return [], [entry_text(value, place)]
    parts = [flattened(part, f"{place}[{index}]") for index, part in enumerate(value)]
    if not parts:
        raise Invalid(f"{place} is empty")
    if any(shape != parts[0][0] for shape, entries in parts):
        raise Invalid(f"{place} has parts of different shapes; for matrices of several sizes, pass a dict "
                      "such as {(0, 0): ..., (0, 1): ...}")
    return [len(parts), *parts[0][0]], [entry for shape, entries in parts for entry in entries]


def mat_file_arrays(path: str) -> Iterator[tuple[str, Any]]:
    """The variables that are named like matrices."""
    reader = required("scipy.io", "a .mat file")
    try:
        variables = reader.loadmat(path)
    except (ValueError, TypeError, NotImplementedError, reader.matlab.MatReadError) as error:
        raise Invalid(f"{path}: {error}; save it with the option -v7") from None
    for name, value in variables.items():
        if name[0] in "FGAC" and (len(name) == 1 or name[1] in "_0123456789"):
            yield name, value


class Matrices:
    """The members of `_core.Call` that hold matrices."""

    def __init__(self) -> None:
        self.words: list[bytes] = []
        self.arrays: list[NamedArray] = []

    def add(self, letter: str, given: Any) -> None:
        if isinstance(given, Mapping):
            for key, value in given.items():
                is_name = isinstance(key, str) and len(key) > (letter != "F") and key[0] in "FGAC"
                indices = ",".join(map(str, key if isinstance(key, tuple) else [key]))
                family = "A" if letter == "F" and not isinstance(key, tuple) else letter
                self._add_named(key if is_name else f"{family}({indices})", value)
        elif isinstance(given, (str, os.PathLike)):
            self._add_file("" if letter == "F" else letter, given)
        elif isinstance(given, Sequence) and given and all(isinstance(x, (str, os.PathLike)) for x in given):
            for path in given:
                self._add_file("", path)
        elif given is not None:
            self._add_named(letter, given)

    def _add_named(self, name: str, value: Any) -> None:
        if isinstance(value, (str, os.PathLike)):
            self._add_file(name, value)
        else:
            self.arrays.append((name, *flattened(value, name)))

    def _add_file(self, name: str, file: Any) -> None:
        path = os.path.abspath(file)
        os.stat(path)
        if path.lower().endswith(".mat"):
            for variable, value in mat_file_arrays(path):
                self._add_named(variable, value)
        else:
            self.words.append(os.fsencode(f"{name}={path}" if name else path))
