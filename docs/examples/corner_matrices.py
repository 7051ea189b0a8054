#!/usr/bin/env python3
"""Corner transfer matrices for hard squares in doubles, and the bounds that they prove."""
import numpy as np
from numpy.typing import NDArray

import kappacert

Array = NDArray[np.float64]


def corner_matrices(w: Array, size: int, steps: int = 200) -> tuple[Array, Array]:
    """F[a, b] and C[a] for face weights w[a, b, c, d] that have all the symmetries of a square."""
    q = len(w)
    F, C = np.ones((q, q, 1, 1)), np.ones((q, 1, 1))
    for _ in range(steps):
        n = q * F.shape[-1]
        large_F = np.einsum("abcd,cdij->abcidj", w, F).reshape(q, q, n, n)
        large_C = np.einsum("abcd,cdik,dkl,dblj->acibj", w, F, C, F, optimize=True).reshape(q, n, n)
        values, vectors = np.linalg.eigh(large_C)
        kept = np.argsort(-abs(values))[:, :size]
        P = np.take_along_axis(vectors, kept[:, None, :], axis=2)
        F = np.einsum("aik,abij,bjl->abkl", P, large_F, P, optimize=True)
        C = np.einsum("aik,aij,ajl->akl", P, large_C, P, optimize=True)
        F, C = F / abs(F).max(), C / abs(C).max()
    return F, C


def hard_squares() -> Array:
    a, b, c, d = np.indices((2, 2, 2, 2))
    return np.array(a * b + c * d + a * c + b * d == 0, dtype=float)


if __name__ == "__main__":
    print(kappacert.certify("hard-squares", *corner_matrices(hard_squares(), size=16)))
