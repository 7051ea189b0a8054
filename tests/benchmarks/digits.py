#!/usr/bin/env python3
"""Time and memory of Temple's method against the digits and the size n, as a Markdown table."""
import argparse
import json
import os
import pathlib
import subprocess
import tempfile
import time


def measure(*command: object) -> list[str]:
    """The wall time, CPU time and peak memory of one run, which must succeed."""
    start = time.monotonic()
    with subprocess.Popen([str(word) for word in command], stdout=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode != 0:
        raise SystemExit(f"{command[0]} exited with status {process.returncode}")
    return [f"{time.monotonic() - start:.2f}", f"{usage.ru_utime + usage.ru_stime:.2f}",
            f"{usage.ru_maxrss / 1024:.0f}"]


def table_row(programs: pathlib.Path, model: str, digits: int, output: pathlib.Path) -> list[str]:
    generating = measure(programs / "kappa-generate", "--model", model, "--digits", digits, "-o", output)
    verifying = measure(programs / "kappa-verify", output)
    # Only the counts are needed, and a child's peak memory starts from that of this process.
    proof = json.loads(output.read_text(), object_hook=lambda part: len(part["rows"]) if "rows" in part
                       else part)["proof"]
    rings = ", ".join(str(proof[key]) for key in ("circumference", "short_ring", "cross_ring"))
    return [str(digits), str(max(proof["F"])), rings, f"{output.stat().st_size / 1000:.0f}", *generating,
            *verifying]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__,
                                     epilog="Example: tests/benchmarks/digits.py 20 40 60")
    parser.add_argument("digits", nargs="*", type=int, default=[10, 20, 30, 40, 50, 60])
    parser.add_argument("--model", default="hard-squares")
    parser.add_argument("--bin", type=pathlib.Path, default=pathlib.Path("build/bin"),
                        help="the folder of the programs")
    arguments = parser.parse_args()
    header = ["digits", "n", "m, r, p", "file, kB", "generate, s", "CPU s", "MB", "verify, s", "CPU s", "MB"]
    print("| " + " | ".join(header) + " |\n" + "|---" * len(header) + "|")
    with tempfile.TemporaryDirectory() as folder:
        for digits in arguments.digits:
            row = table_row(arguments.bin, arguments.model, digits, pathlib.Path(folder) / "bound.json")
            print("| " + " | ".join(row) + " |", flush=True)


if __name__ == "__main__":
    main()
