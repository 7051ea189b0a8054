"""Stands in for sbatch: reads options with getopt as it does, records each job and runs it at once.

MOCK_REFUSES and MOCK_CANCELS name a job that is not accepted, or accepted and never run.
"""
import getopt
import json
import os
import pathlib
import subprocess
import sys

LONG = "account= array= chdir= comment= dependency= job-name= ntasks= output= parsable test-only time= wait"


def indices(array):
    for part in array.partition("%")[0].split(","):
        ends = part.split("-")
        yield from range(int(ends[0]), int(ends[-1]) + 1)


def main():
    pairs, command = getopt.getopt(sys.argv[1:], "a:A:t:Hv", LONG.split())
    options = {"--array" if flag == "-a" else flag: value for flag, value in pairs}
    if "SBATCH_ARRAY_INX" in os.environ:
        options.setdefault("--array", os.environ["SBATCH_ARRAY_INX"])
    if options["--job-name"] == os.environ.get("MOCK_REFUSES"):
        sys.exit("sbatch: error: Batch job submission failed")
    if "--test-only" in options:
        return 0
    record = pathlib.Path(os.environ["MOCK_RECORD"])
    jobs = [*json.loads(record.read_text()), options]
    record.write_text(json.dumps(jobs))
    print(f"{len(jobs)};cluster" if "--parsable" in options else "Submitted batch job", flush=True)
    code = 1
    if options["--job-name"] != os.environ.get("MOCK_CANCELS"):
        for index in indices(options.get("--array", "0")):
            variables = {**os.environ, "SLURM_JOB_ID": str(len(jobs)), "SLURM_ARRAY_TASK_ID": str(index)}
            code = subprocess.run(["bash", *command], env=variables, cwd=options.get("--chdir"),
                                  stdout=subprocess.DEVNULL).returncode
    return code if "--wait" in options else 0


if __name__ == "__main__":
    sys.exit(main())
