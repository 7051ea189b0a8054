"""The states and the transfer matrix of a ring (docs/mathematics.md)."""
import functools
from collections import Counter, defaultdict
from collections.abc import Collection

from .matrices import Matrix, inner, multiply, transpose
from .refusal import Refusal, require

# Work beyond these is undecided.
MAX_LISTED_RING, MAX_TABLE = 1000, 1_500_000
TOO_LARGE = "a ring of {} sites is too large for this checker to list; use kappa-verify"

Spins = bytes  # a pair, a face, a string or a ring state
Family = dict[Spins, Matrix]
Vector = dict[Spins, int]


def dot(x: Vector, y: Vector) -> int:
    return sum(value * y.get(state, 0) for state, value in x.items())


def turned(face: Spins) -> Spins:
    """The same face, seen from a ring that runs in the other direction."""
    return face[::2] + face[1::2]


def paths(pairs: Collection[Spins], length: int) -> list[Spins]:
    """The words of that length in which every two neighbours are one of the pairs."""
    found = sorted({pair[:1] for pair in pairs})
    after = {a[0]: [b for b in found if a + b in pairs] for a in found}
    for _ in range(length - 1):
        count = sum(len(after[path[-1]]) for path in found)
        require(length <= MAX_LISTED_RING and count <= MAX_TABLE // 2, "undecided", TOO_LARGE.format(length))
        found = [path + spin for path in found for spin in after[path[-1]]]
    return found


def least_rotation(state: Spins, step: int = 1) -> Spins:
    return min(state[i:] + state[:i] for i in range(0, len(state), step))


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

    def psi(self, F: Family, along: Family | None = None) -> Vector:
        """The pairs of the ring take their matrices from F and from `along` in turn, or all from F."""
        families = [F] if along is None or along is F else [F, along]
        period = len(families)

        @functools.cache
        def product(path: Spins, start: int) -> Matrix:
            if len(path) == 2:
                return families[start][path]
            middle = len(path) // 2
            rest = product(path[middle:], (start + middle) % period)
            return multiply(product(path[:middle + 1], start), rest)

        @functools.cache
        def trace(state: Spins) -> int:
            middle = self.length // 2
            rest = product(state[middle:] + state[:1], middle % period)
            return inner(product(state[:middle + 1], 0), transpose(rest))

        return {state: trace(least_rotation(state, period)) for state in self.states}

    def trace_of_power(self, even: int) -> int:
        total = 0
        for state, orbit_size in Counter(map(least_rotation, self.states)).items():
            x = {state: 1}
            for _ in range(even // 2):
                x = self.apply(x)
            total += orbit_size * dot(x, x)
        return total
