"""The generator and the verifier. Each job takes a Call, and returns JSON."""
from collections.abc import Callable


class Call:
    model_name: bytes | None
    model_file: bytes | None
    fugacity: str | None
    method: str | None
    ring: str | None
    lower: str | None
    upper: str | None
    citation: str | None
    digits: int
    size: int
    circumference: int
    threads: int
    budget: float
    seconds: float
    time: float
    certificate: bytes
    name: str
    words: list[str | bytes]
    arrays: list[tuple[str, list[int], list[str]]]
    files: list[tuple[bytes, str, bool]]
    progress: Callable[[str, float], None] | None
    so_far: Callable[[str], None] | None


def describe(call: Call, /) -> str: ...
def prove(call: Call, /) -> str: ...
def certify(call: Call, /) -> str: ...
def verify(call: Call, /) -> str: ...
def scan(call: Call, /) -> str: ...
def sweep(call: Call, /) -> str: ...
def save(call: Call, /) -> str: ...
def take_over_process(descriptor: int, stopped: bytes, out_of_memory: bytes, /) -> None: ...
