"""The generator and the verifier. Each job takes a Request, and returns JSON."""
from collections.abc import Callable


class Request:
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
    certificate: bytes
    name: str
    words: list[str | bytes]
    arrays: list[tuple[str, list[int], list[str]]]
    files: list[tuple[bytes, str, bool]]
    progress: Callable[[str, float], None] | None


def describe(request: Request, /) -> str: ...
def prove(request: Request, /) -> str: ...
def certify(request: Request, /) -> str: ...
def verify(request: Request, /) -> str: ...
def scan(request: Request, /) -> str: ...
def sweep(request: Request, /) -> str: ...
def save(request: Request, /) -> str: ...
def take_over_process() -> None: ...
