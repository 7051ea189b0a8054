"""A long call leaves the interpreter free, can be stopped, and cannot take it down."""
import math
import os
import pathlib
import signal
import threading
import time
from fractions import Fraction

from python.module import HARD_SQUARES, ModuleTest, kappacert, python
from support.programs import run

# It would run for many minutes. It says when it has started, and goes on after whatever ends it.
LONG_CALL = """
import kappacert, resource, sys
if len(sys.argv) > 1:
    resource.setrlimit(resource.RLIMIT_AS, (int(sys.argv[1]) << 20,) * 2)
told = []
try:
    kappacert.prove("hard-squares", 130, threads=1,
                    progress=lambda *_: told or told.append(print(flush=True)))
except BaseException as error:
    print(type(error).__name__, kappacert.prove("hard-squares", 5, threads=1).digits[:6])
"""
FORKING_CALL = """
import kappacert, os, time
def fork(*_):
    if (child := os.fork()) != 0:
        print(child, flush=True)
    time.sleep(600)
kappacert.prove("hard-squares", 130, threads=1, progress=fork)
"""
# Chan and Rechnitzer, arXiv:1411.7442, Table 2.
LONG_HARD_SQUARES = "1.50304808247533226432206632947555368938578103861030506202810173593385"


def children(process):
    return [int(child) for path in pathlib.Path(f"/proc/{process}/task").glob("*/children")
            for child in path.read_text().split()]


def is_running(process):
    try:
        return pathlib.Path(f"/proc/{process}/stat").read_text().rpartition(") ")[2][0] != "Z"
    except (FileNotFoundError, ProcessLookupError):
        return False


class LongCalls(ModuleTest):
    def start(self):
        child = self.enterContext(python(LONG_CALL, start_new_session=True,
                                         preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)))
        self.addCleanup(child.kill)
        self.assertEqual(child.stdout.readline(), "\n")
        (worker,) = children(child.pid)
        return child, worker

    def test_ctrl_c(self):
        child, worker = self.start()
        os.killpg(child.pid, signal.SIGINT)
        self.assertEqual(child.communicate(timeout=120), ("KeyboardInterrupt 1.5030\n", ""))
        self.assertFalse(is_running(worker))

    def test_the_system_kills_the_computation(self):
        child, worker = self.start()
        os.kill(worker, signal.SIGKILL)
        self.assertEqual(child.communicate(timeout=120), ("MemoryError 1.5030\n", ""))

    def test_the_computation_ends_with_its_caller(self):
        child, worker = self.start()
        child.kill()
        self.assert_ends(worker)

    def assert_ends(self, worker):
        for _ in range(600):
            if not is_running(worker):
                return
            time.sleep(0.1)
        os.kill(worker, signal.SIGKILL)
        self.fail("the worker lives on")

    def test_exhausted_memory(self):
        output, errors = python(LONG_CALL, 300).communicate(timeout=600)
        self.assertEqual((output.strip(), errors), ("MemoryError 1.5030", ""))

    def test_the_computation_ends_with_a_caller_that_has_forked(self):
        child = self.enterContext(python(FORKING_CALL, start_new_session=True))
        self.addCleanup(os.killpg, child.pid, signal.SIGKILL)
        fork = int(child.stdout.readline())
        (worker,) = set(children(child.pid)) - {fork}
        child.kill()
        self.assert_ends(worker)
        self.assertTrue(is_running(fork))

    def test_an_interrupt_keeps_the_result_so_far(self):
        def progress(stage, fraction):
            if "[1.50304808247" in stage:
                raise KeyboardInterrupt

        with self.assertRaises(KeyboardInterrupt) as caught:
            kappacert.prove("hard-squares", 130, threads=1, progress=progress)
        self.assert_encloses(caught.exception.result, Fraction(LONG_HARD_SQUARES), 10, "hard-squares")
        self.assertIn("130 digits were not reached", caught.exception.result.shortfall)

    def test_an_interrupt_keeps_the_finished_points_of_a_scan(self):
        def progress(stage, fraction):
            if "point 3 of" in stage:
                raise KeyboardInterrupt

        # The last point is critical, and would take minutes.
        with self.assertRaises(KeyboardInterrupt) as caught:
            kappacert.scan("hard-squares", [0.5, 1, 3.8], digits=12, progress=progress)
        scan = caught.exception.result
        self.assertEqual(list(scan.values), [0.5, 1])
        self.assertTrue(scan.ln_kappa[1, 0] <= math.log(HARD_SQUARES) <= scan.ln_kappa[1, 1])
        scan.save(self.folder)
        self.assertEqual(run("kappa-audit", self.folder).returncode, 0)

    def test_standard_error_may_have_only_write(self):
        child = python("import kappacert, sys\nclass Log:\n  write = staticmethod(sys.stdout.write)\n"
                       "sys.stderr = Log()\nkappacert._progress.QUIET_SECONDS = 0\n"
                       "kappacert.prove('hard-hexagons', 10); sys.stderr = sys.__stderr__")
        self.assertRegex(child.communicate()[0], r"proved that kappa is in \[1\.395")
        self.assertEqual(child.returncode, 0)

    def test_other_threads_run_and_progress_can_end_the_call(self):
        started, answered, stages = threading.Event(), threading.Event(), []

        def progress(stage, fraction):
            stages.append((stage, fraction))
            started.set()
            if answered.is_set():
                raise InterruptedError

        def meanwhile():
            started.wait()
            stages.append(kappacert.prove("rwim", 3).digits[:4])
            answered.set()

        threading.Thread(target=meanwhile).start()
        with self.assertRaises(InterruptedError):
            kappacert.prove("hard-squares", 130, threads=1, progress=progress)
        stages.remove("1.44")
        self.assertTrue(all(stage and 0 <= fraction <= 1 for stage, fraction in stages))
        self.assertEqual(children(os.getpid()), [])

    def test_progress_is_shown_by_default(self):
        with python("import kappacert; kappacert.prove('hard-squares', 130, threads=1)") as child:
            line = child.stderr.readline()
            child.kill()
        self.assertRegex(line, "^[a-zA-Z0-9 ]+(: [0-9]+%)?$")
