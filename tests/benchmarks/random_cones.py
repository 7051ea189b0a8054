#!/usr/bin/env python3
"""The share of seeded random face models for which the generator finds cones (docs/benchmarks.md)."""
import argparse
import concurrent.futures
import itertools
import json
import pathlib
import random
import statistics
import subprocess

BIN = pathlib.Path(__file__).resolve().parents[2] / "build" / "bin"
# The spins, the largest weight, and the chance that a weight is 0.
KINDS = [(2, 9, 0), (2, 100, 0), (3, 9, 0), (3, 100, 0), (2, 9, 0.2), (3, 9, 0.2)]


def attempt(spins, largest, zeros, seed):
    """Whether a bound comes from cones, and the width over the upper bound."""
    rng = random.Random(f"{spins} {largest} {zeros} {seed}")
    faces = [[*face, 0 if rng.random() < zeros else rng.randint(1, largest)]
             for face in itertools.product(range(spins), repeat=4)]
    result = subprocess.run([BIN / "kappa-generate", "--model", "-", "--method", "cones", "--digits", "1",
                             "--threads", "1", "--budget", "0.5", "-o", "-"], capture_output=True, text=True,
                            input=json.dumps({"name": "random", "spins": spins, "faces": faces}))
    certificate = json.loads(result.stdout)
    lower, upper = (float(certificate["claim"].get(side, 0)) for side in ("lower", "upper"))
    methods = {certificate[key]["method"] for key in ("proof", "upper_proof") if key in certificate}
    return "cones" in methods, 1 - lower / upper


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--models", type=int, default=50, help="of each kind")
    count = parser.parse_args().models
    print("| spins | weights | zeros | cones found | median relative width |\n|--:|---|--:|--:|--:|")
    with concurrent.futures.ThreadPoolExecutor(2) as pool:
        for kind in KINDS:
            results = pool.map(lambda seed: attempt(*kind, seed), range(count))
            widths = [width for found, width in results if found]
            print(f"| {kind[0]} | 1 to {kind[1]} | {kind[2]:.0%} | {len(widths)} of {count} "
                  f"| {statistics.median(widths):.0e} |", flush=True)


if __name__ == "__main__":
    main()
