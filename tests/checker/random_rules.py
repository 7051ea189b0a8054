"""Seeded random rules with every kind of entry, blocks for them, and what their strips and tiles prove."""
import itertools
from fractions import Fraction

from checker.both import kappa_check, parsed
from checker.random_certificates import PRECISE
from second_checker.lattices import STEPS
from second_checker.strips import OpenStrip, Strip, Tile
from second_checker.weights import rounded_weights

# The neighbours of a site, and the sites and the edges in a cell.
LATTICES = {"square": (4, 1, 2), "triangular": (6, 1, 3), "honeycomb": (3, 2, 3), "kagome": (4, 3, 6)}
ON_SITES = {"adjacent": LATTICES, "neighbours": LATTICES,
            **dict.fromkeys(["horizontal", "vertical", "diagonal", "faces"], ["square"]),
            **dict.fromkeys(["patterns", "offsets", "words", "runs"], ["square", "triangular"])}
ON_EDGES = {"tiles": LATTICES, "tensor": LATTICES}
KINDS_OF_ENTRY = [(key, lattice) for key, lattices in (ON_SITES | ON_EDGES).items() for lattice in lattices]


class RuleMaker:
    def __init__(self, rng, lattice, symbols):
        self.rng, self.lattice, self.symbols = rng, lattice, symbols
        self.degree = LATTICES[lattice][0]

    def sometimes(self, **fields):
        return fields if self.rng.random() < 0.5 else {}

    def weight(self):
        return self.rng.choice([2, "3/2", "1/3", 0.7, "5/4", "2/7", 4])

    def cell(self):
        rng = self.rng
        return rng.choice([rng.choice(self.symbols)] * 5 + ["*", rng.sample(self.symbols, 2)])

    def row(self, length):
        cells = [self.cell() for _ in range(length)]
        if any(isinstance(cell, list) for cell in cells) or self.rng.random() < 0.3:
            return cells
        words = list(map(str, self.symbols))
        return self.rng.choice([" ", ""] if max(map(len, words)) == 1 else [" "]).join(map(str, cells))

    def step(self):
        return self.rng.choice([*STEPS, [0, 1], [-1, 1], [1, -2], [2, 0]])

    def along(self):
        return self.sometimes(along=[self.step() for _ in range(self.rng.randint(1, 2))])

    def images(self):
        return self.sometimes(images=self.rng.choice(["mirrors", "rotations", "all"]))

    def entry(self, key, weighted):
        rng, weight = self.rng, {"weight": self.weight()} if weighted else {}
        if key == "patterns":
            height, width = rng.choice([(1, 1), (1, 2), (2, 1), (2, 2), (2, 2), (1, 3), (3, 1), (2, 3)])
            rows, images = [self.row(width) for _ in range(height)], self.images()
            return {"rows": rows, **images, **weight} if images else [*rows, *weight.values()]
        if key == "offsets":
            return {"pair": [self.cell(), self.cell()], "offset": self.step(), **self.images(), **weight}
        if key == "words":
            word, more = self.row(rng.randint(2, 3)), self.along() | weight
            return {"word": word, **more} if more else word
        if key == "runs":
            limits = rng.choice([{"min": 2}, {"max": 1}, {"max": 2}, {"min": 2, "max": 2}, {"min": 3}])
            return {"of": self.cell(), **limits, **self.along()}
        if key == "neighbours":
            among = self.sometimes(among=8 if self.lattice == "square" else self.degree)
            size = among.get("among", self.degree)
            limits = rng.choice([{"min": 1}, {"max": 1}, {"min": 1, "max": 2}, {"count": rng.randint(0, 2)},
                                 {"count": rng.sample(range(size + 1), 2)}])
            return {"of": self.cell(), **self.sometimes(at=self.cell()), **limits, **among}
        return [self.cell(), self.cell(), *weight.values()]

    def allowed_edges(self):
        """Few where a window has many edges, or it would have too many fillings."""
        first, *others = itertools.product(self.symbols, repeat=self.degree)
        count = {"square": 9, "honeycomb": 4, "triangular": 16, "kagome": 3}[self.lattice]
        if self.lattice == "kagome":  # An edge has two ends, and so few tiles rarely fit unless they pair up.
            others = [edges for edges in others if edges.count(first[0]) % 2 == 0]
        return [first, *self.rng.sample(others, count)]

    def tensor(self, allowed, edges=()):
        if len(edges) == self.degree:
            return self.weight() if edges in allowed else 0
        return [self.tensor(allowed, (*edges, symbol)) for symbol in self.symbols]

    def tiles(self, allowed):
        rows = {}
        for head, *tail in allowed:
            rows.setdefault(tuple(tail), []).append(head)
        return [self.rng.choice([[heads, *tail], {"edges": [heads, *tail], "weight": self.weight()}])
                for tail, heads in rows.items()]

    def face_table(self):
        faces = [[*face, self.weight()] for face in itertools.product(range(len(self.symbols)), repeat=4)
                 if self.rng.random() < 0.6]
        return {"name": "table", "spins": len(self.symbols), "faces": faces,
                **self.sometimes(site_weights=[self.weight() for _ in self.symbols])}

    def rule(self, key):
        """It has an entry of that kind, and perhaps others."""
        if key == "faces":
            return self.face_table()
        rule = {"symbols": self.symbols, "lattice": self.lattice, **self.sometimes(fugacity=self.weight()),
                "weights": self.sometimes(site={str(self.rng.choice(self.symbols)): self.weight()})}
        if key in ON_EDGES:
            return {**rule, key: (self.tiles if key == "tiles" else self.tensor)(self.allowed_edges())}
        others = [other for other in ON_SITES if self.lattice in ON_SITES[other] and other != "faces"]
        for key in [key, *self.rng.sample(others, self.rng.randint(0, 2))]:
            section = self.rng.choice(["forbid", "weights", "weights"])
            section = "require" if key in ("runs", "neighbours") else section
            rule.setdefault(section, {}).setdefault(key, []).append(self.entry(key, section == "weights"))
        return rule


