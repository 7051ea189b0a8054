#!/usr/bin/env python3
"""Breaks the verifier in one place at a time, and checks that a test notices (docs/trust.md).

Each mutant is one object file, linked ahead of the verifier's library. The sources are never changed.
Results are kept in the build folder, so a run that was stopped resumes.
"""
import argparse
import collections
import functools
import hashlib
import json
import os
import pathlib
import re
import shlex
import shutil
import signal
import subprocess
import sys
import tempfile

from catalogue import ROOT, VERIFIER, Mutant, Test, all_mutants

CPU_SECONDS = 60  # a test that takes longer is caught in a loop
GOOD_OUTCOMES = ("killed", "equivalent")


def target_of(test: Test) -> str:
    return "kappa-verify" if test.path.suffix == ".py" else test.path.parent.name + "-tests"


def broad_tests() -> list[Test]:
    patterns = "verifier/*.cpp", "fast/*.cpp", "verifier/test_*.py", "bad-input/test_messages.py"
    tests = ROOT / "tests"
    paths = [path for pattern in patterns for path in sorted(tests.glob(pattern))]
    return [Test(str(path.relative_to(tests))) for path in paths]


class Build:
    """Borrows the commands of a Ninja build."""

    def __init__(self, folder: pathlib.Path):
        self.folder = folder
        self.passing: set[Test] = set()
        entries = json.loads((folder / "compile_commands.json").read_text())
        self.compile_commands = {entry["file"]: shlex.split(entry["command"]) for entry in entries}

    @functools.cache
    def link_command(self, target: str) -> list[str]:
        subprocess.run(["ninja", "-C", self.folder, target], check=True, stdout=subprocess.DEVNULL)
        commands = subprocess.check_output(["ninja", "-C", self.folder, "-t", "commands", target], text=True)
        return shlex.split(commands.splitlines()[-1].split("&&")[1])

    def compile(self, mutant: Mutant, scratch: pathlib.Path) -> None:
        for name in mutant.unit, mutant.file:
            (scratch / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(VERIFIER / name, scratch / name)
        (scratch / mutant.file).write_text(mutant.mutated_source())
        command = self.compile_commands.get(str(VERIFIER / mutant.unit))
        if command is None:
            sys.exit(f"{self.folder} does not build {VERIFIER / mutant.unit}")
        overlay = ["-iquote", str(scratch)]
        subprocess.run([*command[:command.index("-o")], *overlay, "-O0", "-w", "-c", scratch / mutant.unit,
                        "-o", scratch / "mutant.o"], cwd=self.folder, check=True)

    def program(self, target: str, scratch: pathlib.Path | None) -> pathlib.Path:
        """The target as it was built, or with the mutant in `scratch`."""
        command = self.link_command(target)
        output = command.index("-o")
        if scratch is None:
            return self.folder / command[output + 1]
        if not (scratch / target).exists():
            quick_linker = ["-fuse-ld=gold"] if shutil.which("ld.gold") else []
            subprocess.run([command[0], *quick_linker, scratch / "mutant.o", *command[1:output], "-o",
                            scratch / target, *command[output + 2:]], cwd=self.folder, check=True)
        return scratch / target

    def passes(self, test: Test, scratch: pathlib.Path | None) -> bool:
        program = self.program(target_of(test), scratch)
        if test.path.suffix == ".py":
            command = [sys.executable, "-B", "-m", "unittest", "-f", test.file, "-k", test.name or "test"]
        else:
            selection = test.name.replace(",", r"\,") or f"[#{test.path.stem}]"
            command = [str(program), "--abort", "-w", "NoTests", "--filenames-as-tags", selection]
        limits = ["prlimit", f"--cpu={CPU_SECONDS}", f"--as={4 << 30}", "--core=0"]
        return subprocess.run(limits + command, cwd=ROOT / "tests", capture_output=True,
                              env=os.environ | {"KAPPACERT_BIN": str(program.parent)}).returncode == 0

    def kills(self, test: Test, scratch: pathlib.Path) -> bool:
        if self.passes(test, scratch):
            return False
        if test not in self.passing and not self.passes(test, None):
            sys.exit(f"{test} fails without any mutant")
        self.passing.add(test)
        return True


def outcome_of(mutant: Mutant, build: Build) -> str:
    with tempfile.TemporaryDirectory() as folder:
        scratch = pathlib.Path(folder)
        build.compile(mutant, scratch)
        if mutant.killer is None:
            return "equivalent"
        if build.kills(mutant.killer, scratch):
            return "killed"
        other = next((test for test in broad_tests() if build.kills(test, scratch)), None)
        return f"MISSED by its own test, but killed by {other}" if other else "SURVIVED"


def fingerprint(mutant: Mutant) -> str:
    test = mutant.killer.path.read_text() if mutant.killer else ""
    return hashlib.sha256((repr(mutant) + mutant.mutated_source() + test).encode()).hexdigest()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pattern", nargs="?", default="", help="only mutants whose name or file matches this")
    parser.add_argument("--build", type=pathlib.Path, default=ROOT / "build", help="a Ninja build folder")
    parser.add_argument("--fresh", action="store_true", help="forget the results of earlier runs")
    arguments = parser.parse_args()
    if not (arguments.build / "build.ninja").exists():
        parser.error(f"{arguments.build} is not a Ninja build folder; scripts/test makes one")
    mutants = [each for each in all_mutants() if re.search(arguments.pattern, f"{each.name} {each.file}")]
    if not mutants:
        parser.error(f"no mutant matches {arguments.pattern}")
    if stale := [mutant.name for mutant in mutants if len(mutant.places()) != 1]:
        sys.exit(f"these mutants do not match exactly one place in the source: {', '.join(stale)}")

    build = Build(arguments.build.resolve())
    results = build.folder / "mutation"
    if arguments.fresh:
        shutil.rmtree(results, ignore_errors=True)
    results.mkdir(exist_ok=True)
    counts: collections.Counter[str] = collections.Counter()
    for mutant in mutants:
        record = results / fingerprint(mutant)
        outcome = record.read_text() if record.exists() else ""
        if outcome not in GOOD_OUTCOMES:
            record.write_text(outcome := outcome_of(mutant, build))
        counts[outcome if outcome in GOOD_OUTCOMES else "not killed as listed"] += 1
        print(f"{mutant.name:44} {outcome}", flush=True)
    print(f"{len(mutants)} mutants:", ", ".join(f"{count} {outcome}" for outcome, count in counts.items()))
    return 0 if counts.keys() <= set(GOOD_OUTCOMES) else 1


if __name__ == "__main__":
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))  # so that the scratch folder is removed
    sys.exit(main())
