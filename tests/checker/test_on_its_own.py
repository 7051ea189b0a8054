"""The second checker against brute force, exact fractions and known constants, without kappa-verify."""
import decimal
import itertools
import json
import math
import os
import random
import shutil
import signal
import subprocess
import sys
import tempfile
import unittest
from fractions import Fraction

from checker.both import kappa_check, second_opinion
from checker.random_certificates import random_temple
from second_checker.cones import maps_inside
from second_checker.matrices import is_positive_definite, multiply, scaled_inverse, transpose
from support.programs import EXIT_CODES, ROOT, run

COMMAND = [sys.executable, "-I", "-S", ROOT / "checker/kappa_check.py"]
TEMPLE, ENUMERATION = (ROOT / f"tests/cases/verified-hard-squares-{name}.json" for name in ("temple", "m12"))
BAXTER = "1.5030480824753322643220663294755536893857810"  # OEIS A085850


def small_certificates(count):
    for seed in range(count):
        data = random_temple(random.Random(seed))
        yield data, kappa_check.read_certificate(json.dumps(data).encode(), {})


def around(state):
    return [bytes([a, b]) for a, b in zip(state, state[1:] + state[:1])]


def psi_by_brute_force(F, state):
    if not all(pair in F for pair in around(state)):
        return 0
    return sum(math.prod(F[pair][i][j] for pair, (i, j) in zip(around(state), around(indices)))
               for indices in itertools.product(*(range(len(F[pair])) for pair in around(state))))


def determinant(a):
    return sum((-1)**j * x * determinant([row[:j] + row[j + 1:] for row in a[1:]])
               for j, x in enumerate(a[0])) if a else 1


def leading_minors_are_positive(a):
    return all(determinant([row[:k] for row in a[:k]]) > 0 for k in range(1, len(a) + 1))


def meets_lemma_1(M, mu):
    sign = [1] + [-1] * 9
    return M[0][0] > 0 and leading_minors_are_positive([
        [sum(map(math.prod, zip(sign, x, y))) - (i == j) * sign[i] * mu * M[0][0]**2 for j, y in enumerate(M)]
        for i, x in enumerate(M)])


class ConeArithmetic(unittest.TestCase):
    def test_elimination_matches_determinants(self):
        rng, seen = random.Random(2), set()
        for _ in range(300):
            n = rng.randint(1, 5)
            a = [[rng.choice([0, 0, 1, -1, 2, -7]) for _ in range(n)] for _ in range(n)]
            found = scaled_inverse(a)
            self.assertEqual(found is None, determinant(a) == 0, a)
            if found:
                inverse, d = found
                self.assertGreater(d, 0)
                self.assertEqual(multiply(a, inverse), [[d * (i == j) for j in range(n)] for i in range(n)])
            gram, shift = multiply(a, transpose(a)), rng.randint(0, 1)
            gram = [[x - shift * (i == j) for j, x in enumerate(row)] for i, row in enumerate(gram)]
            self.assertEqual(is_positive_definite(gram), leading_minors_are_positive(gram), gram)
            seen.add((bool(found), is_positive_definite(gram)))
        self.assertEqual(seen, {(True, True), (True, False), (False, False)})

    def test_the_test_of_a_cone_is_exact_at_its_threshold(self):
        """Bisection finds two multipliers either side of it, closer than the first bits can tell."""
        rng = random.Random(3)
        for _ in range(20):
            height, width = rng.randint(1, 3), rng.randint(1, 3)
            M = [[rng.randint(-2**90, 2**90) for _ in range(width)] for _ in range(height)]
            M[0][0] = 2**94 + rng.getrandbits(90)
            good, bad = Fraction(1, 2), Fraction(rng.choice([1, 2]))
            for _ in range(80):
                middle = (good + bad) / 2
                good, bad = (middle, bad) if meets_lemma_1(M, middle) else (good, middle)
            self.assertEqual((maps_inside(M, good), maps_inside(M, bad)), (True, False), M)
            self.assertFalse(maps_inside([[-x for x in row] for row in M], good))

    def test_the_edge_of_a_cone_is_not_inside(self):
        self.assertFalse(maps_inside([[5 << 70, 3 << 70, 4 << 70]], Fraction(0)))
        self.assertTrue(maps_inside([[(5 << 70) + 1, 3 << 70, 4 << 70]], Fraction(0)))


