#!/usr/bin/env python3
"""Turns a certificate by cones into two Coq files: NAME.v states the theorem, and NAMEData.v holds its data.

Nothing here needs trust. The theorem spells out the rule and both bounds, and Coq checks all the rest.
"""
import argparse
import os
import re
import sys
import textwrap
from collections.abc import Iterable, Iterator
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "checker"))
try:
    from second_checker.certificate import RuleCertificate, read_certificate
    from second_checker.cone_proof import Cone, ConeProof, partners, positions_by_spin
    from second_checker.lattices import Shape, in_the_corner
    from second_checker.matrices import Matrix, multiply, scaled_inverse, transpose
    from second_checker.models import read_rule
    from second_checker.reading import MAX_BYTES, Node, read_json
    from second_checker.recoding import CORNERS, Window, allowed_fillings, fitting_factors, pick, read_block
    from second_checker.refusal import Refusal
    from second_checker.rule import ONE, Factor, Filling, Pattern, Rule, Table
    from second_checker.weights import rounded_weights
except ImportError as missing:
    sys.exit(f"translate.py: {missing}; keep the folder checker beside the folder proofs")

MARK = "(* Written by translate.py."
WIDTH = 110
CONE_BITS = 40  # Rounding a basis moves its cone by 2^-40 at most.
DUAL_BITS = 59  # checker/ConeTests.v keeps 57 bits of a product, and the inverse must be good for them all.
MULTIPLIER_BITS = 60  # as in checker/ConeTests.v

Offset = tuple[int, int]


class Unsupported(Exception):
    """A valid certificate that cannot be translated."""


class Source(NamedTuple):
    root: Node
    rule: Rule
    block: Shape
    lower: Fraction
    upper: Fraction
    proof: ConeProof


def read_source(data: bytes) -> Source:
    certificate = read_certificate(data, {})
    proof = certificate.proofs[0] if isinstance(certificate, RuleCertificate) else None
    if not isinstance(proof, ConeProof):
        raise Unsupported("the proof is not by cones; make one with kappa-generate --method cones")
    root = read_json(data)
    if "upper_proof" in root.value:
        raise Unsupported("the upper bound has a proof of its own, and Coq checks one proof of both bounds")
    if len(certificate.claim) != 2:
        raise Unsupported("the claim needs both a lower and an upper bound")
    rule = read_rule(root.member("model"))
    block = read_block(root.member("proof").member("recoding").member("block"), rule)
    return Source(root, rule, block, certificate.claim["lower"], certificate.claim["upper"], proof)


# Coq's notation

def listed(items: Iterable[object], separator: str = "; ") -> str:
    text = separator.join(map(str, items))
    return f"[:: {text}]" if text else "[::]"


def fraction(x: Fraction) -> str:
    """A decimal if there is one."""
    digits = next((k for k in range(x.denominator.bit_length()) if 10**k % x.denominator == 0), None)
    if digits is None:
        return f"({x.numerator} # {x.denominator})"
    whole, rest = divmod(int(x * 10**digits), 10**digits)
    return f"{whole}.{rest:0{digits}}" if digits else str(whole)


def big(x: int) -> str:
    return f"({x})%bigZ"


def multiplier(mu: Fraction) -> str:
    return big(round(mu * 2**MULTIPLIER_BITS))


def rows(matrix: Matrix) -> str:
    return listed(map(listed, matrix), ";\n  ") + "%bigZ"


# The rule

def written(factor: Factor) -> list[str]:
    """One or more factors of Definitions.v, whose product is this one."""
    places = listed(in_the_corner(factor.shape))
    if isinstance(factor, Pattern):
        if factor.weight == 0 and all(len(cell) == 1 for cell in factor.cells):
            return [f"forbid {places} {listed(map(min, factor.cells))}"]
        cells = listed(listed(sorted(cell)) for cell in factor.cells)
        return [f"pattern {places} {cells} {fraction(factor.weight)}"]
    entries = sorted((filling, x) for filling, x in factor.weights.items() if x != factor.otherwise)
    if factor.otherwise == 1 and not any(x for _, x in entries):
        return [f"forbid {places} {listed(filling)}" for filling, _ in entries]
    table = listed(f"({listed(filling)}, {fraction(x)}%Q)" for filling, x in entries)
    return [f"table {places} {table} {fraction(factor.otherwise)}"]


