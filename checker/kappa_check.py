#!/usr/bin/env python3
"""Checks a kappacert certificate again, sharing no code and no library with kappa-verify.

Sums over states and products of matrices are exact, in integers. Only the last few steps of Temple's method
round, and they round outward. Names and numbered results are those of the pages in docs/.
"""
from __future__ import annotations

import argparse
import contextlib
import decimal
import functools
import hashlib
import itertools
import json
import math
import operator
import os
import re
import signal
import sys
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple, NoReturn

VERSION = "1.0.0"
EXIT_CODES = {"verified": 0, "rejected": 1, "invalid": 2, "undecided": 3}
# A file beyond these is invalid (docs/limits.md).
MAX_BYTES, MAX_DEPTH, MAX_DIGITS, MAX_EXPONENT = 2**28, 64, 10_000, 10_000
MAX_NAME, MAX_SPINS, MAX_SIZE, MAX_RING = 1000, 32, 4096, 10**9
MAX_BARE = Decimal("1.1897e4932")
# Work beyond these is undecided.
MAX_LISTED_RING, MAX_TABLE = 1000, 1_500_000
TOO_LARGE = "a ring of {} sites is too large for this checker to list; use kappa-verify"

Spins = bytes  # a pair, a face, a string or a ring state
Matrix = list[list[int]]
Family = dict[Spins, Matrix]
Vector = dict[Spins, int]


class Refusal(Exception):
    """Any verdict but `verified`, with its reason."""

    def __init__(self, verdict: str, reason: str) -> None:
        super().__init__(f"{verdict}: {reason}")
        self.verdict = verdict


def require(condition: object, verdict: str, reason: str) -> None:
    if not condition:
        raise Refusal(verdict, reason)


# Reading (docs/format.md)

NUMBER = re.compile(r"[+-]?(?:\d+/0*[1-9]\d*|(?:\d+(?:\.\d*)?|\.\d+)(?:[eE]([+-]?\d+))?)", re.ASCII)


class BareNumber(NamedTuple):
    text: str


@dataclass(frozen=True)
class Node:
    """A JSON value and its place in the file."""

    value: Any
    place: str

    def need(self, condition: object, cause: str) -> None:
        require(condition, "invalid", f"{self.place or 'top level'}: {cause}")

    def fields(self, required: str, optional: str = "") -> dict[str, Node]:
        self.need(isinstance(self.value, dict), "expected an object")
        for key in required.split():
            self.need(key in self.value, f"the key {key!r} is missing")
        for key in self.value:
            self.need(key in f"{required} {optional}".split(), f"unknown key {key[:40]!a}")
        return {key: Node(value, f"{self.place}.{key}".lstrip(".")) for key, value in self.value.items()}

    def items(self, least: int, most: int) -> list[Node]:
        self.need(isinstance(self.value, list), "expected a list")
        self.need(least <= len(self.value) <= most, f"expected from {least} to {most} items")
        return [Node(value, f"{self.place}[{i}]") for i, value in enumerate(self.value)]

    def word(self, *choices: str) -> str:
        self.need(self.value in choices, f"expected {' or '.join(choices)}")
        return str(self.value)

    def number(self) -> Fraction:
        text = self.value.text if isinstance(self.value, BareNumber) else self.value
        self.need(isinstance(text, str), "expected a number")
        self.need(len(text) <= MAX_DIGITS, f"longer than {MAX_DIGITS} characters")
        match = NUMBER.fullmatch(text)
        self.need(match, "not a rational number; write it like 3, -1/2 or 0.5e-3")
        self.need(match and abs(int(match[1] or 0)) <= MAX_EXPONENT, f"the exponent is beyond {MAX_EXPONENT}")
        return Fraction(text)

    def positive(self) -> Fraction:
        value = self.number()
        self.need(value > 0, "must be positive")
        return value

    def integer(self, least: int, most: int) -> int:
        value = self.number()
        self.need(value == int(value) and least <= value <= most, f"expected an integer in {least}..{most}")
        return int(value)

    def even(self, most: int = MAX_RING) -> int:
        value = self.integer(2, most)
        self.need(value % 2 == 0, "must be even")
        return value


