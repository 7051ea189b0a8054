"""Runs a job in a worker process, and turns whatever ends it into a value or an exception."""
import contextlib
import importlib.util
import json
import pathlib
import pickle
import re
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Iterator
from typing import IO, Any, TypeVar

from ._errors import Invalid, Rejected, Undecided
from ._progress import Listener, Progress, listening

Answer = dict[str, Any]
Worker = subprocess.Popen[bytes]
Value = TypeVar("Value")

FAILURES = {"invalid": Invalid, "rejected": Rejected, "undecided": Undecided}
FLAG = re.compile(r"(?<![\w-])--(budget|circumference|digits|fugacity|lower|method|model|ring|size|start"
                  r"|time|upper|vary)(?:-from)?\b")
# Beyond a time limit, while nothing is proved.
FIRST_GRACE_SECONDS = 1.5


def in_python_terms(message: str) -> str:
    """The libraries call an option by its flag."""
    return FLAG.sub(r"`\1`", message)


def core_path() -> str:
    spec = importlib.util.find_spec(f"{__package__}._core")
    if spec is None or spec.origin is None:
        raise ImportError(f"kappacert in {pathlib.Path(__file__).parent} has no compiled part for Python "
                          f"{sys.version.split()[0]}; install it with this Python's pip, or put the python/ "
                          "of a build folder on PYTHONPATH")
    return spec.origin


def merged(earlier: Answer, later: Answer) -> Answer:
    """An answer lacks the certificates that an earlier one has brought."""
    files = earlier.get("certificates", {}) | later.get("certificates", {})
    return {**earlier, **later, "certificates": files}


class Job:
    """`members` are those of `_core.Call`. One that is None is left at its default."""

    def __init__(self, name: str, members: dict[str, Any]) -> None:
        self._call = name, {key: value for key, value in members.items() if value is not None}
        self._deadline = time.monotonic() + members["time"] if members.get("time") else None
        self._is_late = False
        self.so_far: Answer = {}

    def _messages(self, calls: IO[bytes], answers: IO[bytes]) -> Iterator[tuple[Any, ...]]:
        with contextlib.suppress(BrokenPipeError):
            pickle.dump(self._call, calls)
            calls.flush()
        with contextlib.suppress(EOFError, pickle.UnpicklingError):
            while True:
                yield pickle.load(answers)

    def _kill_when_late(self, worker: Worker, deadline: float, over: threading.Event) -> None:
        while not self._is_late and not over.wait(0.02):
            self._is_late = time.monotonic() > deadline + self.so_far.get("grace", FIRST_GRACE_SECONDS)
        worker.kill()

    def _converse(self, worker: Worker, listener: Listener) -> Answer | None:
        """The answer, or None if the worker ended without one."""
        assert worker.stdin and worker.stdout
        over = threading.Event()
        try:
            if self._deadline:
                threading.Thread(target=self._kill_when_late, args=(worker, self._deadline, over)).start()
            for kind, *content in self._messages(worker.stdin, worker.stdout):
                if kind == "answer":
                    return dict(json.loads(content[0]))
                if kind == "progress":
                    listener(*content)
                    continue
                news = json.loads(content[0])
                self.so_far = merged(self.so_far, news)
                if "certificate" in news:
                    listener(news["summary"], 0)
            worker.wait()
            return None
        finally:
            over.set()
            worker.kill()
            worker.wait()
            worker.stdout.close()
            with contextlib.suppress(BrokenPipeError):
                worker.stdin.close()

    def answer(self, listener: Listener) -> Answer:
        if not sys.executable:
            raise Undecided("kappacert computes in a second Python process, but sys.executable is not set")
        script = pathlib.Path(__file__).with_name("_worker.py")
        command = [sys.executable, "-I", "-S", str(script), core_path()]
        with tempfile.TemporaryFile() as errors:
            worker = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=errors)
            answer = self._converse(worker, listener)
            errors.seek(0)
            last_words = errors.read().decode(errors="replace").strip().rpartition("\n")[2]
        if answer is None and self._is_late:
            if not self.so_far:
                raise Undecided("nothing was proved in time; give it a longer `time`")
            return self.so_far
        if answer is None and worker.returncode == -signal.SIGKILL:
            raise MemoryError("the computation was killed, as the system does when memory runs out")
        if answer is None:
            raise Undecided("the computation ended early: "
                            + (last_words or f"its process had the status {worker.returncode}"))
        if answer.get("failure") == "memory":
            raise MemoryError("memory ran out; ask for fewer digits or threads, or try a larger machine")
        if "failure" in answer:
            raise FAILURES[answer["failure"]](in_python_terms(answer["message"]))
        return merged(self.so_far, answer["result"])


def as_it_is(answer: Answer) -> Answer:
    return answer


def run(name: str, make: Callable[[Answer], Value], progress: Progress = False, /, **members: Any) -> Value:
    """What `make` gives for the answer. If the job is cut short, the exception's `result` is that so far."""
    job = Job(name, members)
    try:
        with listening(progress) as listener:
            answer = job.answer(listener)
    except (KeyboardInterrupt, MemoryError) as error:
        setattr(error, "result", make(job.so_far) if job.so_far else None)
        if job.so_far:
            error.add_note("What was proved so far is the `result` of this exception: sys.last_value.result")
        raise
    return make(answer)
