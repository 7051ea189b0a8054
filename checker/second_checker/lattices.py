"""The four lattices, as arrays of cells (docs/models.md)."""
from collections.abc import Callable, Iterable
from typing import NamedTuple

Place = tuple[int, int, int]  # row, column and kind
Shape = tuple[Place, ...]
Step = tuple[int, int]  # rows down, columns right
Symmetry = Callable[[int, int], Step]

STEPS = {"up": (-1, 0), "up-right": (-1, 1), "right": (0, 1), "down-right": (1, 1),
         "down": (1, 0), "down-left": (1, -1), "left": (0, -1), "up-left": (-1, -1)}
KINGS_MOVES = tuple((r, c, 0) for r, c in STEPS.values())


def shifted(places: Iterable[Place], rows: int, columns: int) -> Shape:
    return tuple((r + rows, c + columns, kind) for r, c, kind in places)


def in_the_corner(shape: Shape) -> Shape:
    """The translation whose least row and least column are 0."""
    return shape and shifted(shape, -min(r for r, _, _ in shape), -min(c for _, c, _ in shape))


class Lattice(NamedTuple):
    name: str
    neighbours: list[Shape]  # of each site of the cell (0, 0), clockwise
    # Only a lattice with one site in a cell has these.
    axes: tuple[Step, ...] = ()
    mirrors: tuple[Symmetry, ...] = ()
    rotations: tuple[Symmetry, ...] = ()

    def bonds(self) -> list[tuple[Place, Place]]:
        """The edges that belong to the cell (0, 0), in the order of their kinds."""
        return [((0, 0, kind), other) for kind, around in enumerate(self.neighbours)
                for other in around if (0, 0, kind) < other]

    def edges_around(self, kind: int) -> Shape:
        """The places of a site's edges, when the symbols are on the edges."""
        site, bonds = (0, 0, kind), self.bonds()
        return tuple((0, 0, bonds.index((site, (r, c, j)))) if site < (r, c, j)
                     else (r, c, bonds.index(((0, 0, j), (-r, -c, kind))))
                     for r, c, j in self.neighbours[kind])


LATTICES = {lattice.name: lattice for lattice in [
    Lattice("square", [((-1, 0, 0), (0, 1, 0), (1, 0, 0), (0, -1, 0))],
            axes=((0, 1), (1, 0)),
            mirrors=(lambda r, c: (r, -c), lambda r, c: (-r, c)),
            rotations=(lambda r, c: (c, -r),)),
    Lattice("triangular", [((-1, 0, 0), (0, 1, 0), (1, 1, 0), (1, 0, 0), (0, -1, 0), (-1, -1, 0))],
            axes=((0, 1), (1, 0), (1, 1)),
            mirrors=(lambda r, c: (r, r - c), lambda r, c: (-r, c - r)),
            rotations=(lambda r, c: (c, c - r),)),
    Lattice("honeycomb", [((-1, 0, 1), (0, 0, 1), (0, -1, 1)),
                          ((1, 0, 0), (0, 0, 0), (0, 1, 0))]),
    Lattice("kagome", [((0, 0, 1), (0, 0, 2), (-1, 0, 1), (-1, 1, 2)),
                       ((0, 0, 2), (0, 0, 0), (0, 1, 2), (1, 0, 0)),
                       ((0, 0, 0), (0, 0, 1), (1, -1, 0), (0, -1, 1))]),
]}
