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
        self._in_place = bool(getattr(sys.stderr, "isatty", bool)()) or "ipykernel" in sys.modules
        self._next_line = time.monotonic() + QUIET_SECONDS
        self._width, self._bounds, self._is_awake = 0, "", False

    def show(self, stage: str, fraction: float) -> None:
        """New bounds get a line that stays. While the display is still quiet, only the latest are kept."""
        if stage.startswith("proved "):
            self._bounds = stage
        elif time.monotonic() >= self._next_line:
            self._is_awake = True
            self._put(f"{stage}: {fraction:.0%}" if fraction > 0 else stage, stays=not self._in_place)
            self._next_line = time.monotonic() + (0 if self._in_place else SECONDS_BETWEEN_LINES)
        if self._is_awake and self._bounds:
            self._put(self._bounds, stays=True)
            self._bounds = ""

    def _put(self, line: str, stays: bool) -> None:
        self._write((f"\r{line:{self._width}}" if self._in_place else line) + ("\n" if stays else ""))
        self._width = 0 if stays else len(line)

    def clear(self) -> None:
        if self._width:
            self._write(f"\r{'':{self._width}}\r")

    @staticmethod
    def _write(text: str) -> None:
        """A stand-in for standard error may have only `write`."""
        if sys.stderr is not None:
            sys.stderr.write(text)
            getattr(sys.stderr, "flush", bool)()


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
