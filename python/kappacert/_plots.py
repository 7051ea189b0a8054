"""Draws the plots of scans and sweeps with matplotlib."""
from typing import Any

from ._arguments import required


class Plot:
    """The numbers of one plot."""

    title: str
    series: dict[str, Any]
    """For each label, a NumPy array with the rows (x, y), or with (x, low, high) for proved bars."""
    csv: str
    """The table of a sweep, with exact numbers."""

    def __init__(self, answer: dict[str, Any]) -> None:
        numpy = required("numpy", "a plot")
        self.title, self.csv = answer["title"], answer["csv"]
        self.series = {each["label"]: numpy.array(each["bars"] or each["points"], dtype=float)
                       for each in answer["series"] if each["bars"] or each["points"]}
        self._axes = {name: answer[name] for name in "xy"}

    def draw(self, axes: Any = None) -> Any:
        """Draws on matplotlib's `axes`, or on a new figure, and returns the axes."""
        if axes is None:
            axes = required("matplotlib.pyplot", "a plot").subplots(layout="constrained")[1]
        for (label, rows), mark in zip(self.series.items(), "osD^v" * len(self.series)):
            x, *y = rows.T
            if len(y) == 1:
                axes.plot(x, y[0], marker=mark, label=label)
            else:
                # No line joins bars, since nothing between them is proved.
                axes.errorbar(x, (y[0] + y[1]) / 2, (y[1] - y[0]) / 2, fmt=mark, capsize=3, label=label)
        for name, axis in self._axes.items():
            scale = "log" if axis["logarithmic"] else "linear"
            axes.set(**{f"{name}label": axis["label"], f"{name}scale": scale})
        axes.set_title(self.title.replace("$", r"\$"))
        axes.grid(alpha=0.3)
        if self.series:
            axes.legend()
        return axes

    def __repr__(self) -> str:
        return f"<kappacert.Plot {self.title!r}>"
