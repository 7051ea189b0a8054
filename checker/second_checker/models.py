"""The `model` of a certificate, in either version, and the reserved names (docs/format.md)."""
import itertools
import re
from collections.abc import Callable
from fractions import Fraction

from .reading import MAX_SPINS, Node
from .recoding import FaceModel, recode
from .rule import ONE, ZERO, Rule, Table
from .short_form import read_short_form

FACE = (0, 0, 0), (0, 1, 0), (1, 0, 0), (1, 1, 0)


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


def require_mirrors(node: Node, model: FaceModel) -> None:
    faces = model.fourth_powers
    for (a, b, c, d), power in faces.items():
        mirrored = faces.get((b, a, d, c)) == power == faces.get((c, d, a, b))
        node.need(mirrored, f"the face {[a, b, c, d]} differs from a mirror image")


def require_built_in(node: Node, name: str, model: FaceModel) -> None:
    if reserved := reserved_model(name):
        q, allows = reserved
        label = node.member("name")
        label.need(model.spins == q > 1, "reserved for another model")
        faces = {face: ONE for face in itertools.product(range(q), repeat=4) if allows(*face)}
        label.need(model.fourth_powers == faces, "reserved for another model")


def read_face_table(node: Node) -> tuple[str, Table, list[Fraction]]:
    """The name, the faces and the site weights."""
    model = node.fields("name spins faces", "site_weights")
    name, q = model["name"].label(), model["spins"].integer(1, MAX_SPINS)
    z = [ONE] * q
    if "site_weights" in model:
        z = [weight.positive() for weight in model["site_weights"].items(q, q)]
    table = Table(FACE, {}, ZERO)
    for item in model["faces"].items(0, q**4):
        *corners, weight = item.items(5, 5)
        face = tuple(corner.integer(0, q - 1) for corner in corners)
        item.need(face not in table.weights, "the face is repeated")
        table.weights[face] = weight.not_negative()
    model["faces"].need(any(table.weights.values()), "no face has a positive weight")
    return name, table, z


def whole_model(table: Table, z: list[Fraction]) -> FaceModel:
    return FaceModel(len(z), {(a, b, c, d): weight**4 * z[a] * z[b] * z[c] * z[d]
                              for (a, b, c, d), weight in table.weights.items() if weight})


def read_face_model(node: Node) -> tuple[str, FaceModel]:
    """The name and the faces of version 1. With both mirrors, there is nothing to trim."""
    name, table, z = read_face_table(node)
    model = whole_model(table, z)
    require_mirrors(node.member("faces"), model)
    require_built_in(node, name, model)
    return name, model


def read_rule(node: Node) -> Rule:
    if isinstance(node.value, dict) and "faces" in node.value:
        name, table, z = read_face_table(node)
        require_built_in(node, name, whole_model(table, z))
        return Rule(name, 1, 1, [table], z, {}, {})
    rule = read_short_form(node)
    if reserved_model(rule.name):
        cause = Node(None, f"{node.place}.name: reserved for a model on single cells")
        require_built_in(node, rule.name, recode(cause, rule, FACE[:1]))
    return rule
