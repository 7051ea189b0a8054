"""Reads a whole certificate, and hands each proof to its method (docs/format.md)."""
import sys
from fractions import Fraction
from typing import NamedTuple

from .cells import CellProof, check_cells, read_cell_proof
from .collatz_wielandt import check_collatz_wielandt
from .cone_proof import ConeProof, read_cone_proof
from .cones import check_cones
from .models import read_face_model, read_rule
from .reading import Node, read_json, without_spaces
from .recoding import read_recoding
from .ring_proof import RingCertificate, read_ring_proof
from .rule import Rule
from .strips import StripProof, check_strips, read_strip_proof
from .temple import check_temple

METHODS = "cones", "strips", "temple", "collatz-wielandt"
Proof = RingCertificate | ConeProof | StripProof | CellProof


class RuleCertificate(NamedTuple):
    """Version 2. Each proof has its own part of the claim, for one cell, and that part may be empty."""

    name: str
    claim: dict[str, Fraction]
    proofs: list[Proof]


def read_claim(node: Node, method: str) -> dict[str, Fraction]:
    claim = {side: bound.positive() for side, bound in node.fields("", "lower upper").items()}
    node.need(claim, "needs an upper or a lower bound")
    node.need("lower" not in claim or method != "collatz-wielandt", "this method proves no lower bound")
    node.need(len(claim) == 1 or claim["lower"] <= claim["upper"], "the lower bound is above the upper")
    return claim


def read_proof(node: Node, rule: Rule, claim: dict[str, Fraction], may_drop: bool) -> Proof:
    method = node.member("method").word(*METHODS)
    for_a_cell = {side: bound**rule.sites for side, bound in claim.items()}
    if method == "strips" and "cells" in node.value:
        return read_cell_proof(node, for_a_cell, rule)
    model = read_recoding(node.member("recoding"), rule, may_drop)
    rest = Node({key: value for key, value in node.value.items() if key != "recoding"}, node.place)
    if method == "cones":
        return read_cone_proof(rest, for_a_cell, model)
    if method == "strips":
        return read_strip_proof(rest, for_a_cell, model)
    return read_ring_proof(rest, rule.name, for_a_cell, model, version=2)


def read_certificate(data: bytes, bounds: dict[str, str]) -> RingCertificate | RuleCertificate:
    """`bounds`, unless it is empty, takes the place of the file's claim."""
    root = read_json(data)
    root.member("format").word("kappa-certificate")
    version = root.member("version").integer(1, 2)
    top = root.fields("format version model claim proof", "meta" if version == 1 else "meta upper_proof")
    method = top["proof"].member("method").word(*METHODS)
    claim = read_claim(top["claim"], method)
    if bounds:
        numbers = {side: without_spaces(side, typed) for side, typed in bounds.items()}
        claim = read_claim(Node(numbers, "options"), method)
    if version == 1:
        name, model = read_face_model(top["model"])
        return read_ring_proof(top["proof"], name, claim, model)
    rule = read_rule(top["model"])
    if "upper_proof" not in top:
        return RuleCertificate(rule.name, claim, [read_proof(top["proof"], rule, claim, may_drop=False)])
    lower, upper = ({side: claim[side]} if side in claim else {} for side in ("lower", "upper"))
    return RuleCertificate(rule.name, claim, [read_proof(top["proof"], rule, lower, may_drop=False),
                                              read_proof(top["upper_proof"], rule, upper, may_drop=True)])


def check_proof(proof: Proof) -> None:
    if isinstance(proof, ConeProof):
        check_cones(proof)
    elif isinstance(proof, StripProof):
        check_strips(proof)
    elif isinstance(proof, CellProof):
        check_cells(proof)
    elif proof.temple:
        check_temple(proof, proof.temple)
    else:
        check_collatz_wielandt(proof)


def check(data: bytes, bounds: dict[str, str]) -> RingCertificate | RuleCertificate:
    """Returns only if every bound claimed is proved."""
    sys.set_int_max_str_digits(0)
    certificate = read_certificate(data, bounds)
    for proof in certificate.proofs if isinstance(certificate, RuleCertificate) else [certificate]:
        if proof.claim:
            check_proof(proof)
    return certificate
