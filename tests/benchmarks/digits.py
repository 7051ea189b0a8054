#!/usr/bin/env python3
"""Time and memory against the digits and the size n, as a Markdown table."""
import argparse
import json
import pathlib
import subprocess
import sys
import tempfile

from measuring import measure, print_header, print_row


def sizes_of(path: pathlib.Path) -> list[str]:
    """n, and Temple's rings."""
    def count_rows(part):
        return len(part["rows"]) if "rows" in part else part

    proof = json.loads(path.read_text(), object_hook=count_rows)["proof"]
    rings = [proof.get("circumference"), *proof.get("rungs", [])[::-1], proof.get("cross_ring"),
             proof.get("short_ring")]
    return [str(max(proof.get("phases", [proof])[0]["F"])), ", ".join(str(each) for each in rings if each)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__,
                                     epilog="Example: tests/benchmarks/digits.py 20 40 60")
    parser.add_argument("digits", nargs="*", type=int, default=[10, 20, 30, 40, 50, 60])
    parser.add_argument("--model", default="hard-squares")
    parser.add_argument("--bin", type=pathlib.Path, default=pathlib.Path("build/bin"),
                        help="the folder of the programs")
    parser.add_argument("--sizes", type=pathlib.Path, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.sizes:
        return print(*sizes_of(arguments.sizes), sep="\n")
    print_header("digits", "n", "rings", "file, kB", "generate, s", "CPU s", "MB", "verify, s", "CPU s", "MB")
    with tempfile.TemporaryDirectory() as folder:
        for digits in arguments.digits:
            output = pathlib.Path(folder) / f"{digits}.json"
            generating = measure(arguments.bin / "kappa-generate", "--model", arguments.model,
                                 "--digits", digits, "-o", output)
            verifying = measure(arguments.bin / "kappa-verify", output)
            # A child's peak memory starts from that of this process, so another one reads the file.
            sizes = subprocess.check_output([sys.executable, __file__, "--sizes", output], text=True)
            print_row(digits, *sizes.splitlines(), f"{output.stat().st_size / 1000:.0f}", *generating.cells(),
                      *verifying.cells())


if __name__ == "__main__":
    main()