def placed_factors(rule: Rule, window: Window) -> Iterator[tuple[str, list[Offset]]]:
    """Each factor, and the four translations among which a face shares its weight (docs/rules.md)."""
    def share(factor: Factor, offsets: list[Offset]) -> Iterator[tuple[str, list[Offset]]]:
        return ((text, offsets) for text in written(factor))

    def around(kind: int, steps: Iterable[Offset]) -> list[Offset]:
        row, column, _ = next(place for place in window.block if place[2] == kind)
        return [(row + i, column + j) for i, j in steps]

    places = list(window.position)
    for factor in rule.factors:
        shape = [places[position] for position in window.weighed_at(factor.shape)] or [(0, 0, 0)]
        yield from share(factor, [(min(p[0] for p in shape), min(p[1] for p in shape))] * 4)
    site_weights: dict[Filling, Fraction] = {(symbol,): z for symbol, z in enumerate(rule.site_weights)}
    for kind in range(rule.kinds):
        yield from share(Table(((0, 0, kind),), site_weights, ONE), around(kind, CORNERS))
    yield from share(Table(((0, 0, 0), (0, 1, 0)), rule.horizontal, ONE), around(0, [(0, 0), (1, 0)] * 2))
    yield from share(Table(((0, 0, 0), (1, 0, 0)), rule.vertical, ONE), around(0, [(0, 0), (0, 1)] * 2))


def trimming(source: Source, window: Window) -> tuple[int, dict[int, Filling]]:
    """The rounds that trimming takes, and the symbols of each used spin by its number in the certificate."""
    factors = fitting_factors(source.root, source.rule, window, drop=False)
    faces = [tuple(pick(filling, copy) for copy in window.corners)
             for filling in allowed_fillings(len(source.rule.site_weights), window, factors)]
    rounds = 0
    while True:
        across = {face[:2] for face in faces} & {face[2:] for face in faces}
        down = {face[::2] for face in faces} & {face[1::2] for face in faces}
        kept = [f for f in faces if {f[:2], f[2:]} <= across and {f[::2], f[1::2]} <= down]
        if len(kept) == len(faces):
            return rounds, dict(zip(sorted(source.proof.H), sorted({spin for f in faces for spin in f})))
        faces, rounds = kept, rounds + 1


# The cones

def largest(matrix: Matrix) -> int:
    return max(abs(x) for row in matrix for x in row)


def inverse(matrix: Matrix, what: str) -> tuple[Matrix, int]:
    found = scaled_inverse(matrix)
    if found is None:
        raise Unsupported(f"{what} is singular, so the certificate proves nothing")
    return found


