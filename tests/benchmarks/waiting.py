#!/usr/bin/env python3
"""What a user has after 2, 10 and 60 seconds, and how long digits take, beside an earlier release.

Each finished run is noted in a file, so the same command goes on after an interruption (docs/benchmarks.md).
"""
import argparse
import json
import os
import pathlib
import subprocess
import tempfile
import threading
import time
from fractions import Fraction
from typing import Any

from measuring import print_header, print_row, three_figures

ROOT = pathlib.Path(__file__).resolve().parents[2]
REFUSED = "ising-tensor-signed", "clock-5-last-bit"
MODELS = [path for folder in ("tests/inputs/spellings", "tests/inputs/slow", "docs/examples/rules")
          for path in sorted((ROOT / folder).glob("*.json")) if path.stem not in REFUSED]
DIGITS = [("hard-squares", 10), ("hard-squares", 40), ("hard-squares", 80), ("hard-squares", 100),
          ("nak", 50), ("rwim", 30), ("hard-squares --fugacity 10", 40), ("hard-squares --fugacity 3", 8),
          ("ising-2", 80), ("colourings-4", 12), ("colourings-5", 10), ("widom-rowlinson", 30),
          ("hard-hexagons", 12), ("hard-hexagons", 25), ("honeycomb-hard-core", 20), ("monomer-dimer", 15),
          ("rll-0-2", 8), ("rll-2-inf", 8), ("rll-2-2", 12), ("tests/inputs/slow/king-dimers.json", 6)]
Run = dict[str, Any]


def run_once(programs: pathlib.Path, words: list[str], patience: float) -> Run:
    """One run of the generator, which is killed after `patience` seconds, and the verdict on its file."""
    with tempfile.TemporaryDirectory() as folder:
        output, start = pathlib.Path(folder, "bound.json"), time.monotonic()
        with subprocess.Popen([programs / "kappa-generate", "--model", *words, "-o", output], cwd=ROOT,
                              stderr=subprocess.DEVNULL) as process:
            timer = threading.Timer(patience, process.kill)
            timer.start()
            _, status, usage = os.wait4(process.pid, 0)
            timer.cancel()
            process.returncode = os.waitstatus_to_exitcode(status)
        run: Run = {"seconds": time.monotonic() - start, "megabytes": usage.ru_maxrss / 1024,
                    "status": process.returncode}
        if output.exists():
            report = json.loads(subprocess.run([programs / "kappa-verify", output, "--json"],
                                               capture_output=True).stdout)
            if report["verdict"] != "verified":
                raise SystemExit(f"{' '.join(words)}: {report['verdict']}")
            run |= {side: report[side] for side in ("lower", "upper") if side in report}
        return run


class Runs:
    def __init__(self, programs: pathlib.Path, notes: pathlib.Path) -> None:
        self.programs, self.notes = programs.resolve(), notes
        self.known: dict[str, Run] = json.loads(notes.read_text()) if notes.exists() else {}

    def of(self, model: object, option: str, value: int, patience: float) -> Run:
        words = [*str(model).removeprefix(f"{ROOT}/").split(), option, str(value)]
        if " ".join(words) not in self.known:
            self.known[" ".join(words)] = run_once(self.programs, words, patience)
            aside = self.notes.with_suffix(".new")
            aside.write_text(json.dumps(self.known, indent=1))
            aside.replace(self.notes)
        return self.known[" ".join(words)]


def width(run: Run) -> str:
    if "lower" not in run or "upper" not in run:
        return "none"
    return f"{float(Fraction(run['upper']) - Fraction(run['lower'])):.2g}".replace("e-0", "e-")


def print_widths(old: Runs, new: Runs | None, times: list[int]) -> None:
    """The release has no time limit. It is asked for 8 digits, and has nothing to show until it ends."""
    print_header("model", "release", "after, s", *(f"{limit} s" for limit in times),
                 "upper/lower − 1 at 10 s",
                 "most s over", "most MB")
    for model in MODELS:
        before = old.of(model, "--digits", 8, 60)
        cells = [width(before), three_figures(before["seconds"]) if before["status"] >= 0 else ""]
        if new:
            runs = {limit: new.of(model, "--time", limit, 2 * limit + 10) for limit in times}
            share = Fraction(runs[10]["upper"]) / Fraction(runs[10].get("lower", "1e-9")) - 1
            cells += [*map(width, runs.values()), f"{float(share):.1%}",
                      f"{max(0, *(run['seconds'] - limit for limit, run in runs.items())):.1f}",
                      f"{max(run['megabytes'] for run in runs.values()):.0f}"]
        print_row(model.stem, *cells)


def print_digits(old: Runs, new: Runs | None) -> None:
    print_header("model", "digits", "release, s", "now, s", "ratio")
    for model, digits in [*DIGITS, *((model, 8) for model in MODELS)]:
        before = old.of(model, "--digits", digits, 60)
        if before["status"] == 0 and new:
            now = new.of(model, "--digits", digits, 120)
            print_row(str(model).rpartition("/")[2].removesuffix(".json"), digits,
                      three_figures(before["seconds"]),
                      three_figures(now["seconds"]) if now["status"] == 0 else "falls short",
                      f"{now['seconds'] / before['seconds']:.2f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", choices=["widths", "digits"])
    parser.add_argument("folder", type=pathlib.Path, help="for the notes of finished runs")
    parser.add_argument("release", type=pathlib.Path, help="the build/bin of commit 669c273")
    parser.add_argument("now", type=pathlib.Path, nargs="?", help="the build/bin to compare with it")
    parser.add_argument("--times", type=int, nargs="*", default=[2, 60], help="beside 10 seconds")
    arguments = parser.parse_args()
    arguments.folder.mkdir(parents=True, exist_ok=True)
    old = Runs(arguments.release, arguments.folder / "release.json")
    new = Runs(arguments.now, arguments.folder / "now.json") if arguments.now else None
    if arguments.table == "widths":
        print_widths(old, new, sorted({10, *arguments.times}))
    else:
        print_digits(old, new)


if __name__ == "__main__":
    main()