def random_rule(rng, key, lattice):
    is_small = lattice == "square" and key not in ("neighbours", "runs", *ON_EDGES)
    symbols = rng.choice([[0, 1], ["b", "a"], ["up", -1], [".", 1, "é"] if is_small else [1, 0]])
    return RuleMaker(rng, lattice, symbols).rule(key)


def random_block(rng, rule, most):
    """For each kind, the path of a king from near one start, with up to `most` places. At 1, one cell."""
    _, sites, edges = LATTICES[rule.get("lattice", "square")]
    block, start = [], (rng.choice([0, 0, 1]), rng.choice([0, 0, 2]))
    for kind in range(edges if ON_EDGES.keys() & rule.keys() else sites):
        places = [tuple(x + (most > 1 and rng.random() < 0.1) for x in start)]
        for _ in range(rng.randrange(most)):
            (r, c), (i, j) = rng.choice(places), rng.choice(list(STEPS.values()))
            places.append((abs(r + i), abs(c + j)))
        block += [[r, c, kind] for r, c in sorted(set(places))]
    return rng.sample(block, len(block))


def window_size(block):
    return len({(r + i, c + j, kind) for r, c, kind in block for i in (0, 1) for j in (0, 1)})


def rule_certificate(rule, claim, proof, **more):
    return {"format": "kappa-certificate", "version": 2, "model": rule, "claim": claim, "proof": proof} | more


def strips_proof(block, turns=0, **parts):
    return {"method": "strips", "recoding": {"block": block, "turns": turns}, **parts}


def face_model(certificate):
    """That of the last proof, or None if the checker finds the certificate invalid."""
    try:
        return parsed(certificate).proofs[-1].model
    except kappa_check.Refusal:
        return None


def random_tile(rng, faces):
    """Two closed walks from one spin, along a row and along a column, or None if none turn up."""
    def closed_walk(start, neighbour):
        walk = [start]
        while len(walk) < 5 and (len(walk) < 2 or walk[-1] != start):
            walk.append(rng.choice([face[neighbour] for face in faces if face[0] == walk[-1]]))
        return tuple(walk) if walk[-1] == start else None

    for _ in range(20):
        start = rng.choice(faces)[0]
        if (top := closed_walk(start, 1)) and (side := closed_walk(start, 2)):
            return Tile(top + top[1:] * (len(top) == 2), side + side[1:] * (len(side) == 2))
    return None


def bound_from(part, model, sites):
    """What a strip or a tile proves for one site, to some 60 digits."""
    w, unit, _ = rounded_weights(model.fourth_powers, 220)
    if isinstance(part, Strip):
        total, faces = OpenStrip(w).growth(part), part.width * part.rows
    else:
        total, faces = Fraction(OpenStrip(w).total_weight(part)), part.area()
    total /= unit**faces
    return PRECISE.power(PRECISE.divide(total.numerator, total.denominator), PRECISE.divide(1, faces * sites))
