#!/usr/bin/python3
"""Measures, in processor time, how evenly and at what cost a certificate splits into shards.

Each shard is a process of its own with one thread, as on a cluster. Prints a Markdown table.
"""
import argparse
import json
import pathlib
import resource
import statistics
import subprocess
import tempfile

ROOT = pathlib.Path(__file__).resolve().parents[1]
WORK = ("--threads", "1", "--budget", "inf")


def processor_seconds(*command: object) -> float:
    """Runs a command, which must succeed."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run([str(word) for word in command], check=True, capture_output=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def measure(programs: pathlib.Path, certificate: pathlib.Path, count: int, sample: int | None) -> str:
    audit = programs / "kappa-audit"
    indices = range(count) if sample is None else sorted({i * count // sample for i in range(sample)})
    with tempfile.TemporaryDirectory() as folder:
        times = [processor_seconds(audit, "shard", certificate, folder, "--index", index, "--count", count,
                                   *WORK)
                 for index in indices]
        setup = statistics.mean(json.loads(path.read_bytes())["setup_seconds"]
                                for path in pathlib.Path(folder).iterdir())
        if sample is None:
            merge = processor_seconds(audit, "merge", certificate, folder)
            whole = processor_seconds(programs / "kappa-verify", certificate, *WORK)
            totals = [f"{whole:.1f}", f"{sum(times) + merge:.0f}", f"{(sum(times) + merge) / whole:.1f}"]
        else:
            totals = ["–"] * 3
    mean = statistics.mean(times)
    cells = [certificate.stem, f"{len(times)} of {count}", f"{mean:.2f}", f"{setup:.2f}", f"{max(times):.2f}",
             f"{max(times) / mean:.2f}", *totals]
    return "| " + " | ".join(cells) + " |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("certificates", type=pathlib.Path, nargs="+")
    parser.add_argument("--bin", type=pathlib.Path, default=ROOT / "build" / "bin", help="the built programs")
    parser.add_argument("--count", type=int, default=300, help="the number of shards")
    parser.add_argument("--sample", type=int, help="run only so many shards, evenly spread, and no whole run")
    arguments = parser.parse_args()
    print("| certificate | shards run | mean | its set-up | slowest | slowest / mean "
          "| one whole run | all shards | ratio |")
    print("|---|" + "--:|" * 8)
    for certificate in arguments.certificates:
        print(measure(arguments.bin, certificate, arguments.count, arguments.sample), flush=True)


if __name__ == "__main__":
    main()
