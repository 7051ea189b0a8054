#!/usr/bin/env python3
"""Proves ordered, nearly critical and many-coloured models, each by one command (docs/benchmarks.md)."""
import argparse
import json
import pathlib
import resource
import subprocess
import time
from fractions import Fraction

ROOT = pathlib.Path(__file__).resolve().parents[2]
EXAMPLES = ROOT / "docs" / "examples"
RUNS = {
    "ising-2-30": ["ising-2", "--digits", 30],
    "ising-antiferromagnet-30": ["ising-1/2", "--digits", 30],
    "hard-squares-fugacity-10-25": ["hard-squares", "--fugacity", 10, "--digits", 25],
    "hard-squares-fugacity-3-15": ["hard-squares", "--fugacity", 3, "--digits", 15],
    "potts-3-weight-2-20": [EXAMPLES / "potts-3-weight-2.json", "--digits", 20],
    "potts-3-weight-4-20": [EXAMPLES / "potts-3-weight-4.json", "--digits", 20],
    "widom-rowlinson-fugacity-3-10": [EXAMPLES / "widom-rowlinson.json", "--fugacity", 3, "--digits", 10],
    "colourings-7-12": ["colourings-7", "--digits", 12],
    "colourings-10-12": ["colourings-10", "--digits", 12],
    "colourings-3": ["colourings-3", "--digits", 5],
    "colourings-4-22": ["colourings-4", "--digits", 22],
}


def timed(command):
    """The result, the seconds and the CPU seconds."""
    before, start = resource.getrusage(resource.RUSAGE_CHILDREN), time.monotonic()
    result = subprocess.run(list(map(str, command)), capture_output=True, text=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    cpu = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
    return result, time.monotonic() - start, cpu


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=pathlib.Path, help="gets the certificates")
    parser.add_argument("names", nargs="*", default=RUNS, help="only these runs")
    parser.add_argument("--bin", type=pathlib.Path, default=ROOT / "build" / "bin")
    arguments = parser.parse_args()
    arguments.folder.mkdir(parents=True, exist_ok=True)
    print("| run | exit | proof | width | make, s | CPU s | verify, s | MB |")
    print("|---|--:|---|--:|--:|--:|--:|--:|")
    for name in arguments.names:
        path = arguments.folder / f"{name}.json"
        made, seconds, cpu = timed([arguments.bin / "kappa-generate", "--model", *RUNS[name], "-o", path])
        checked, check_seconds, _ = timed([arguments.bin / "kappa-verify", path, "--json"])
        checked.check_returncode()
        report = json.loads(checked.stdout)
        proof = made.stderr.partition(f"wrote {path} (")[2].partition(")")[0]
        width = float(Fraction(report["upper"]) - Fraction(report["lower"]))
        print(f"| {name} | {made.returncode} | {proof} | {width:.1e} | {seconds:.1f} | {cpu:.1f} | "
              f"{check_seconds:.1f} | {path.stat().st_size / 1e6:.2f} |", flush=True)


if __name__ == "__main__":
    main()
