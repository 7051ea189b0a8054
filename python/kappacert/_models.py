"""Every way to state a model ends as a built-in name, or as the bytes of a model file."""
import json
import os
import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from . import _display, _jobs, _tables
from ._arguments import Number, Path, file_bytes, number_text, optional_number
from ._errors import Invalid, ReadingWarning

UNNAMED = b"the model"


class Source(NamedTuple):
    """The members of `_core.Call` that state a model."""
    model_name: bytes
    model_file: bytes | None = None
    fugacity: str | None = None


def warn_of_misreadings(lines: Iterable[str], stacklevel: int) -> None:
    for line in lines:
        warnings.warn(_jobs.in_python_terms(line), ReadingWarning, stacklevel=stacklevel)


def _plain(value: Any) -> object:
    """What JSON can hold of a value that it does not know."""
    if isinstance(value, Mapping):
        return dict(value)
    if getattr(getattr(value, "dtype", None), "kind", "") in ("b", "i", "u"):
        return value.astype(int).tolist()
    if isinstance(value, (set, frozenset)):
        return sorted(value, key=str)
    if isinstance(value, Iterable) and not isinstance(value, bytes):
        return list(value)
    return number_text(value, "model")


def _model_file(content: Mapping[str, Any]) -> bytes:
    try:
        return json.dumps(content, default=_plain, allow_nan=False).encode()
    except (ValueError, RecursionError) as error:
        raise Invalid(f"the model cannot be written as a model file: {error}") from None


def source_of(model: "ModelLike", fugacity: Number | None = None) -> Source:
    if isinstance(model, Model):
        if fugacity is not None and model._source.fugacity is not None:
            raise Invalid("fugacity: the model has one already")
        source = model._source
    elif isinstance(model, Mapping):
        source = Source(UNNAMED, _model_file(model))
    elif isinstance(model, str):
        source = Source(os.fsencode(model), file_bytes(model) if os.path.isfile(model) else None)
    elif isinstance(model, os.PathLike):
        # A path is a file even if it has a built-in model's name.
        source = Source(os.fsencode(os.path.join(os.curdir, model)), file_bytes(model))
    elif callable(model):
        raise TypeError("model: say which window the function sees, by Model.from_window(function, shape)")
    elif isinstance(model, (list, tuple)) or hasattr(model, "shape"):
        raise TypeError("model: say what the weights belong to, by Model.from_faces or Model.from_vertices")
    else:
        raise TypeError(f"model: expected a name, a path, a dict or a Model, not {type(model).__name__}")
    return source if fugacity is None else source._replace(fugacity=optional_number(fugacity, "fugacity"))


class Model:
    """A local rule on a lattice. It is checked when it is made, and prints as it was understood.

    `source` is a built-in name such as "hard-squares", the path of a model file, or a dict like such a file.
    Every function that takes a Model takes those too. `fugacity` multiplies the weight of each site that
    does not hold the first symbol. A float stands for the decimal that it prints as.
    """

    name: str
    """Only a label, unless it is that of a built-in model."""
    rule: tuple[str, ...]
    """The rule, drawn line by line."""

    def __init__(self, source: "ModelLike", fugacity: Number | None = None) -> None:
        self._source = source_of(source, fugacity)
        answer = _jobs.run("describe", _jobs.as_it_is, **self._source._asdict())
        self.name, self.rule = answer["model"], tuple(answer["rule"])
        warn_of_misreadings(answer["misreadings"], stacklevel=3)

    @staticmethod
    def from_faces(weights: Any, site_weights: Iterable[Number] | None = None,
                   name: str = "unnamed") -> "Model":
        """Spins on the sites of the square lattice, where weights[a, b, c, d] is that of the face

            a b
            c d
        """
        return Model({"name": name, **_tables.face_table(weights, site_weights)})

    @staticmethod
    def from_vertices(weights: Any, lattice: str = "square", name: str = "unnamed") -> "Model":
        """Spins on the edges. A site weighs weights[top, right, bottom, left].

        On another lattice there is one index for each edge at a site, clockwise.
        """
        return Model({"name": name, "lattice": lattice, **_tables.vertex_tensor(weights)})

    @staticmethod
    def from_window(function: Callable[[Any], object], shape: tuple[int, int] = (2, 2),
                    symbols: int | Sequence[int | str] = 2, lattice: str = "square",
                    name: str = "unnamed") -> "Model":
        """An array weighs the product of `function` over all its windows of `shape` rows and columns.

        `function` gets each possible window once, as a NumPy array of `symbols`, and returns its weight, or
        whether it is allowed. A number of symbols q stands for 0 to q - 1.
        """
        return Model({"name": name, "lattice": lattice, **_tables.window_patterns(function, shape, symbols)})

    def _rows(self) -> list[tuple[str, str]]:
        return [("model", self.name), *_display.labelled("rule", self.rule)]

    def __repr__(self) -> str:
        return f"<kappacert.Model {self.name!r}>"

    def __str__(self) -> str:
        return _display.aligned(self._rows())

    def _repr_html_(self) -> str:
        return _display.html_table(self._rows())


ModelLike = Model | Path | Mapping[str, Any]
