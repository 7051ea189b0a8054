#!/usr/bin/env python3
"""Builds the first release and the last commit, and runs them side by side (docs/benchmarks.md)."""
import argparse
import os
import pathlib
import statistics
import subprocess

from measuring import Usage, measure, print_header, print_row, three_figures

ROOT = pathlib.Path(__file__).resolve().parents[2]
FIRST_RELEASE = "7928600"


def built(commit: str, folder: pathlib.Path) -> Usage:
    """Runs the README's first command on a fresh copy."""
    folder.mkdir(parents=True)
    archive = subprocess.check_output(["git", "-C", ROOT, "archive", commit])
    subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
    del archive
    return measure(folder / "scripts" / "demo")


def compare(title: str, old: pathlib.Path, new: pathlib.Path, arguments: list[object], repeats: int) -> None:
    """The new program takes turns on two threads, and on one thread on each of two cores."""
    output = new.parents[3] / "bound.json"
    cores = sorted(os.sched_getaffinity(0))
    digests: set[bytes] = set()

    def run(program: pathlib.Path, on_cores: list[int]) -> Usage:
        output.unlink(missing_ok=True)
        writes = ["-o", output] if program.name == "kappa-generate" else []
        usage = measure("taskset", "--cpu-list", ",".join(map(str, on_cores)), program, *arguments, *writes,
                        "--threads", len(on_cores))
        if writes and program == new:
            digests.add(subprocess.check_output(["sha256sum", output]))
        return usage

    before = run(old, cores[:2])
    rounds = [[run(new, cores[:1]), run(new, cores[:2]), run(new, cores[1:2])] for _ in range(repeats)]
    if len(digests) > 1:
        raise SystemExit(f"{title}: the bytes differ between runs")
    two = Usage(*map(statistics.mean, zip(*(both for _, both, _ in rounds))))
    # The cores of a virtual machine can differ in speed, and it is speeds that add up.
    one = statistics.harmonic_mean([usage.seconds for first, _, last in rounds for usage in (first, last)])
    print_row(title, *before.cells(), *two.cells(), f"{before.seconds / two.seconds:.1f}", three_figures(one),
              f"{one / two.seconds:.2f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=pathlib.Path, help="a new folder for the two builds")
    parser.add_argument("--digits", type=int, nargs="+", default=[80, 100])
    arguments = parser.parse_args()
    if arguments.folder.exists():
        parser.error(f"{arguments.folder} exists already")
    os.environ["CCACHE_DISABLE"] = "1"
    old, new = (arguments.folder.resolve() / name for name in ("old", "new"))
    before, now = built(FIRST_RELEASE, old), built("HEAD", new)
    print_header("run", "release, s", "CPU s", "MB", "now, s", "CPU s", "MB", "times faster", "one thread, s",
                 "gain of the second")
    print_row("`scripts/demo`", *before.cells(), *now.cells(), f"{before.seconds / now.seconds:.2f}", "", "")
    for digits in arguments.digits:
        compare(f"generate {digits} digits", old / "build/bin/kappa-generate",
                new / "build/bin/kappa-generate", ["--model", "hard-squares", "--digits", digits],
                4 if digits < 100 else 1)
    compare("verify the released 100 digits", old / "build/bin/kappa-verify", new / "build/bin/kappa-verify",
            [old / "certificates/temple/hard-squares-100.json"], 3)


if __name__ == "__main__":
    main()