def read_json(data: bytes) -> Node:
    """Python's reader, less its liberties: repeated keys, NaN, doubles and lone surrogates."""
    def unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        for key, count in Counter(key for key, _ in pairs).items():
            require(count == 1, "invalid", f"the key {key[:40]!a} is repeated")
        return dict(pairs)

    def bare(text: str) -> BareNumber:
        require(Decimal(text).copy_abs() < MAX_BARE, "invalid", f"{text[:40]} is too large for a bare number")
        return BareNumber(text)

    def inspect(value: Any, depth: int) -> None:
        if isinstance(value, str):
            value.encode()
        elif isinstance(value, (dict, list)):
            require(depth <= MAX_DEPTH, "invalid", f"nested deeper than {MAX_DEPTH}")
            for inner in [*value, *value.values()] if isinstance(value, dict) else value:
                inspect(inner, depth + 1)

    require(len(data) <= MAX_BYTES, "invalid", f"larger than {MAX_BYTES} bytes")
    try:
        # Decoding drops one byte-order mark. Converting a marked file can add a second, which goes too.
        text = data.decode(json.detect_encoding(data)).removeprefix("\ufeff")
        value = json.loads(text, object_pairs_hook=unique,
                           parse_int=bare, parse_float=bare, parse_constant=bare)
        inspect(value, 1)
    except (ValueError, ArithmeticError, RecursionError) as error:
        raise Refusal("invalid", f"not JSON: {error}") from error
    return Node(value, "")


def reserved_model(name: str) -> tuple[int, Callable[[int, int, int, int], bool]] | None:
    """The number of spins and the rule for the face `a b` over `c d`, if the name is reserved."""
    name = name.lower() if name.isascii() else ""
    if name == "hard-squares":
        return 2, lambda a, b, c, d: a * b == c * d == a * c == b * d == 0
    if name in ("non-attacking-kings", "nak"):
        return 2, lambda a, b, c, d: a + b + c + d <= 1
    if name == "rwim":
        return 2, lambda a, b, c, d: a * b == c * d == a * d == b * c == 0
    if match := re.fullmatch(r"colourings-(\d+)", name):
        return int(match[1]), lambda a, b, c, d: a != b and c != d and a != c and b != d
    return None


def read_model(node: Node) -> tuple[str, int, dict[Spins, Fraction]]:
    """The name, q, and the fourth power of the full weight of each face where that is positive."""
    model = node.fields("name spins faces", "site_weights")
    name, q = model["name"].value, model["spins"].integer(1, MAX_SPINS)
    model["name"].need(isinstance(name, str) and len(name.encode()) <= MAX_NAME, "expected a short string")
    z = [Fraction(1)] * q
    if "site_weights" in model:
        z = [weight.positive() for weight in model["site_weights"].items(q, q)]
    listed: dict[Spins, Fraction] = {}
    for item in model["faces"].items(0, q**4):
        *corners, weight = item.items(5, 5)
        face = bytes(corner.integer(0, q - 1) for corner in corners)
        item.need(face not in listed, "the face is repeated")
        listed[face] = weight.number()
        weight.need(listed[face] >= 0, "must not be negative")
    for (a, b, c, d), value in listed.items():
        mirrored = listed.get(bytes([b, a, d, c]), 0) == value == listed.get(bytes([c, d, a, b]), 0)
        model["faces"].need(mirrored, f"the face {[a, b, c, d]} differs from a mirror image")
    fourth_powers = {f: w**4 * z[f[0]] * z[f[1]] * z[f[2]] * z[f[3]] for f, w in listed.items() if w > 0}
    model["faces"].need(fourth_powers, "no face has a positive weight")
    if reserved := reserved_model(name):
        allowed = {bytes(f): Fraction(1) for f in itertools.product(range(q), repeat=4) if reserved[1](*f)}
        model["name"].need((q, fourth_powers) == (reserved[0], allowed), "reserved for another model")
    return name, q, fourth_powers


