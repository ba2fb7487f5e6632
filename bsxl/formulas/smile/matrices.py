"""The linear algebra that the fits share."""

import numpy as np

from bsxl.formulas.arrays import drop, inverse, matmul, sequence, transpose
from bsxl.formulas.blocks import Array, Real


def ones(count: Real) -> Array:
    return np.sign(sequence(count) + 1)


def row_sums(grid: Array, width: int) -> Array:
    return matmul(grid, ones(width))


def differences(rows: Array) -> Array:
    return drop(rows, 1) - drop(rows, -1)


def gram(rows: Array, weights: Array) -> Array:
    """RᵀWR, the matrix of the normal equations."""
    return matmul(transpose(rows), weights * rows)


def penalised_regression(basis: Array, y: Array, weights: Array, penalty: Array) -> Array:
    """The coefficients c that minimise Σ weight·(basis·c - y)² + cᵀ·penalty·c."""
    return matmul(inverse(gram(basis, weights) + penalty), matmul(transpose(basis), weights * y))
