"""From arrays of weights and from functions of a window to the members of a model file."""
import itertools
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from typing import Any

from ._arguments import count, number_text, required
from ._errors import Invalid

MOST_SYMBOLS = 32
MOST_WINDOWS = 1 << 20
# A cell of a pattern is the number of a symbol, or this.
ANY = slice(None)


def weight_text(value: object, place: str) -> str:
    text = number_text(value, place)
    try:
        # A huge exponent is left for the libraries to refuse, and is not expanded here.
        sign = Fraction(text.lower().partition("e")[0])
    except (ValueError, ZeroDivisionError):
        return text
    if sign < 0:
        raise Invalid(f"{place}: the weight {text} is negative")
    return text if sign else "0"


def cube_of(weights: Any, axes: Sequence[int]) -> Any:
    """The weights as text, in an array whose sides are all equal."""
    numpy = required("numpy", "an array of weights")
    array = weights if isinstance(weights, numpy.ndarray) else numpy.array(weights, dtype=object)
    if array.ndim not in axes or len(set(array.shape)) != 1 or not 1 <= len(array) <= MOST_SYMBOLS:
        raise Invalid(f"weights: expected {' or '.join(map(str, axes))} axes of one length from 1 to "
                      f"{MOST_SYMBOLS}, but the shape is {array.shape}")
    texts = numpy.empty(array.shape, dtype=object)
    for index in numpy.ndindex(array.shape):
        texts[index] = weight_text(array[index], f"weights{list(index)}")
    return texts


def face_table(weights: Any, site_weights: Iterable[object] | None) -> dict[str, Any]:
    texts = cube_of(weights, [4])
    faces = [[*face, texts[face]] for face in itertools.product(range(len(texts)), repeat=4)]
    table = {"spins": len(texts), "faces": [face for face in faces if face[-1] != "0"]}
    if site_weights is not None:
        table["site_weights"] = [number_text(weight, "site_weights") for weight in site_weights]
    return table


def vertex_tensor(weights: Any) -> dict[str, Any]:
    texts = cube_of(weights, [3, 4, 6])
    return {"symbols": list(range(len(texts))), "tensor": texts.tolist()}


def weights_of_windows(function: Callable[[Any], object], shape: tuple[int, int], symbols: list[Any]) -> Any:
    """As text, with an axis for each cell."""
    numpy = required("numpy", "a function of a window")
    alphabet = numpy.array(symbols, dtype=None if len(set(map(type, symbols))) == 1 else object)
    texts = numpy.empty((len(symbols),) * (shape[0] * shape[1]), dtype=object)
    for filling in numpy.ndindex(texts.shape):
        window = alphabet[list(filling)].reshape(shape)
        weight = function(window)
        if isinstance(weight, (bool, numpy.bool_)):
            texts[filling] = "1" if weight else "0"
        else:
            texts[filling] = weight_text(weight, f"window {window.tolist()}")
    return texts


def widest_forbidden(is_forbidden: Any) -> list[tuple[Any, ...]]:
    """Patterns that cover the forbidden windows, each with as many wildcards as it can have.

    Smaller patterns need fewer spins, and show a symmetry that the window hides.
    """
    numpy = required("numpy", "a function of a window")
    is_left, patterns = is_forbidden.copy(), []
    for number in numpy.flatnonzero(is_forbidden):
        if not is_left.flat[number]:
            continue
        pattern: tuple[Any, ...] = numpy.unravel_index(number, is_forbidden.shape)
        for cell in range(len(pattern)):
            wider = (*pattern[:cell], ANY, *pattern[cell + 1:])
            pattern = wider if is_forbidden[wider].all() else pattern
        is_left[pattern] = False
        patterns.append(pattern)
    return patterns


def weighted_patterns(texts: Any) -> list[tuple[tuple[Any, ...], str]]:
    """A cell on which no weight depends is a wildcard."""
    numpy = required("numpy", "a function of a window")
    weights = numpy.where(texts == "0", "1", texts)
    matters = [(weights != weights.take([0], axis)).any() for axis in range(weights.ndim)]
    matters[0] = matters[0] or not any(matters)
    fillings = itertools.product(*(range(len(weights)) if each else [0] for each in matters))
    return [(tuple(spin if each else ANY for spin, each in zip(filling, matters)), str(weights[filling]))
            for filling in fillings if weights[filling] not in ("1", "1.0")]


def rows_of(pattern: tuple[Any, ...], width: int, symbols: list[Any]) -> list[list[Any]]:
    """Without a border of wildcards."""
    cells = {divmod(cell, width): symbols[spin] for cell, spin in enumerate(pattern) if spin is not ANY}
    rows, columns = (range(min(cell[axis] for cell in cells), max(cell[axis] for cell in cells) + 1)
                     for axis in (0, 1))
    return [[cells.get((row, column), "*") for column in columns] for row in rows]


def window_patterns(function: Callable[[Any], object], shape: tuple[int, int],
                    symbols: int | Sequence[int | str]) -> dict[str, Any]:
    if not callable(function):
        raise TypeError(f"function: expected a function of a window, not {type(function).__name__}")
    if not hasattr(shape, "__len__") or len(shape) != 2:
        raise TypeError("shape: expected the rows and the columns")
    height, width = count(shape[0], "shape", 1, 32) or 0, count(shape[1], "shape", 1, 32) or 0
    listed = list(symbols if isinstance(symbols, Iterable) else range(count(symbols, "symbols", 1, 32) or 0))
    if not listed or height * width > 32 or len(listed) ** (height * width) > MOST_WINDOWS:
        raise Invalid(f"{len(listed)} symbols on {height} x {width} cells do not make 1 to {MOST_WINDOWS} "
                      "windows; a dict of patterns can state a wider rule")
    texts = weights_of_windows(function, (height, width), listed)
    if (texts == "0").all():
        raise Invalid("the function allows no window, so the growth rate is 0")
    forbidden = [rows_of(pattern, width, listed) for pattern in widest_forbidden(texts == "0")]
    weighted = [[*rows_of(pattern, width, listed), weight] for pattern, weight in weighted_patterns(texts)]
    distinct = list({repr(rows): rows for rows in forbidden}.values())
    return {"symbols": listed, **({"forbid": {"patterns": distinct}} if distinct else {}),
            **({"weights": {"patterns": weighted}} if weighted else {})}
