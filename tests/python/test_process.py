"""A long call leaves the interpreter free, can be stopped, and cannot take it down."""
import os
import pathlib
import signal
import threading
import time

from python.module import ModuleTest, kappacert, python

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
        for _ in range(600):
            if not is_running(worker):
                return
            time.sleep(0.1)
        os.kill(worker, signal.SIGKILL)
        self.fail("the worker lives on")

    def test_exhausted_memory(self):
        output, errors = python(LONG_CALL, 300).communicate(timeout=600)
        self.assertEqual((output.strip(), errors), ("MemoryError 1.5030", ""))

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