class Arithmetic(unittest.TestCase):
    def test_rings_match_their_definitions(self):
        for data, certificate in small_certificates(12):
            w, q = kappa_check.integer_weights(certificate)[0], data["model"]["spins"]
            for length in [2, 4] if q < 3 else [2]:
                states = list(map(bytes, itertools.product(range(q), repeat=length)))
                V = {(s, t): math.prod(w.get(a + b, 0) for a, b in zip(around(s), around(t)))
                     for s in states for t in states}
                psi = {s: psi_by_brute_force(certificate.F, s) for s in states}
                ring = kappa_check.Ring(w, length)
                legal = {face[:2] for face in w}
                self.assertEqual(ring.states, [s for s in states if legal.issuperset(around(s))])
                self.assertEqual(ring.psi(certificate.F), {s: psi[s] for s in ring.states})
                image = ring.apply(ring.psi(certificate.F))
                for s in states:
                    self.assertEqual(image[s], sum(V[s, t] * psi[t] for t in states))
                self.assertEqual(ring.trace_of_power(2), sum(x * x for x in V.values()))

    def test_integer_weights_enclose_the_true_ones(self):
        slacks = set()
        for _, certificate in small_certificates(20):
            w, unit, slack = kappa_check.integer_weights(certificate)
            slacks.add(slack > 1)
            self.assertLess(slack, 1 + Fraction(1, 10**36))
            for face, power in certificate.fourth_powers.items():
                self.assertTrue(w[face]**4 <= unit**4 * power <= (slack * w[face])**4)
        self.assertEqual(slacks, {False, True})

    def test_intervals_round_outward(self):
        rng, of = random.Random(1), kappa_check.Interval.of
        for _ in range(50):
            y, x = sorted(Fraction(rng.getrandbits(1200) + 1, rng.getrandbits(1200) + 1) for _ in "xy")
            r = rng.randint(1, 20)
            for interval, exact in [(of(x), x), (of(x) + of(y), x + y), (of(x) - of(y), x - y),
                                    (of(x) * of(y), x * y), (of(x) / of(y), x / y), (of(x)**r, x**r)]:
                self.assertTrue(Fraction(interval.low) < exact < Fraction(interval.high))
            square_root = of(x).sqrt()
            self.assertTrue(Fraction(square_root.low)**2 < x < Fraction(square_root.high)**2)
            root = Fraction(kappa_check.root_from_above(of(x).high, r).low)
            self.assertTrue(x <= root**r < x * (1 + Fraction(1, 10**20)))

    def test_no_bound_passes_on_the_wrong_side_of_baxters_value(self):
        data, exact = TEMPLE.read_bytes(), decimal.Context(60)
        for side, sign in ("lower", "-"), ("upper", "+"):
            for decimals, expected in (28, "verified"), (42, "rejected"):
                bound = str(exact.add(decimal.Decimal(BAXTER), decimal.Decimal(f"{sign}1e-{decimals}")))
                self.assertEqual(second_opinion(data, **{side: bound})[0], expected, (side, bound))


