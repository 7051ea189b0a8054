"""Measures for docs/benchmarks.md, with GNU time. In tests/: python3 -m bad-input.measure CERTIFICATE"""
import itertools
import json
import pathlib
import subprocess
import sys
import tempfile

from support.programs import BIN

from .extremes import AT_LIMIT, BEYOND_LIMIT, ENORMOUS_WORK, GIGABYTE
from .extremes import array, memory_cap, plain_vector, square, with_meta


def measure(name, text, *arguments, cap=GIGABYTE):
    with tempfile.NamedTemporaryFile("w") as file:
        file.write(text)
        file.flush()
        command = ["/usr/bin/time", "-f", "%e %U %S %M", BIN / "kappa-verify", "--json", file.name]
        run = subprocess.run([*command, *arguments], capture_output=True, preexec_fn=memory_cap(cap))
    wall, user, system, kilobytes = map(float, run.stderr.split()[-4:])
    report = json.loads(run.stdout)
    print(f"| {name} | {len(text) / 1e6:.3g} MB | {wall:.2f} s | {user + system:.2f} s "
          f"| {kilobytes * 1024e-6:.0f} MB | {report['verdict']}: {report['message'][:99]} |")


def measure_reading(name, text):
    """Reads all of the file, and stops at the budget before any proof."""
    measure(name, text, "--budget", "1e-15", cap=8 * GIGABYTE)


def enlarged(path, size):
    """A certificate of about `size` bytes, whose one matrix has the entries of this certificate's F."""
    family = json.loads(path.read_text())["proof"]["F"]
    entries = [json.dumps(entry) for matrix in family for row in matrix["rows"] for entry in row]
    side = round((size * len(entries) / len(",".join(entries))) ** 0.5)
    rows = (",".join(entries[(i * j + i + j) % len(entries)] for j in range(side)) for i in range(side))
    return square("0", side).replace(array(array("0", side), side), "[[" + "],[".join(rows) + "]]")


def main():
    print("| input | file | wall | CPU | memory | verdict |\n|---|---|---|---|---|---|")
    measure("file size", " " * (2**28 + 1))
    for name, (limit, make, _) in AT_LIMIT.items():
        measure(name, make(limit + 1))
    for name, (make, _) in BEYOND_LIMIT.items():
        measure(name, make())
    measure("250 million digits", with_meta("7" * 250_000_000))
    for name, make in ENORMOUS_WORK.items():
        measure(name, make())
    every_face = list(itertools.product(range(32), repeat=4))
    measure("32 spins, every face", plain_vector(32, every_face, circumference=12))
    for megabytes in 20, 200:
        measure_reading("the certificate's entries", enlarged(pathlib.Path(sys.argv[1]), megabytes * 10**6))
    for side in 1300, 4096:
        measure_reading(f"a matrix of side {side}", square('"-1234e-7"', side))


if __name__ == "__main__":
    main()