def integer_scale(values: Collection[Fraction]) -> Fraction:
    """The least positive factor that makes integers of them all."""
    return Fraction(math.lcm(*{x.denominator for x in values}), math.gcd(*(x.numerator for x in values)) or 1)


def read_matrices(node: Node, keys: set[Spins], heights: dict[int, int], widths: dict[int, int]) -> Family:
    """F, G or C, times one positive number that makes all of it integers. No bound depends on that number.

    `heights` and `widths` gather the one size that each spin has. A key is a pair, or one spin for C.
    """
    exact: dict[Spins, list[list[Fraction]]] = {}
    for item in node.items(len(keys), len(keys)):
        if len(min(keys)) == 2:
            fields = item.fields("spins rows", "scale")
            spins = fields["spins"].items(2, 2)
        else:
            fields = item.fields("spin", "rows diagonal scale")
            spins = [fields["spin"]]
        key = bytes(spin.integer(0, MAX_SPINS - 1) for spin in spins)
        item.need(key in keys and key not in exact, f"{list(key)} is repeated, or does not belong here")
        item.need(("rows" in fields) != ("diagonal" in fields), "needs either rows or a diagonal")
        lines = fields["rows" if "rows" in fields else "diagonal"].items(1, MAX_SIZE)
        height = len(lines)
        width = len(lines[0].items(1, MAX_SIZE)) if "rows" in fields else height
        item.need(heights.setdefault(key[0], height) == height and widths.setdefault(key[-1], width) == width,
                  "the shape disagrees with another matrix")
        scale = fields["scale"].number() if "scale" in fields else Fraction(1)
        if "rows" in fields:
            exact[key] = [[scale * entry.number() for entry in row.items(width, width)] for row in lines]
        else:
            exact[key] = [[scale * entry.number() if i == j else Fraction(0) for j in range(width)]
                          for i, entry in enumerate(lines)]
    unit = integer_scale([x for rows in exact.values() for row in rows for x in row])
    return {key: [[int(x * unit) for x in row] for row in rows] for key, rows in exact.items()}


def read_claim(node: Node, is_temple: bool) -> dict[str, Fraction]:
    claim = {side: bound.positive() for side, bound in node.fields("", "lower upper").items()}
    node.need(claim, "needs an upper or a lower bound")
    node.need("lower" not in claim or is_temple, "only Temple's method proves a lower bound")
    node.need(len(claim) == 1 or claim["lower"] <= claim["upper"], "the lower bound is above the upper")
    return claim


def without_spaces(side: str, typed: str) -> str:
    """A space may only group the digits of a decimal: 1 1/2 is not 11/2, and 1 503 may lack its point."""
    text = re.sub("[\xa0\u2009\u202f]", " ", typed).strip(" ")  # These come with a copy from a PDF.
    grouped = re.fullmatch(r"[+-]?(\d+( +\d{3})*)?\.(\d+( +\d+)*)?([eE][+-]?\d+)?", text, re.ASCII)
    require(grouped or " " not in text, "invalid",
            f"--{side}: {text[:60]!a}: a space may only group the digits of a decimal")
    return text.replace(" ", "")


class TempleData(NamedTuple):
    r: int
    p: int
    C: Family
    G: Family


def read_temple(proof: dict[str, Node], m: int, F: Family, facing: set[Spins]) -> TempleData:
    for pair, matrix in F.items():
        proof["F"].need(matrix == transpose(F[pair[::-1]]), f"F(a,b) is not F(b,a)^T for {list(pair)}")
    n = {pair[0]: len(matrix) for pair, matrix in F.items()}
    n_prime = {} if "G" in proof else n
    C = read_matrices(proof["C"], {bytes([a]) for a in n}, n, n_prime)
    if "G" in proof:
        G = read_matrices(proof["G"], facing, n_prime, n_prime)
    else:
        G = {pair: F.get(pair, [[0] * n[pair[1]]] * n[pair[0]]) for pair in facing}
    return TempleData(proof["short_ring"].even(m), proof["cross_ring"].even(), C, G)


