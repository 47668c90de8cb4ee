"""Linear elements for the article's first example, as banded matrices on the free nodes.

A matrix has three rows, as scipy.linalg.solve_banded wants them: above, on and below the diagonal.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import lapack

Array = NDArray[np.floating[Any]]


class ExampleOne:
    """M, and G = steady + sin(t) * rocking for the force -x + sin(t), with the projected step."""

    def __init__(self, cells: int) -> None:
        h = np.pi / cells
        x = h * np.arange(1, cells)
        ones = np.ones_like(x)
        self.mass: Array = np.array([ones, 4 * ones, ones]) * h / 6
        self.rocking: Array = np.array([ones, 0 * ones, -ones]) / 2
        pull = np.array([-(x - h / 3) / 2, -h / 3 * ones, (x + h / 3) / 2])
        self.steady: Array = np.array([-ones, 2 * ones, -ones]) / h + pull
        load = h * (hat_integral((3 * np.pi / 4 - x) / h) - hat_integral((np.pi / 4 - x) / h))
        self.initial: Array = solve(self.mass, load)

    def norm(self, u: Array) -> float:
        return float(np.sqrt(u @ multiply(self.mass, u)))


def hat_integral(upto: Array) -> Array:
    s = np.clip(upto, -1, 1)
    return np.asarray(0.5 + s - s * np.abs(s) / 2)


def multiply(bands: Array, u: Array) -> Array:
    product: Array = bands[1] * u
    product[:-1] += bands[0, 1:] * u[1:]
    product[1:] += bands[2, :-1] * u[:-1]
    return product


def solve(bands: Array, rhs: Array) -> Array:
    return np.asarray(lapack.dgtsv(bands[2, :-1], bands[1], bands[0, 1:], rhs)[3])
