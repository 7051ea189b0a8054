"""Small certificates of version 2, made by hand, for tests that run kappa-verify alone."""
import json
import pathlib

from support.programs import FolderTest, verify

CELL = [[0, 0, 0]]
SQUARE = [[0, 0, 0], [0, 1, 0], [1, 0, 0], [1, 1, 0]]
HARD_SQUARES = {"symbols": [0, 1], "forbid": {"adjacent": [[1, 1]]}}


def stored(name):
    return json.loads((pathlib.Path(__file__).parent / "stored" / f"{name}.json").read_text())


def strips(block=CELL, turns=0, **parts):
    return {"method": "strips", "recoding": {"block": block, "turns": turns}, **parts}


def strip(width, lead=0, rows=1):
    return {"width": width, "lead": lead, "rows": rows}


def cells(width, lead=0, periods=1, along="columns", **mask):
    sizes = {"along": along, "width": width, "lead": lead, "periods": periods}
    return {"method": "strips", "cells": sizes | mask}


def certificate(model, proof, upper_proof=None, **claim):
    extra = {"upper_proof": upper_proof} if upper_proof else {}
    return {"format": "kappa-certificate", "version": 2, "model": model, "proof": proof,
            "claim": {side: str(bound) for side, bound in claim.items()}, **extra}


class CertificateTest(FolderTest):
    def expect(self, verdict, content, message="", *arguments):
        report = verify("-", "--threads", 1, *arguments, input=json.dumps(content))
        self.assertEqual(report["verdict"], verdict, report)
        self.assertIn(message, report.get("message", ""))
        return report