class Certificate(NamedTuple):
    name: str
    claim: dict[str, Fraction]
    fourth_powers: dict[Spins, Fraction]  # of w(s,s';t,t')
    m: int
    F: Family
    temple: TempleData | None


def read_certificate(data: bytes, bounds: dict[str, str]) -> Certificate:
    """`bounds`, unless it is empty, takes the place of the file's claim."""
    top = read_json(data).fields("format version model claim proof", "meta")
    top["format"].word("kappa-certificate")
    top["version"].integer(1, 1)
    name, _, faces = read_model(top["model"])
    common, temple_keys = "method ring circumference F", "short_ring cross_ring C"
    proof = top["proof"].fields(common, f"hints G {temple_keys}")
    is_temple = proof["method"].word("collatz-wielandt", "temple") == "temple"
    proof = top["proof"].fields(f"{common} {temple_keys}" if is_temple else common,
                                "hints G" if is_temple else "hints")
    claim = read_claim(top["claim"], is_temple)
    if bounds:
        numbers = {side: without_spaces(side, typed) for side, typed in bounds.items()}
        claim = read_claim(Node(numbers, "options"), is_temple)
    if proof["ring"].word("row", "column") == "column":
        faces = {turned(face): weight for face, weight in faces.items()}
    m, n = proof["circumference"].even(), dict[int, int]()
    F = read_matrices(proof["F"], {face[:2] for face in faces}, n, n)
    temple = read_temple(proof, m, F, {face[::2] for face in faces}) if is_temple else None
    return Certificate(name, claim, faces, m, F, temple)


# Exact arithmetic on matrices and rings (docs/mathematics.md)

def transpose(a: Matrix) -> Matrix:
    return [list(column) for column in zip(*a)]


def multiply(a: Matrix, b: Matrix) -> Matrix:
    columns = transpose(b)
    return [[sum(map(operator.mul, row, column)) for column in columns] for row in a]


def combine(terms: list[tuple[int, Matrix]]) -> Matrix:
    """The sum of the matrices, each times its factor."""
    factors, matrices = zip(*terms)
    return [[sum(map(operator.mul, factors, entries)) for entries in zip(*rows)] for rows in zip(*matrices)]


def inner(a: Matrix, b: Matrix) -> int:
    return sum(sum(map(operator.mul, x, y)) for x, y in zip(a, b))


def dot(x: Vector, y: Vector) -> int:
    return sum(value * y.get(state, 0) for state, value in x.items())


def turned(face: Spins) -> Spins:
    """The same face, seen from a ring that runs in the other direction."""
    return face[::2] + face[1::2]


def fourth_root(x: int) -> int:
    """Rounded down."""
    return math.isqrt(math.isqrt(x))


