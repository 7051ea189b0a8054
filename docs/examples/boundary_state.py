#!/usr/bin/env python3
"""A boundary state for hard hexagons in doubles, and the bounds that it proves."""
import numpy as np
from numpy.typing import NDArray

import kappacert

Array = NDArray[np.float64]


def gramian_roots(F: Array, steps: int = 60) -> Array:
    """R[b], such that Rᵀ R is the sum of xᵀ x over the rows x that long words ending in b give."""
    q, n = F.shape[1:3]
    R = np.ones((q, n, n)) + np.eye(n)
    for _ in range(steps):
        R = np.linalg.qr(np.einsum("aik,abkj->baij", R, F).reshape(q, q * n, n))[1]
        R /= abs(R).max()
    return R


def boundary_state(w: Array, size: int, steps: int = 80) -> Array:
    """F[a, b] for the half plane below a row, for face weights w[a, b, c, d] without any symmetry."""
    q = len(w)
    F = np.ones((q, q, 1, 1))
    for _ in range(steps):
        n = q * F.shape[-1]
        K = np.einsum("abcd,cdij->abcidj", w, F).reshape(q, q, n, n)
        left, right = gramian_roots(K), gramian_roots(K.transpose(1, 0, 3, 2))
        U, weights, V = np.linalg.svd(left @ right.transpose(0, 2, 1))
        # Keep the heaviest directions. Those that are only round-off become zeros.
        scales = np.where(weights > 1e-14 * weights[:, :1], np.maximum(weights, 1e-300) ** -0.5, 0)[:, :size]
        A = scales[:, :, None] * U.transpose(0, 2, 1)[:, :size] @ left
        B = scales[:, :, None] * V[:, :size] @ right
        F = np.einsum("aik,abkl,bjl->abij", A, K, B, optimize=True)
        F /= abs(F).max()
    return F


def hard_hexagons() -> Array:
    """The third neighbours lie on the diagonal from a to d."""
    a, b, c, d = np.indices((2, 2, 2, 2))
    return np.array(a * b + c * d + a * c + b * d + a * d == 0, dtype=float)


if __name__ == "__main__":
    print(kappacert.certify("hard-hexagons", boundary_state(hard_hexagons(), size=14)))
