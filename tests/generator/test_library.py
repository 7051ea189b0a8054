"""The generator's library leaves files, signals and printing to its caller."""
import re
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
