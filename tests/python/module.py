"""The module of the build under test, and published values to hold it against."""
import importlib
import os
import subprocess
import sys
import warnings
from fractions import Fraction

from support.programs import BIN, ROOT, FolderTest, verify

MODULE_PATH = str(BIN.parent / "python")
EXAMPLES = ROOT / "docs" / "examples"
sys.path[:0] = [MODULE_PATH, str(EXAMPLES)]
os.environ["MPLBACKEND"] = "agg"
kappacert = importlib.import_module("kappacert")

# Baxter, "Planar lattice gases with nearest-neighbour exclusion", and his exact solution of hard hexagons.
HARD_SQUARES = Fraction("1.5030480824753322643220663294755536893857810")
HARD_HEXAGONS = Fraction("1.395485972479302735229500663566888")
# Chan and Rechnitzer's lower bounds, which are good to more digits than these.
KINGS = Fraction("1.342643951124601297851730161875740395719438")
RWIM = Fraction("1.448957371775608489872231406108136686434371")


def python(code, *arguments, path=MODULE_PATH, **options):
    """Starts another interpreter, for what would disturb this one."""
    return subprocess.Popen([sys.executable, "-B", "-c", code, *map(str, arguments)], encoding="utf-8",
                            stdout=subprocess.PIPE, stderr=subprocess.PIPE,
                            env={**os.environ, "PYTHONPATH": path}, **options)


class ModuleTest(FolderTest):
    def setUp(self):
        super().setUp()
        self.enterContext(warnings.catch_warnings())
        for category in kappacert.ShortfallWarning, kappacert.MatrixWarning:
            warnings.simplefilter("error", category)

    def assert_encloses(self, result, kappa, decimals, model=None):
        """Also has the separate program check the saved file."""
        self.assertLessEqual(result.lower, kappa)
        self.assertLessEqual(kappa, result.upper)
        self.assertLessEqual(float(result.upper - result.lower), 10.0**-decimals)
        path = self.folder / "checked.json"
        path.write_text(result.certificate)
        report = verify(path, *(["--model", model] if model else []))
        self.assertEqual((report["verdict"], Fraction(report["lower"]), Fraction(report["upper"])),
                         ("verified", result.lower, result.upper))
