"""The process in which one job runs.

GMP and FLINT cannot survive exhausted memory, and a product of large matrices cannot be interrupted. So the
caller's interpreter never loads them. This script reads a pickled job, and writes pickled progress and then
the answer.
"""
import importlib.util
import os
import pickle
import signal
import sys
import threading
import time
from typing import Any

SECONDS_BETWEEN_REPORTS = 0.1


class Channel:
    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._next_report = 0.0

    def send(self, message: object) -> None:
        with self._lock:
            pickle.dump(message, sys.stdout.buffer)
            sys.stdout.buffer.flush()

    def report(self, stage: str, fraction: float) -> None:
        if time.monotonic() >= self._next_report:
            self._next_report = time.monotonic() + SECONDS_BETWEEN_REPORTS
            self.send((stage, fraction))


def load_core(path: str) -> Any:
    spec = importlib.util.spec_from_file_location("kappacert._core", path)
    if spec is None:
        raise ImportError(f"{path} is not a module for this Python")
    return importlib.util.module_from_spec(spec)


def end_with_caller() -> None:
    """The caller keeps our input open for as long as it lives."""
    os.read(sys.stdin.fileno(), 1)
    os._exit(1)


def main() -> None:
    core = load_core(sys.argv[1])
    core.take_over_process()
    # A terminal sends Ctrl-C to us too, but it is for the caller to act on it.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    job, members = pickle.load(sys.stdin.buffer)
    threading.stack_size(1 << 18)
    threading.Thread(target=end_with_caller, daemon=True).start()
    request, channel = core.Request(), Channel()
    while members:
        setattr(request, *members.popitem())
    request.progress = channel.report
    channel.send(getattr(core, job)(request))
    os._exit(0)


if __name__ == "__main__":
    main()
