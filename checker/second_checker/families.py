"""The lists of matrices in a proof on rings: F, G, C and R (docs/format.md)."""
from fractions import Fraction

from .matrices import integer_scale
from .reading import MAX_SIZE, MAX_SPINS, Node
from .rings import Family, Spins

ExactFamily = dict[Spins, list[list[Fraction]]]
Sizes = dict[int, int]


def read_matrices(node: Node, keys: set[Spins], heights: Sizes, widths: Sizes) -> ExactFamily:
    """`heights` and `widths` gather the one size that each spin has. A key is a pair, or else one spin."""
    exact: ExactFamily = {}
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
    return exact


def scaled_together(families: list[ExactFamily]) -> tuple[list[Family], Fraction]:
    """The families times one positive number that makes integers of them all, and that number."""
    unit = integer_scale([x for family in families for rows in family.values() for row in rows for x in row])
    return [{key: [[int(x * unit) for x in row] for row in rows] for key, rows in family.items()}
            for family in families], unit