class Command(unittest.TestCase):
    def assert_verdict(self, expected, *arguments, words="", text=None):
        result = subprocess.run([*COMMAND, *arguments], input=text, capture_output=True, text=True)
        self.assertEqual((result.returncode, result.stderr), (EXIT_CODES[expected], ""), result)
        self.assertRegex(result.stdout.splitlines()[-1], f"^{expected}.*{words}")
        return result.stdout

    def test_bounds_replace_the_claim(self):
        output = self.assert_verdict("verified", TEMPLE, "--upper", "1.503 048 082 475 332 264 519")
        self.assertIn("kappa <= 1.503048082475332264519\n", output)
        self.assertNotIn("kappa >=", output)
        self.assert_verdict("rejected", TEMPLE, "--lower", "1.504")
        self.assert_verdict("verified", "-", text=ENUMERATION.read_text())

    def test_bad_usage(self):
        for arguments in [[], [ROOT / "absent"], [ENUMERATION, "--lower", "1"], [TEMPLE, "--upper", "1,5"],
                          [TEMPLE, "--upper=2", "--upper=1"], [TEMPLE, "--help"], [TEMPLE, "--version"],
                          [TEMPLE, "--seconds", "0"], [TEMPLE, "--seconds=9", "--seconds=8"], [TEMPLE, "-h"],
                          [TEMPLE, "--upper", "1 1/2"], [TEMPLE, "--upper", "--lower", "1"], [TEMPLE, TEMPLE],
                          [TEMPLE, "--upper"], [TEMPLE, "--upper="], [TEMPLE, "--upper=--"], [TEMPLE, "[]"],
                          [TEMPLE, "--up", "2"], [f"[{TEMPLE}]"], [f"{TEMPLE}/"], [""], ["--vers"]]:
            with self.subTest(arguments):
                self.assert_verdict("invalid", *arguments)

    def test_an_empty_name_keeps_its_line(self):
        certificate = json.loads(ENUMERATION.read_text())
        certificate["model"]["name"] = ""
        output = self.assert_verdict("verified", "-", text=json.dumps(certificate))
        self.assertRegex(output, "^model +'' ")

    def test_output_that_cannot_be_written_is_undecided(self):
        for redirection in ">/dev/full", ">/dev/full 2>&1", ">&- 2>&-":
            for arguments in [ENUMERATION], [ENUMERATION, "--upper", "1"], [], ["--help"], ["--version"]:
                with self.subTest(redirection, arguments=arguments):
                    result = subprocess.run(["sh", "-c", f'"$@" {redirection}', "sh", *COMMAND, *arguments],
                                            capture_output=True, text=True)
                    self.assertEqual(result.returncode, EXIT_CODES["undecided"], result)
                    self.assertNotIn("Traceback", result.stderr)

    def test_a_copy_runs_through_a_link_and_is_undecided_without_its_modules(self):
        def status():
            return subprocess.run([*COMMAND[:-1], f"{folder}/link", TEMPLE], capture_output=True).returncode

        folder = self.enterContext(tempfile.TemporaryDirectory())
        shutil.copytree(ROOT / "checker", f"{folder}/copy")
        os.symlink("copy/kappa_check.py", f"{folder}/link")
        self.assertEqual(status(), EXIT_CODES["verified"])
        shutil.rmtree(f"{folder}/copy/second_checker")
        self.assertEqual(status(), EXIT_CODES["undecided"])

    def test_help_and_version(self):
        self.assertIn("examples:", subprocess.check_output([*COMMAND, "--help"], text=True))
        version = subprocess.check_output([*COMMAND, "--version"], text=True)
        self.assertEqual(version.split()[1], run("kappa-verify", "--version").stdout.split()[1])

    def test_too_much_work_is_undecided(self):
        for path, change, words in [(ENUMERATION, {"circumference": 400}, "too large"),
                                    (TEMPLE, {"cross_ring": 10**9}, "too large"),
                                    (TEMPLE, {"short_ring": 22, "cross_ring": 22}, "--seconds")]:
            certificate = json.loads(path.read_text())
            certificate["proof"].update(change)
            self.assert_verdict("undecided", "-", "--seconds", "1" if "short_ring" in change else "100",
                                text=json.dumps(certificate), words=words)

    def test_an_interruption_is_undecided(self):
        with subprocess.Popen([*COMMAND, "-"], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
            process.stdin.write(b" " * 2**21)  # More than a pipe holds, so the checker has begun to read.
            process.send_signal(signal.SIGTERM)
            self.assertEqual(process.communicate()[0], b"undecided: interrupted\n")
        self.assertEqual(process.returncode, 3)