def integer_weights(certificate: Certificate) -> tuple[Vector, Fraction, Fraction]:
    """Integers w with w <= unit * (the true weight) <= slack * w on every face; returns w, unit and slack.

    Site weights can make a weight irrational, and otherwise the slack is 1. Z grows with each weight and is
    homogeneous in them, so kappa(w) <= unit * kappa <= slack * kappa(w). Both methods then work on w.
    """
    bits = 128 + max(max(bound.as_integer_ratio()).bit_length() for bound in certificate.claim.values())
    weights, slack = {}, Fraction(1)
    for face, power in certificate.fourth_powers.items():
        weights[face] = Fraction(fourth_root(power.numerator), fourth_root(power.denominator))
        if weights[face]**4 != power:
            step = Fraction(2)**((power.numerator.bit_length() - power.denominator.bit_length()) // 4 - bits)
            steps = fourth_root(power // step**4)
            weights[face], slack = steps * step, max(slack, Fraction(steps + 1, steps))
    unit = integer_scale(weights.values())
    return {face: int(weight * unit) for face, weight in weights.items()}, unit, slack


def paths(pairs: Collection[Spins], length: int) -> list[Spins]:
    """The words of that length in which every two neighbours are one of the pairs."""
    found = sorted({pair[:1] for pair in pairs})
    after = {a[0]: [b for b in found if a + b in pairs] for a in found}
    for _ in range(length - 1):
        count = sum(len(after[path[-1]]) for path in found)
        require(length <= MAX_LISTED_RING and count <= MAX_TABLE // 2, "undecided", TOO_LARGE.format(length))
        found = [path + spin for path in found for spin in after[path[-1]]]
    return found


def least_rotation(state: Spins) -> Spins:
    return min(state[i:] + state[:i] for i in range(len(state)))


class Ring:
    """The legal states of a ring, and its transfer matrix V."""

    def __init__(self, w: Vector, length: int) -> None:
        self.length = length
        legal = {face[:2] for face in w}
        self.states = [path for path in paths(legal, length) if path[-1:] + path[:1] in legal]
        self.facing = {face[::2] for face in w}
        self.completions: dict[Spins, list[tuple[Spins, int]]] = defaultdict(list)
        for face, weight in w.items():
            self.completions[face[:3]].append((face[3:], weight))

    def apply(self, x: Vector) -> Vector:
        """Vx, one face at a time. After i faces a key is s_i ... s_m t_0 ... t_i, where s_m is s_0."""
        table = {s + pair: value for pair in self.facing for s, value in x.items() if s[0] == pair[0]}
        for _ in range(self.length):
            previous, table = table, defaultdict(int)
            for key, value in previous.items():
                for spin, weight in self.completions[key[:2] + key[-1:]]:
                    table[key[1:] + spin] += weight * value
                if len(table) > MAX_TABLE:
                    raise Refusal("undecided", TOO_LARGE.format(self.length))
        result: Vector = defaultdict(int)
        for key, value in table.items():
            if key[1] == key[-1]:
                result[key[1:-1]] += value
        return result

    def psi(self, F: Family) -> Vector:
        @functools.cache
        def product(path: Spins) -> Matrix:
            middle = len(path) // 2
            return F[path] if len(path) == 2 else multiply(product(path[:middle + 1]), product(path[middle:]))

        @functools.cache
        def trace(state: Spins) -> int:
            middle = self.length // 2
            return inner(product(state[:middle + 1]), transpose(product(state[middle:] + state[:1])))

        return {state: trace(least_rotation(state)) for state in self.states}

    def trace_of_power(self, even: int) -> int:
        total = 0
        for state, orbit_size in Counter(map(least_rotation, self.states)).items():
            x = {state: 1}
            for _ in range(even // 2):
                x = self.apply(x)
            total += orbit_size * dot(x, x)
        return total


# The Collatz-Wielandt method (docs/collatz-wielandt.md)

def worst_state(image: Vector, psi: Vector) -> Spins:
    """The state with the largest ratio of the image to psi, which is positive."""
    return functools.reduce(lambda s, t: t if image[t] * psi[s] > image[s] * psi[t] else s, psi)


def check_collatz_wielandt(certificate: Certificate) -> None:
    """Theorem 1, at every legal state. V is applied to psi itself, so Lemma 2 is not used."""
    w, unit, slack = integer_weights(certificate)
    ring = Ring(w, certificate.m)
    psi = ring.psi(certificate.F)
    for state in ring.states:
        require(psi[state] > 0, "rejected", f"psi is not positive at the state {list(state)}")
    image = ring.apply(psi)
    worst = worst_state(image, psi)
    ratio, allowed = Fraction(image[worst], psi[worst]), (unit * certificate.claim["upper"])**certificate.m
    require(ratio <= allowed, "rejected", f"the ratio exceeds the claim at the state {list(worst)}")
    require(ratio * slack**certificate.m <= allowed, "undecided", "too close to call; leave a margin")


# Temple's method (docs/temple.md)

DOWN = decimal.Context(300, decimal.ROUND_FLOOR, decimal.MIN_EMIN, decimal.MAX_EMAX)
UP = decimal.Context(300, decimal.ROUND_CEILING, decimal.MIN_EMIN, decimal.MAX_EMAX)
ROUGH = decimal.Context(40, decimal.ROUND_HALF_EVEN, decimal.MIN_EMIN, decimal.MAX_EMAX)


@dataclass(frozen=True)
class Interval:
    """Encloses a number that is known not to be negative."""

    low: Decimal
    high: Decimal

    @staticmethod
    def of(x: int | Fraction) -> Interval:
        return Interval(DOWN.divide(x.numerator, x.denominator), UP.divide(x.numerator, x.denominator))

    def __add__(self, other: Interval) -> Interval:
        return Interval(DOWN.add(self.low, other.low), UP.add(self.high, other.high))

    def __sub__(self, other: Interval) -> Interval:
        low = max(DOWN.subtract(self.low, other.high), Decimal(0))
        return Interval(low, UP.subtract(self.high, other.low))

    def __mul__(self, other: Interval) -> Interval:
        return Interval(DOWN.multiply(self.low, other.low), UP.multiply(self.high, other.high))

    def __truediv__(self, other: Interval) -> Interval:
        return Interval(DOWN.divide(self.low, other.high), UP.divide(self.high, other.low))

    def __pow__(self, exponent: int) -> Interval:
        if exponent == 1:
            return self
        square = (self * self)**(exponent // 2)
        return square * self if exponent % 2 else square


def root_from_above(x: Decimal, r: int) -> Interval:
    """One number whose r-th power is shown to be at least x. The guess is not trusted."""
    guess = ROUGH.multiply(ROUGH.power(ROUGH.plus(x), ROUGH.divide(1, r)), ROUGH.add(1, Decimal("1e-25")))
    root = Interval(guess, guess)
    require((root**r).low >= x, "undecided", "a root could not be bounded")
    return root


class Moments(NamedTuple):
    name: str  # of the matrix T
    N0: Interval
    N1: Interval
    N2: Interval

    @staticmethod
    def exact(name: str, N0: int, N1: int, N2: int) -> Moments:
        require(N1 > 0, "undecided", f"the trial vector of {name} has no positive Rayleigh quotient")
        return Moments(name, Interval.of(N0), Interval.of(N1), Interval.of(N2))

    def rho(self) -> Interval:
        """Lemma 1 (a)."""
        return self.N1 / self.N0

    def u_and_beta(self, trace: Interval, r: int) -> tuple[Interval, Interval]:
        """Lemma 1 (b), given the trace of T^r or a bound on it. By (a) and (b), no difference is negative."""
        rho = self.rho()
        beta = root_from_above((trace - rho**r).high, r)
        remedy = "cross_ring" if self.name == "V_m" else "short_ring"
        require(beta.high < rho.low, "undecided", f"the gap of {self.name} does not open; raise {remedy}")
        return (self.N2 / self.N0 - beta * rho) / (rho - beta), beta

    def long_trace(self, trace: Interval, r: int, m: int) -> Interval:
        """Lemma 1 (c): a bound on the trace of T^m, for m >= r."""
        u, beta = self.u_and_beta(trace, r)
        return u**m + beta**m


def strip_moments(k: int, w: Vector, F: Family, temple: TempleData) -> Moments:
    """Step 1: the moments of T_k, which Lemma 2 defines."""
    X = {s: functools.reduce(multiply, [temple.C[s[:1]], *(temple.G[s[j:j + 2]] for j in range(k)),
                                        transpose(temple.C[s[-1:]])]) for s in paths(temple.G, k + 1)}

    @functools.cache
    def right_product(t: Spins, last: Spins) -> Matrix:
        return multiply(X[t], transpose(F[last + t[-1:]]))

    def image(s: Spins) -> Matrix:
        terms = defaultdict(list)
        for t in X:
            h = math.prod(w.get(bytes([s[j], t[j], s[j + 1], t[j + 1]]), 0) for j in range(k))
            if h and s[:1] + t[:1] in F:
                terms[s[:1] + t[:1]].append((h, right_product(t, s[-1:])))
        products = [(1, multiply(F[pair], combine(group))) for pair, group in terms.items()]
        return combine(products or [(0, X[s])])

    TX = {s: image(s) for s in X}
    N0, N1, N2 = (sum(inner(a[s], b[s]) for s in X) for a, b in [(X, X), (X, TX), (TX, TX)])
    return Moments.exact(f"T_{k}", N0, N1, N2)


def cross_moments(ring: Ring) -> Moments:
    """Step 2: the moments of W_p, for a trial vector from power iteration."""
    x = dict.fromkeys(ring.states, 1)
    for _ in range(2000):
        y = ring.apply(x)
        N0, N1, N2 = dot(x, x), dot(x, y), dot(y, y)
        if (N0 * N2 - N1**2) * 10**14 <= N1**2:
            break
        excess = max(max(y.values()).bit_length() - 60, 0)
        x = {state: value >> excess for state, value in y.items()}
    return Moments.exact("W_p", N0, N1, N2)


def temple_bounds(certificate: Certificate, temple: TempleData, w: Vector) -> Iterator[tuple[str, Interval]]:
    """For the sides claimed, a lower bound on kappa(w), and then an upper bound on kappa(w)^m."""
    m, F, r, p = certificate.m, certificate.F, temple.r, temple.p
    short = Ring(w, r)
    cross = Ring({turned(face): w[face] for face in w}, p) if "upper" in certificate.claim else None
    psi = short.psi(F)
    T0, S0 = strip_moments(0, w, F, temple), Interval.of(dot(psi, psi))
    rho1 = strip_moments(1, w, F, temple).rho()
    if "lower" in certificate.claim:
        yield "lower", rho1 / T0.u_and_beta(S0, r)[0]  # Step 4
    if cross:
        image = short.apply(psi)
        T2, S2 = strip_moments(2, w, F, temple), Interval.of(dot(image, image))
        V = Moments("V_m", T0.long_trace(S0, r, m), rho1**m, T2.long_trace(S2, r, m))
        torus = short.trace_of_power(p) if len(short.states) <= len(cross.states) else cross.trace_of_power(r)
        trace = cross_moments(cross).long_trace(Interval.of(torus), r, m)
        yield "upper", V.u_and_beta(trace, p)[0]  # Step 3


def check_temple(certificate: Certificate, temple: TempleData) -> None:
    w, unit, slack = integer_weights(certificate)
    for side, bound in temple_bounds(certificate, temple, w):
        claim = unit * certificate.claim[side]
        if side == "lower":
            possible = Interval.of(claim / slack).low <= bound.high
            proved = Interval.of(claim).high <= bound.low
        else:
            possible = bound.low <= (Interval.of(claim)**certificate.m).high
            proved = bound.high <= (Interval.of(claim / slack)**certificate.m).low
        require(possible, "rejected", f"Temple's {side} bound falls short of the claim")
        require(proved, "undecided", f"the {side} bound is too close to call; leave a margin")


# The command

def check(data: bytes, bounds: dict[str, str]) -> Certificate:
    """Returns only if every bound claimed is proved."""
    sys.set_int_max_str_digits(0)
    certificate = read_certificate(data, bounds)
    if certificate.temple:
        check_temple(certificate, certificate.temple)
    else:
        check_collatz_wielandt(certificate)
    return certificate


class Options(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise Refusal("invalid", ascii(message)[1:-1])


def option_parser() -> Options:
    parser = Options(description=__doc__, add_help=False, allow_abbrev=False,
                     formatter_class=argparse.RawDescriptionHelpFormatter, epilog="""examples:
  %(prog)s hard-squares.json
  %(prog)s rwim.json --upper "1.448 957 372 102"

exit status: 0 verified, 1 rejected, 2 invalid, 3 undecided""")
    parser.add_argument("file", metavar="FILE", help="the certificate, or - for standard input")
    for side in "upper", "lower":
        parser.add_argument(f"--{side}", metavar="X", action="append", default=[],
                            help=f"check this {side} bound, and ignore the file's claim")
    parser.add_argument("--seconds", metavar="N", action="append", default=[],
                        help="the CPU time to allow (default 300)")
    for flags, purpose in (["-h", "--help"], "print this text"), (["--version"], "print the version"):
        parser.add_argument(*flags, action="store_true", help=purpose)
    return parser


def read_options(arguments: list[str]) -> argparse.Namespace:
    options = option_parser().parse_args(arguments)
    # Beside a file, their exit status of 0 would pass for `verified`.
    require(not options.help and not options.version, "invalid", "--help and --version stand alone")
    for name in "upper", "lower", "seconds":
        values = getattr(options, name)
        require(len(values) <= 1, "invalid", f"--{name} is given twice")
        require(all(values), "invalid", f"--{name} needs a value")
    return options


def give_up(number: int, _frame: object) -> NoReturn:
    raise Refusal("undecided", "out of time; raise --seconds" if number == signal.SIGPROF else "interrupted")


def report(options: argparse.Namespace) -> str:
    seconds = options.seconds[0] if options.seconds else "300"
    signal.setitimer(signal.ITIMER_PROF, Node(seconds, "--seconds").integer(1, 10**8))
    try:
        with sys.stdin.buffer if options.file == "-" else open(options.file, "rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise Refusal("invalid", f"cannot read {options.file!a}: {error.strerror}") from error
    bounds = {side: text for side in ("lower", "upper") for text in getattr(options, side)}
    certificate = check(data, bounds)
    kind = "the built-in definition" if reserved_model(certificate.name) else "as the file defines it"
    lines = [f"model   {certificate.name!a} ({kind})"]
    for side, relation, outward in ("lower", ">=", DOWN), ("upper", "<=", UP):
        if bound := certificate.claim.get(side):
            lines.append(f"{side}   kappa {relation} {outward.divide(bound.numerator, bound.denominator)}")
    return "\n".join([*lines, f"sha256  {hashlib.sha256(data).hexdigest()}", "verified"])


def answer(arguments: list[str]) -> tuple[int, str]:
    """The exit status, and the text to print."""
    if arguments in (["-h"], ["--help"]):
        return 0, option_parser().format_help().rstrip()
    if arguments == ["--version"]:
        return 0, f"kappa_check {VERSION}"
    try:
        return EXIT_CODES["verified"], report(read_options(arguments))
    except Refusal as refusal:
        return EXIT_CODES[refusal.verdict], str(refusal)
    except Exception as error:  # Chiefly exhausted memory.
        return EXIT_CODES["undecided"], f"undecided: the check stopped with {error!a}"


def write_line(descriptor: int, text: str) -> None:
    """Without a buffer, which Python would try to flush again at exit, changing the exit status."""
    data = f"{text}\n".encode(errors="backslashreplace")
    while data:
        data = data[os.write(descriptor, data):]


def main() -> int:
    """No exception may escape, since Python's own exit status would say `rejected`."""
    stops = signal.SIGPROF, signal.SIGINT, signal.SIGTERM
    try:
        try:
            for number in stops:
                signal.signal(number, give_up)
            status, text = answer(sys.argv[1:])
            signal.setitimer(signal.ITIMER_PROF, 0)
            write_line(1, text)
            return status
        finally:
            signal.pthread_sigmask(signal.SIG_BLOCK, stops)
    except Exception as error:
        with contextlib.suppress(Exception):
            write_line(2, f"undecided: the result could not be written: {error}")
        return EXIT_CODES["undecided"]


if __name__ == "__main__":
    sys.exit(main())