def rounded(matrix: Matrix, factor: Fraction) -> Matrix:
    top, bottom = factor.as_integer_ratio()
    return [[(2 * x * top + bottom) // (2 * bottom) for x in row] for row in matrix]


def cone_term(exact: Matrix, inverse_size: Fraction, what: str) -> str:
    """A rounded basis and its rounded inverse. `inverse_size` bounds the entries of the exact inverse."""
    n = len(exact)
    basis = rounded(exact, inverse_size * n * 2**CONE_BITS)
    adjugate, determinant = inverse(basis, what)
    slack = max(sum(abs(x) for x in row) for row in basis)
    scale = n * slack << DUAL_BITS
    dual = rounded(transpose(adjugate), Fraction(scale, determinant))
    return f"Cone\n  {rows(basis)}\n  {rows(dual)}\n  {big(scale)} {big(slack)}"


def cone_definitions(proof: ConeProof) -> Iterator[str]:
    """A right cone comes without its frame: the rows of B times the transposed inverse of H span it."""
    for i, cone in enumerate(proof.left):
        what = f"the basis of left cone {i}"
        adjugate, determinant = inverse(cone.basis, what)
        size = Fraction(largest(adjugate), determinant)
        yield f"Definition left{i} := {cone_term(cone.basis, size, what)}."
    frames = {a: inverse(H, f"H for spin {a}") for a, H in proof.H.items()}
    for i, cone in enumerate(proof.right):
        what = f"the basis of right cone {i}"
        (adjugate, determinant), (unframe, unit) = inverse(cone.basis, what), frames[cone.spin]
        size = Fraction(largest(multiply(transpose(proof.H[cone.spin]), adjugate)), determinant * unit)
        yield f"Definition right{i} := {cone_term(multiply(cone.basis, transpose(unframe)), size, what)}."


def steps(cones: list[Cone], of_spin: dict[int, list[int]], spin: int, follower: int) -> str:
    found = (cones[position].steps[follower] for position in of_spin[spin])
    return listed(f"({of_spin[follower].index(target)}, {multiplier(mu)})" for target, mu in found)


def spin_definitions(proof: ConeProof, weights: dict[tuple[int, ...], int]) -> Iterator[str]:
    """The used spins are numbered again, without gaps."""
    number = {a: i for i, a in enumerate(sorted(proof.H))}
    lefts, rights = positions_by_spin(proof.left), positions_by_spin(proof.right)
    followers, below = partners(proof.F), partners([face[::2] for face in weights])
    bottoms: dict[tuple[int, ...], list[str]] = {pair: [] for pair in proof.F}
    for (a, b, c, d), weight in sorted(weights.items()):
        bottoms[a, b].append(f"({number[c]}, {number[d]}, {big(weight)})")
    for (a, b), F in sorted(proof.F.items()):
        cases = ([proof.multipliers[i, j] for j in rights[b]] for i in lefts[a])
        ratios = listed(listed(f"({multiplier(L)}, {multiplier(U)})" for L, U in row) for row in cases)
        parts = [listed(bottoms[a, b]), rows(F), steps(proof.left, lefts, a, b),
                 steps(proof.right, rights, b, a), ratios]
        yield "\n  ".join([f"Definition pair{a}_{b} := Pair", *parts]) + "."
    for a in number:
        n = len(proof.F[a, followers[a][0]])
        parts = [listed(number[t] for t in below[a]), rows(proof.H[a][:n]),
                 listed(f"left{i}" for i in lefts[a]), listed(f"right{i}" for i in rights[a]),
                 listed(f"({number[b]}, pair{a}_{b})" for b in followers[a])]
        yield "\n  ".join([f"Definition spin{a} := Spin {n}", *parts]) + "."


# The two files

def data_file(source: Source, window: Window, offsets: list[list[Offset]]) -> str:
    proof = source.proof
    rounds, contents = trimming(source, window)
    bits = 2 * int(proof.U / (proof.U - proof.L)).bit_length() + 64
    weights, unit, slack = rounded_weights(proof.model.fourth_powers, bits)
    shares = 4 if any(len(set(four)) > 1 for four in offsets) else 1
    fields = {"block": listed(source.block), "shares": shares,
              "shared_at": listed(listed(four[:shares]) for four in offsets), "rounds": rounds,
              "turns": source.root.member("proof").member("recoding").member("turns").integer(0, 3),
              "contents": listed(map(listed, contents.values())),
              "spin_table": listed(f"spin{a}" for a in contents),
              "least_unit": fraction(1 / unit), "greatest_unit": fraction(slack / unit),
              "table_lower": fraction(unit * proof.L), "table_upper": fraction(unit * proof.U / slack)}
    record = ";\n  ".join(f"{key} := {value}" for key, value in fields.items())
    return "\n".join([f"{MARK} The checker trusts none of it. *)",
                      "From Coq Require Import QArith.",
                      "From Bignums Require Import BigZ.",
                      "From mathcomp Require Import ssreflect seq.",
                      "From Kappacert Require Import checker.ConeTests checker.FaceChecker checker.Checker.",
                      "Open Scope nat_scope.",
                      *cone_definitions(proof), *spin_definitions(proof, weights),
                      f"Definition data := {{|\n  {record} |}}.\n"])


def statement_file(source: Source, factors: list[str], name: str) -> str:
    rule = source.rule
    lines = ";\n".join(textwrap.fill(factor, WIDTH - 5, initial_indent=" " * 6, subsequent_indent=" " * 8,
                                     break_long_words=False) for factor in factors)
    factor_list = f"[::\n{lines} ]" if factors else "[::]"
    return f"""\
{MARK} Definitions.v says what the claim means. *)
From Coq Require Import QArith.
From mathcomp Require Import ssreflect seq.
From Kappacert Require Import Definitions.
Open Scope nat_scope.

Definition claim := kappa_between
  {{| symbols := {len(rule.site_weights)}; kinds := {rule.kinds}; sites := {rule.sites}; \
factors := {factor_list} |}}
  {fraction(source.lower)}
  {fraction(source.upper)}.

(* The data comes after the claim, so that it cannot change how that reads. *)
From Kappacert Require checker.Checker.
Require {name}Data.

Theorem bounds : claim.
Proof. apply (Checker.check_sound (cert := {name}Data.data)). vm_cast_no_check (eq_refl true). Qed.

(* This must list only PrimInt63 and Uint63, from Coq's own library. *)
Print Assumptions bounds.
"""


def translate(data: bytes, name: str) -> dict[str, str]:
    """The text of each file, by its name."""
    source = read_source(data)
    window = Window(source.block)
    placed = list(placed_factors(source.rule, window))
    return {f"{name}Data.v": data_file(source, window, [offsets for _, offsets in placed]),
            f"{name}.v": statement_file(source, [text for text, _ in placed], name)}


def write(folder: Path, files: dict[str, str]) -> None:
    """No file is replaced until all are written."""
    folder.mkdir(parents=True, exist_ok=True)
    for path in (folder / name for name in files):
        if path.exists() and not path.read_bytes().startswith(MARK.encode()):
            raise FileExistsError(None, "this script did not write it, so it will not replace it", path)
    aside = {name: folder / f".{name}.{os.getpid()}.part" for name in files}
    try:
        for name, text in files.items():
            aside[name].write_text(text, encoding="ascii")
        for name, path in aside.items():
            path.replace(folder / name)
    finally:
        for path in aside.values():
            path.unlink(missing_ok=True)


def module_name(text: str) -> str:
    if not re.fullmatch(r"[A-Z][A-Za-z0-9_]{0,99}", text):
        raise argparse.ArgumentTypeError("expected a capital letter, then up to 99 letters, digits or _")
    return text


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    parser.add_argument("certificate", type=Path, help="a file with one proof of both bounds, by cones")
    parser.add_argument("folder", type=Path, help="where the two files go; they replace earlier ones")
    parser.add_argument("--name", type=module_name, default="Bounds", help="NAME; by default, Bounds")
    options = parser.parse_args()
    sys.set_int_max_str_digits(0)
    try:
        with options.certificate.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
        write(options.folder, translate(data, options.name))
    except (Refusal, Unsupported) as error:
        print(f"translate.py: {options.certificate}: {error}", file=sys.stderr)
        return 2
    except OSError as error:
        path = error.filename2 or error.filename or options.folder
        print(f"translate.py: {path}: {error.strerror}", file=sys.stderr)
        return 2
    except (KeyboardInterrupt, MemoryError) as error:
        cause = "out of memory" if isinstance(error, MemoryError) else "interrupted"
        print(f"translate.py: {cause}", file=sys.stderr)
        return 3
    return 0


if __name__ == "__main__":
    sys.exit(main())
