"""A sign of life during a long call."""
import contextlib
import sys
import time
from collections.abc import Callable, Iterator

Listener = Callable[[str, float], object]
Progress = bool | Listener

QUIET_SECONDS = 2
SECONDS_BETWEEN_LINES = 10


class Display:
    """One line that is rewritten on a terminal or in a notebook, and a line now and then elsewhere."""

    def __init__(self) -> None:
        self._in_place = sys.stderr is not None and (sys.stderr.isatty() or "ipykernel" in sys.modules)
        self._next_line = time.monotonic() + QUIET_SECONDS
        self._width = 0

    def show(self, stage: str, fraction: float) -> None:
        if time.monotonic() < self._next_line or sys.stderr is None:
            return
        line = f"{stage}: {fraction:.0%}" if fraction > 0 else stage
        if self._in_place:
            print(f"\r{line:{self._width}}", end="", file=sys.stderr, flush=True)
            self._width = len(line)
        else:
            print(line, file=sys.stderr, flush=True)
            self._next_line = time.monotonic() + SECONDS_BETWEEN_LINES

    def clear(self) -> None:
        if self._width:
            print(f"\r{'':{self._width}}\r", end="", file=sys.stderr, flush=True)


@contextlib.contextmanager
def listening(progress: Progress) -> Iterator[Listener]:
    if callable(progress):
        yield progress
    elif progress is True:
        display = Display()
        try:
            yield display.show
        finally:
            display.clear()
    elif progress is False or progress is None:
        yield lambda stage, fraction: None
    else:
        raise TypeError("progress: expected True, False or a function of a stage and a fraction")
