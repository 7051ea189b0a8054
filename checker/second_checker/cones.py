"""The cone method (docs/cones.md). Each matrix is known up to a positive factor, which Lemma 1 ignores."""
import operator
from fractions import Fraction

from .cone_proof import Cone, ConeProof, Spins, partners, positions_by_spin
from .matrices import Matrix, combine, is_positive_definite, multiply, scaled_inverse, transpose
from .recoding import Face
from .refusal import Refusal, require
from .weights import bits_for, rounded_weights


def lorentz_form(M: Matrix, mu: Fraction, shift: int) -> Matrix:
    """The denominator of mu times (M J M^T - mu M_00^2 J), plus shift on the diagonal."""
    signed = [[-x if j else x for j, x in enumerate(row)] for row in M]
    form = [[mu.denominator * sum(map(operator.mul, x, y)) for y in M] for x in signed]
    for i, row in enumerate(form):
        row[i] += (1 if i else -1) * mu.numerator * M[0][0]**2 + shift
    return form


def maps_inside(M: Matrix, mu: Fraction, bits: int = 32) -> bool:
    """Exactly whether M meets the hypothesis of Lemma 1. Its leading bits nearly always decide that.

    Cutting M down to entries of at most 2^bits moves each by less than 1, and so a product of two by less
    than 2^(bits+1) + 1. An eigenvalue of the form moves by at most its size times the largest change.
    """
    if M[0][0] <= 0:
        return False
    excess = max(x.bit_length() for row in M for x in row) - bits
    if excess <= 0:
        return is_positive_definite(lorentz_form(M, mu, 0))
    leading = [[x >> excess for x in row] for row in M]
    error = len(M) * (mu.denominator * len(M[0]) + mu.numerator) * (2**(bits + 1) + 1)
    if is_positive_definite(lorentz_form(leading, mu, -error)):
        return True
    return is_positive_definite(lorentz_form(leading, mu, error)) and maps_inside(M, mu, 2 * bits)


def enlarged(pair: Spins, w: dict[Face, int], F: dict[Spins, Matrix], n: dict[int, int],
             below: dict[int, list[int]]) -> Matrix:
    """K(a,b)."""
    def part(t: int, u: int, i: int) -> list[int]:
        weight = w.get((*pair, t, u))
        return [weight * x for x in F[t, u][i]] if weight else [0] * n[u]

    return [[x for u in below[pair[1]] for x in part(t, u, i)] for t in below[pair[0]] for i in range(n[t])]


class ConeList:
    """The left cones or the right ones."""

    def __init__(self, side: str, cones: list[Cone]) -> None:
        self.side, self.cones, self.of_spin = side, cones, positions_by_spin(cones)
        self.inverses = []
        for position, cone in enumerate(cones):
            inverse = scaled_inverse(cone.basis)
            if inverse is None:
                raise Refusal("rejected", f"the basis of {side} cone {position} is singular")
            self.inverses.append(inverse[0])

    def require_invariant(self, spin: int, follower: int, step: Matrix) -> None:
        """Condition 1 or 2."""
        for position in self.of_spin[spin]:
            target, mu = self.cones[position].steps[follower]
            M = multiply(multiply(self.cones[position].basis, step), self.inverses[target])
            require(maps_inside(M, mu), "rejected",
                    f"{self.side} cone {position} is not shown to go inside cone {target}")


def check_cones(proof: ConeProof) -> None:
    require(proof.claim.get("lower", proof.L) <= proof.L, "rejected", "the claim is tighter than L")
    require(proof.claim.get("upper", proof.U) >= proof.U, "rejected", "the claim is tighter than U")
    # The theorem is applied to w, with a U so much lower that the file's bounds follow for the true model.
    w, unit, slack = rounded_weights(proof.model.fourth_powers, 2 * bits_for([proof.L, proof.U]))
    L, U = unit * proof.L, unit * proof.U / slack
    require(L < U, "undecided", "L and U are too close to call")
    n, below = {a: len(matrix) for (a, _), matrix in proof.F.items()}, partners([face[::2] for face in w])
    left, right = ConeList("left", proof.left), ConeList("right", proof.right)
    inverses = {}
    for a, matrix in proof.H.items():
        inverse = scaled_inverse(matrix)
        if inverse is None:
            raise Refusal("undecided", f"H is singular for spin {a}")
        inverses[a] = inverse
    for (a, b), F in proof.F.items():
        left.require_invariant(a, b, F)
        # Both K and padded are d times the matrix of the docs.
        H_inverse, d = inverses[b]
        K = multiply(multiply(proof.H[a], enlarged((a, b), w, proof.F, n, below)), H_inverse)
        padded = [[d * x for x in row] + [0] * (len(H_inverse) - n[b]) for row in F]
        right.require_invariant(b, a, transpose(K))
        for half, (name, bound, sign) in enumerate([("L", L, 1), ("U", U, -1)]):  # Condition 3
            difference = combine([(sign * bound.denominator, K[:n[a]]), (-sign * bound.numerator, padded)])
            for i in left.of_spin[a]:
                product = multiply(proof.left[i].basis, difference)
                for j in right.of_spin[b]:
                    M = multiply(product, transpose(proof.right[j].basis))
                    require(maps_inside(M, proof.multipliers[i, j][half]), "rejected",
                            f"{name} is not shown to bound the ratio on left cone {i} and right cone {j}")
