"""The process in which one job runs.

GMP and FLINT cannot survive exhausted memory, and a product of large matrices cannot be interrupted. So the
caller's interpreter never loads them. This script reads a pickled job, and writes pickled messages: progress,
answers so far, and last the answer or the failure.
"""
import importlib.util
import os
import pickle
import resource
import select
import signal
import sys
import threading
import time
from typing import Any

SECONDS_BETWEEN_REPORTS = 0.1
OUT_OF_MEMORY = pickle.dumps(("answer", '{"failure": "memory", "message": ""}'))
STOPPED = pickle.dumps(("answer", '{"failure": "undecided", "message": "its process was told to stop"}'))


class Channel:
    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._stage, self._next_report = "", 0.0

    def send(self, *message: object) -> None:
        with self._lock:
            pickle.dump(message, sys.stdout.buffer)
            sys.stdout.buffer.flush()

    def report(self, stage: str, fraction: float) -> None:
        if stage != self._stage or time.monotonic() >= self._next_report:
            self._stage, self._next_report = stage, time.monotonic() + SECONDS_BETWEEN_REPORTS
            self.send("progress", stage, fraction)


def load_core(path: str) -> Any:
    spec = importlib.util.spec_from_file_location("kappacert._core", path)
    if spec is None or spec.loader is None:
        raise ImportError(f"{path} is not a module for this Python")
    core = importlib.util.module_from_spec(spec)
    # From pybind11 3 on, the module is empty until then.
    spec.loader.exec_module(core)
    return core


def end_with_caller(parent: int) -> None:
    """The caller keeps our input open for as long as it lives, but so does any child that it forks."""
    while os.getppid() == parent and not select.select([sys.stdin], [], [], 0.2)[0]:
        pass
    os._exit(1)


def main() -> None:
    parent = os.getppid()
    try:
        core = load_core(sys.argv[1])
        core.take_over_process(sys.stdout.fileno(), STOPPED, OUT_OF_MEMORY)
        # A terminal sends Ctrl-C to us too, but it is for the caller to act on it.
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        job, members = pickle.load(sys.stdin.buffer)
        threading.stack_size(1 << 18)
        threading.Thread(target=end_with_caller, args=(parent,), daemon=True).start()
        call, channel = core.Call(), Channel()
        while members:
            setattr(call, *members.popitem())
        call.progress = channel.report
        call.so_far = lambda answer: channel.send("so far", answer)
        channel.send("answer", getattr(core, job)(call))
    except (MemoryError, RuntimeError, ImportError) as error:
        # Under a limit on memory, a thread may fail to start and a library to load.
        if not isinstance(error, MemoryError) and resource.getrlimit(resource.RLIMIT_AS)[0] < 0:
            raise
        os.write(sys.stdout.fileno(), OUT_OF_MEMORY)
    os._exit(0)


if __name__ == "__main__":
    main()
