#!/usr/bin/python3
"""Prints the fast engine's time and memory against m and n, for hard squares (docs/benchmarks.md)."""
import argparse
import math
import os
import subprocess
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Cost:
    cpu_seconds: float
    megabytes: float


def certificate(programs: Path, folder: Path, size: int, m: int) -> Path:
    """Generates it unless an earlier run has, so that the benchmark resumes."""
    path = folder / f"hard-squares-n{size}-m{m}.json"
    if not path.exists():
        options = f"--model hard-squares --method collatz-wielandt --size {size} --circumference {m}"
        subprocess.run([str(programs / "kappa-generate"), *options.split(), "-o", str(path)], check=True)
    return path


def measure(programs: Path, path: Path, vectors: str) -> Cost:
    command = [str(programs / "kappa-verify"), str(path), "--engine", "fast", "--threads", "2"]
    child = subprocess.Popen(command, stdout=subprocess.DEVNULL,
                             env={**os.environ, "KAPPACERT_VECTORS": vectors})
    _, status, usage = os.wait4(child.pid, 0)
    if status != 0:
        raise SystemExit(f"{path} did not verify")
    return Cost(usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--programs", type=Path, default=Path("build/bin"))
    parser.add_argument("--folder", type=Path, default=Path("build/benchmark"), help="keeps the certificates")
    parser.add_argument("--sizes", type=int, nargs="+", default=[15, 30, 60])
    parser.add_argument("--circumferences", type=int, nargs="+", default=[30, 34, 38, 42, 46, 50])
    parser.add_argument("--limit", type=float, default=15, metavar="SECONDS",
                        help="a run that takes more CPU than this is the last of its column")
    return parser.parse_args()


def main() -> None:
    arguments = parse_arguments()
    arguments.folder.mkdir(parents=True, exist_ok=True)
    print("| n | m | CPU seconds | MB | growth per spin | CPU seconds without vectors | ratio |")
    print("|---" * 7 + "|")
    for size in arguments.sizes:
        last: tuple[int, float] | None = None
        scalar_seconds = 0.0
        for m in arguments.circumferences:
            path = certificate(arguments.programs, arguments.folder, size, m)
            cost = measure(arguments.programs, path, "")
            growth = f"{math.pow(cost.cpu_seconds / last[1], 1 / (m - last[0])):.2f}" if last else ""
            scalar = " | "
            if scalar_seconds <= arguments.limit:
                scalar_seconds = measure(arguments.programs, path, "scalar").cpu_seconds
                scalar = f"{scalar_seconds:.1f} | {scalar_seconds / cost.cpu_seconds:.1f}"
            cells = [size, m, f"{cost.cpu_seconds:.2f}", f"{cost.megabytes:.0f}", growth, scalar]
            print("|", " | ".join(map(str, cells)), "|", flush=True)
            last = (m, cost.cpu_seconds)
            if cost.cpu_seconds > arguments.limit:
                break


if __name__ == "__main__":
    main()
