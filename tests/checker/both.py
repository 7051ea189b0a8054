"""Puts one question to kappa-verify and to the second checker."""
import functools
import json
import sys
import unittest

from support.programs import ROOT, verify

sys.path.insert(0, str(ROOT / "checker"))
import kappa_check  # noqa: E402


def parsed(certificate):
    return kappa_check.read_certificate(json.dumps(certificate).encode(), {})


def second_opinion(data, **bounds):
    """The second checker's verdict and reason. It runs in this process, to save starting Python each time."""
    try:
        kappa_check.check(data, bounds)
    except kappa_check.Refusal as refusal:
        return refusal.verdict, str(refusal)
    return "verified", ""


@functools.cache
def engines():
    """The fast engine can be left out of a build, which then refuses the option."""
    report = verify(ROOT / "tests/cases/verified-hard-squares-m12.json", "--engine", "fast")
    return ["reference"] if report["verdict"] == "invalid" else ["reference", "fast"]


class AgreementTest(unittest.TestCase):
    def agreed_on_file(self, path, **bounds):
        verdict, reason = second_opinion(path.read_bytes(), **bounds)
        report = verify(path, *(f"--{side}={bound}" for side, bound in bounds.items()))
        self.assertEqual(report["verdict"], verdict, f"{path}\n{report}\n{reason}")
        return verdict

    def agreed(self, certificate):
        """The verdict on a certificate, given as text or as an object. Both checkers must reach it."""
        text = certificate if isinstance(certificate, str) else json.dumps(certificate)
        verdict, reason = second_opinion(text.encode())
        reaches_an_engine = verdict != "invalid" and '"collatz-wielandt"' in text
        for engine in engines() if reaches_an_engine else ["auto"]:
            report = verify("-", "--engine", engine, "--threads", 1, input=text)
            self.assertEqual(report["verdict"], verdict, f"--engine {engine}\n{report}\n{reason}\n{text}")
            if "witness" in report:
                self.assertTrue(fails_at(text, report["witness"]), f"--engine {engine}\n{report}\n{text}")
        return verdict


def fails_at(text, witness):
    """Whether the state is legal and breaks one of the two Collatz-Wielandt inequalities."""
    certificate = kappa_check.read_certificate(text.encode(), {})
    certificate = getattr(certificate, "proofs", [certificate])[-1]
    w, unit, _ = kappa_check.integer_weights(certificate)
    ring, state = kappa_check.Ring(w, certificate.m), bytes(witness)
    if state not in ring.states:
        return False
    psi = ring.psi(certificate.F)
    image = kappa_check.dot(ring.apply({state: 1}), psi)
    return psi[state] <= 0 or image > (unit * certificate.claim["upper"])**certificate.m * psi[state]
