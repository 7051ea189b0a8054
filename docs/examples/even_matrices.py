#!/usr/bin/env python3
"""Writes matrices for even.json whose traces are positive on every ring (docs/even-constraint.md).

The trace around a ring is the weight of a cylinder DEPTH faces deep, where each change of spin along the
far edge weighs 3/4.
"""
import argparse
import itertools
import pathlib

Spins = tuple[int, ...]


def entry(upper: Spins, lower: Spins) -> str:
    """The weight of the row of faces between two rows of spins, which start on the ring."""
    if any(sum(upper[i:i + 2] + lower[i:i + 2]) == 2 for i in range(len(upper) - 1)):
        return "0"
    return "1" if upper[-1] == lower[-1] else "3/4"


def write_matrices(depth: int, folder: pathlib.Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    inner = list(itertools.product((0, 1), repeat=depth))
    for a, b in (0, 0), (0, 1), (1, 1):
        lines = (",".join(entry((a, *upper), (b, *lower)) for lower in inner) + "\n" for upper in inner)
        (folder / f"F{a}{b}.csv").write_text("".join(lines))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    parser.add_argument("depth", metavar="DEPTH", choices=[str(depth) for depth in range(11)],
                        help="from 0 to 10; gives 2^DEPTH rows")
    parser.add_argument("folder", metavar="FOLDER", help="gets a CSV file per matrix")
    arguments = parser.parse_args()
    if not arguments.folder:
        parser.error("FOLDER must not be empty")
    try:
        write_matrices(int(arguments.depth), pathlib.Path(arguments.folder))
    except OSError as error:
        parser.exit(1, f"{parser.prog}: cannot write to {arguments.folder}: {error.strerror}\n")


if __name__ == "__main__":
    main()
