"""The generator's library leaves files, signals and printing to its caller, and has layers."""
import json
import pathlib
import re
import shlex
import subprocess
import unittest

from support.programs import BIN

FORBIDDEN = (r"std::(cout|cerr|clog|filesystem::(?!__cxx11::path)|basic_i?o?fstream|basic_filebuf)"
             r"|kappacert::(read_file|verify_file|write_file_safely)"
             r"|^(f?open(64)?|f?write|f?printf|f?puts|perror|signal|sigaction|_?exit|abort)$")


def forbidden_symbols(path):
    listing = subprocess.check_output(["nm", "--undefined-only", "--demangle", "--just-symbols", path],
                                      text=True)
    return {name for name in listing.splitlines() if re.search(FORBIDDEN, name.split("@")[0])}


class Library(unittest.TestCase):
    def test_only_the_program_touches_the_outside(self):
        self.assertEqual(forbidden_symbols(BIN.parent / "generator" / "libkappacert_generator.a"), set())
        self.assertGreater(len(forbidden_symbols(BIN / "kappa-generate")), 3)

    def test_a_part_can_include_only_what_lies_below_it(self):
        entries = json.loads((BIN.parent / "compile_commands.json").read_text())

        def finds(part, header):
            commands = (each["command"] for each in entries)
            words = shlex.split(next(each for each in commands if f"generator_{part}.dir" in each))
            paths = [word[2:] for word in words if word.startswith("-I")]
            return any(pathlib.Path(path, header).exists() for path in paths)

        for part, below, beyond in [("temple", "ctm/refinement.hpp", "plan/planner.hpp"),
                                    ("cones", "method/method.hpp", "methods/temple/trial.hpp"),
                                    ("plan", "method/method.hpp", "methods/cones/draft.hpp"),
                                    ("models", "text/json_text.hpp", "method/method.hpp"),
                                    ("scan", "plan/planner.hpp", "program/run.hpp")]:
            self.assertEqual((finds(part, below), finds(part, beyond)), (True, False), part)
