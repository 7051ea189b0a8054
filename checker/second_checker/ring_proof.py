"""The data of a Collatz-Wielandt or a Temple proof (docs/format.md)."""
from fractions import Fraction
from typing import NamedTuple

from .families import read_matrices, scaled_together
from .models import require_mirrors
from .reading import MAX_SPINS, Node
from .recoding import FaceModel
from .rings import Family, Spins, Vector, turned
from .temple_proof import TempleData, read_temple
from .weights import bits_for, rounded_weights


class RingCertificate(NamedTuple):
    name: str
    claim: dict[str, Fraction]
    fourth_powers: dict[Spins, Fraction]  # of w(s,s';t,t')
    m: int
    F: Family  # of the first phase, times a positive number on which no bound depends
    temple: TempleData | None


def read_ring_proof(node: Node, name: str, claim: dict[str, Fraction], model: FaceModel,
                    version: int = 1) -> RingCertificate:
    node.need(model.fourth_powers and model.spins <= MAX_SPINS,
              f"this method needs a face, and at most {MAX_SPINS} spins")
    require_mirrors(node, model)
    faces = {bytes(face): power for face, power in model.fourth_powers.items()}
    if node.member("ring").word("row", "column") == "column":
        faces = {turned(face): weight for face, weight in faces.items()}
    m = node.member("circumference").even()
    if node.member("method").word("collatz-wielandt", "temple") == "temple":
        temple = read_temple(node, m, faces, version)
        return RingCertificate(name, claim, faces, m, temple.phases[0].F, temple)
    proof, n = node.fields("method ring circumference F", "hints"), dict[int, int]()
    (F,), _ = scaled_together([read_matrices(proof["F"], {face[:2] for face in faces}, n, n)])
    return RingCertificate(name, claim, faces, m, F, None)


def integer_weights(certificate: RingCertificate) -> tuple[Vector, Fraction, Fraction]:
    return rounded_weights(certificate.fourth_powers, bits_for(certificate.claim.values()))
