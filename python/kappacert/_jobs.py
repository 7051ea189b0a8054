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
from typing import IO, Any

from ._errors import Invalid, Rejected, Undecided
from ._progress import Listener, Progress, listening

FAILURES = {"invalid": Invalid, "rejected": Rejected, "undecided": Undecided}
FLAG = re.compile(r"(?<![\w-])--(budget|circumference|digits|fugacity|lower|method|model|ring|size|start"
                  r"|upper|vary)(?:-from)?\b")
OUT_OF_MEMORY = re.compile("memory ran out|MemoryError|bad_alloc|annot allocate memory|failed to map segment"
                           "|can't start new thread")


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


def require_enough_memory(message: str) -> None:
    if OUT_OF_MEMORY.search(message):
        raise MemoryError("memory ran out; ask for fewer digits or threads, or try a larger machine")


def converse(requests: IO[bytes], answers: IO[bytes], request: object, listener: Listener) -> str | None:
    """The answer, or None if the worker ended without one."""
    try:
        pickle.dump(request, requests)
        requests.flush()
    except BrokenPipeError:
        return None
    while True:
        try:
            message = pickle.load(answers)
        except (EOFError, pickle.UnpicklingError):
            return None
        if isinstance(message, str):
            return message
        listener(*message)


def answer_to(job: str, members: dict[str, Any], listener: Listener) -> str:
    if not sys.executable:
        raise Undecided("kappacert computes in a second Python process, but sys.executable is not set")
    command = [sys.executable, "-I", "-S", str(pathlib.Path(__file__).with_name("_worker.py")), core_path()]
    with tempfile.TemporaryFile() as errors:
        worker = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=errors)
        assert worker.stdin and worker.stdout
        try:
            answer = converse(worker.stdin, worker.stdout, (job, members), listener)
            if answer is not None:
                return answer
            code = worker.wait()
        finally:
            worker.kill()
            worker.wait()
            worker.stdout.close()
            with contextlib.suppress(BrokenPipeError):
                worker.stdin.close()
        errors.seek(0)
        last_words = errors.read().decode(errors="replace").strip().rpartition("\n")[2]
    if code == -signal.SIGKILL:
        raise MemoryError("the computation was killed, which is what the system does when memory runs out")
    require_enough_memory(last_words)
    raise Undecided(f"the computation ended early: {last_words or f'its process had the status {code}'}")


def run(job: str, progress: Progress = False, **members: Any) -> Any:
    """`members` are those of `_core.Request`. One that is None is left at its default."""
    with listening(progress) as listener:
        given = {name: value for name, value in members.items() if value is not None}
        answer = json.loads(answer_to(job, given, listener))
    if "failure" not in answer:
        return answer["result"]
    if answer["failure"] == "undecided":
        require_enough_memory(answer["message"])
    raise FAILURES[answer["failure"]](in_python_terms(answer["message"]))
