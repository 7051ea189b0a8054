"""Runs kappa-generate on a model, and checks what it wrote."""
import json
import math
from fractions import Fraction

from support.programs import FolderTest, run, verify


def ising_by_onsager(K, other_K=None, points=20000):
    """kappa for the couplings K and other_K, by the midpoint rule. Phys. Rev. 65 (1944)."""
    K, other_K = abs(K), abs(K if other_K is None else other_K)
    cosines = (math.cos(math.pi * (i + 0.5) / points) for i in range(points))
    xs = (math.cosh(2 * K) * math.cosh(2 * other_K) - math.sinh(2 * K) * cosine for cosine in cosines)
    logs = (math.log((x + math.sqrt(x * x - math.sinh(2 * other_K)**2)) / 2) for x in xs)
    return 2 * math.exp(math.fsum(logs) / points / 2)


def bounds(report):
    return Fraction(report["lower"]), Fraction(report["upper"])


class GeneratorTest(FolderTest):
    def generate(self, model, *options, status=0):
        self.output = self.folder / "bound.json"
        self.result = run("kappa-generate", "--model", model, *options, "-o", self.output)
        self.assertEqual(self.result.returncode, status, self.result.stderr)
        self.assertFalse((self.folder / "bound.json.checkpoint").exists())
        report = verify(self.output)
        self.assertEqual(report["verdict"], "verified")
        return report

    def proof(self):
        return json.loads(self.output.read_text())["proof"]

    def model_file(self, spins, weight):
        faces = [[a, b, c, d, str(weight(a, b, c, d))] for a in range(spins) for b in range(spins)
                 for c in range(spins) for d in range(spins)]
        path = self.folder / "model.json"
        path.write_text(json.dumps({"name": "test", "spins": spins, "faces": faces}))
        return path

    def assert_encloses(self, report, kappa, digits):
        lower, upper = bounds(report)
        self.assertLessEqual(lower, kappa)
        self.assertLessEqual(kappa, upper)
        self.assertLessEqual(upper - lower, Fraction(1, 10**digits))
