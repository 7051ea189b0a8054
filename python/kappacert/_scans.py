"""Many certificates at once: over a parameter of the model, or over the sizes of the matrices."""
import json
import math
import pathlib
import warnings
from collections.abc import Iterable
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from . import _display, _jobs
from ._arguments import Number, Path, amount, choice, count, number_text, required, resources, text
from ._errors import Invalid, ShortfallWarning
from ._models import ModelLike, source_of, warn_of_misreadings
from ._plots import Plot
from ._progress import Progress
from ._results import save_files

if TYPE_CHECKING:
    import numpy
    from numpy.typing import NDArray


def outward(lower: Fraction, upper: Fraction) -> tuple[float, float]:
    """The narrowest floats that hold the interval."""
    low, high = float(lower), float(upper)
    return (low if low <= lower else math.nextafter(low, -math.inf),
            high if high >= upper else math.nextafter(high, math.inf))


class Scan:
    """Proved bars for ln κ and for the density, which is d ln κ / d ln t, at several values of t."""

    parameter: str
    values: "NDArray[numpy.float64]"
    """The values of t, rising, and each once."""
    order: "NDArray[numpy.intp]"
    """For each value as it was given, its row here: `ln_kappa[order]` follows the caller's list."""
    ln_kappa: "NDArray[numpy.float64]"
    """A row (lower, upper) for each value, rounded outward."""
    density: "NDArray[numpy.float64]"
    """Likewise."""
    short: "NDArray[numpy.bool_]"
    """Where κ has fewer digits than were asked for, so that the bars are wider."""
    exact: "dict[str, NDArray[numpy.object_]]"
    """The arrays "values", "ln_kappa" and "density" as Fractions."""

    def __init__(self, answer: dict[str, Any]) -> None:
        array = required("numpy", "a scan").array
        self._answer, stated = answer, json.loads(answer["scan"])
        self.parameter, self.short = stated["parameter"], array(answer["short"])
        self.exact = {"values": array([Fraction(point["value"]) for point in stated["points"]])}
        for name in "ln_kappa", "density":
            self.exact[name] = array([[Fraction(point[name][end]) for end in ("lower", "upper")]
                                      for point in stated["points"]])
        self.values = self.exact["values"].astype(float)
        rows = {value: row for row, value in enumerate(self.exact["values"])}
        self.order = array([rows[value] for value in map(Fraction, answer["given"]) if value in rows])
        self.ln_kappa, self.density = (array([outward(*bar) for bar in self.exact[name]])
                                       for name in ("ln_kappa", "density"))

    def plot(self, quantity: str = "density", axes: Any = None) -> Any:
        """Draws the bars of the "density" or the "free-energy", or their "widths". Returns the axes."""
        plots = self._answer["plots"]
        return Plot(plots[choice(quantity, "quantity", *plots)]).draw(axes)

    def save(self, folder: Path) -> None:
        """Writes scan.json, scan.csv and the certificates, for kappa-audit to check."""
        folder = pathlib.Path(folder)
        if (folder / "scan.json").exists() and not self._is_same_family(folder / "scan.json"):
            raise FileExistsError(f"{folder / 'scan.json'} is not a scan of this model and parameter")
        (folder / "certificates").mkdir(parents=True, exist_ok=True)
        certificates = self._answer["certificates"]
        save_files([*((folder / name, content, True) for name, content in certificates.items()),
                    (folder / "scan.json", self._answer["scan"], False),
                    (folder / "scan.csv", self._answer["csv"], False)])

    def _is_same_family(self, path: pathlib.Path) -> bool:
        try:
            earlier, own = json.loads(path.read_bytes()), json.loads(self._answer["scan"])
            return all(earlier[key] == own[key] for key in ("model", "parameter"))
        except (ValueError, KeyError, TypeError):
            return False

    def _rows(self) -> list[tuple[str, str]]:
        table = [line.split(",") for line in self._answer["csv"].splitlines()]
        widths = [max(map(len, column)) for column in zip(*table)]
        lines = ("  ".join(map(str.ljust, row, widths)).rstrip() for row in table)
        return [("model", self._answer["title"]), *_display.labelled("bars", lines)]

    def __repr__(self) -> str:
        return f"<kappacert.Scan of {self._answer['title']} at {len(self.values)} values of {self.parameter}>"

    def __str__(self) -> str:
        return _display.aligned(self._rows())

    def _repr_html_(self) -> str:
        return _display.html_table(self._rows())


def scan(model: ModelLike, values: Iterable[Number], vary: str = "fugacity", digits: int = 10, *,
         threads: int | None = None, budget: float = 4, progress: Progress = True) -> Scan:
    """Proves the free energy and the density at each of the positive `values` of a parameter.

    vary: "fugacity", or a name such as "W" that stands for weights in the model, as in "ising-W".
    digits: of κ. The density gets about half as many. A point that falls short gives a ShortfallWarning.
    budget: for each certificate. The other arguments are those of `prove`.

    After Ctrl-C, the `result` of the KeyboardInterrupt is the Scan of the finished points, or None.
    """
    required("numpy", "a scan")
    source = source_of(model)
    if source.fugacity is not None:
        raise Invalid('model: give a fugacity that stays fixed as "fugacity" in the dict or the file')
    if isinstance(values, str) or not isinstance(values, Iterable):
        raise TypeError("values: expected a list or an array of numbers")
    result = _jobs.run("scan", Scan, progress, **source._asdict(), name=text(vary, "vary"),
                       words=[number_text(value, "values") for value in values],
                       digits=count(digits, "digits", 1, 400), **resources(threads, budget))
    warn_of_misreadings(result._answer["misreadings"], stacklevel=3)
    if list(result.order) != list(range(len(result.values))):
        warn_of_misreadings(["values: the rows of a scan are by rising value, and not in the order given; "
                             "index them by its `order`, as in ln_kappa[scan.order]"], stacklevel=3)
    if result.short.any():
        warnings.warn(f"{digits} digits were not reached at or beside {vary} {result.values[result.short]}; "
                      "the wider bars there are proved", ShortfallWarning, stacklevel=2)
    return result


def sweep(model: ModelLike, plot: str = "error-against-size", *, size: int = 20,
          circumference: int | None = None, ring: str | None = None, seconds: float = 12,
          fugacity: Number | None = None, threads: int | None = None, budget: float = 4,
          progress: Progress = True) -> Plot:
    """Measures how the bounds improve, as `kappa-generate sweep` does. `Plot.draw` shows it.

    plot: "error-against-size", "error-against-circumference", "size-against-circumference" or
        "digits-against-seconds".
    size, circumference: the largest of each. seconds: a timed curve ends with a run this long.
    """
    required("numpy", "a sweep")
    return _jobs.run("sweep", Plot, progress, **source_of(model, fugacity)._asdict(), name=text(plot, "plot"),
                     size=count(size, "size", 1, 1024), seconds=amount(seconds, "seconds"),
                     circumference=count(circumference, "circumference", 4, 200),
                     ring=choice(ring, "ring", "row", "column"), **resources(threads, budget))
