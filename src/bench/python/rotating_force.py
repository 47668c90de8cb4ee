"""The euler scheme on (-2, 2)^2 with scikit-fem and SuperLU. Arguments: cells, steps.

The force is linear in cos t, so the matrices are assembled once. Each step makes one
factorisation, in nested-dissection order and with narrow panels, which is faster here than any
ordering of SuperLU's own. It sums the history in one matrix-vector product. Prints the seconds
and the last density, with x running fastest.
"""

import json
import math
import sys
import time

import numpy as np
from numpy.typing import NDArray
from scipy.sparse.linalg import splu
from skfem import Basis, BilinearForm, ElementTriP1, MeshTri
from skfem.assembly.form.form import FormExtraParams
from skfem.helpers import dot, grad

ALPHA = 0.7
KAPPA = 0.5
END = 2.0
START = (0.6, 0.1)
SMALLEST_CUT = 4

Vector = NDArray[np.float64]


def mass_form(u: Vector, v: Vector, _: FormExtraParams) -> Vector:
    return u * v


def steady_form(u: Vector, v: Vector, w: FormExtraParams) -> Vector:
    return np.asarray(KAPPA * dot(grad(u), grad(v)) + u * dot(w.x, grad(v)))


def rotation_form(u: Vector, v: Vector, w: FormExtraParams) -> Vector:
    return np.asarray(u * (w.x[1] * grad(v)[0] - w.x[0] * grad(v)[1]))


def weights(levels: Vector, n: int) -> Vector:
    """The integrals of omega_alpha(t_n - s) over the first n steps."""
    powers = (levels[n] - levels[: n + 1]) ** ALPHA
    return np.asarray(-np.diff(powers) / math.gamma(1 + ALPHA))


def dissect(nodes: NDArray[np.intp]) -> NDArray[np.intp]:
    """Orders a grid of nodes: each half, and then the line between them."""
    if nodes.size <= SMALLEST_CUT:
        return nodes.ravel()
    rows = nodes if nodes.shape[0] >= nodes.shape[1] else nodes.T
    middle = len(rows) // 2
    return np.concatenate([dissect(rows[:middle]), dissect(rows[middle + 1 :]), rows[middle]])


def solve(cells: int, steps: int) -> Vector:
    axis = np.linspace(-2, 2, cells + 1)
    mesh = MeshTri.init_tensor(axis, axis)
    basis = Basis(mesh, ElementTriP1(), intorder=2)
    by_rows = np.lexsort(mesh.p)
    order = dissect(by_rows.reshape(cells + 1, cells + 1))
    mass, steady, rotation = (
        BilinearForm(form).assemble(basis)[order][:, order].tocsc()
        for form in (mass_form, steady_form, rotation_form)
    )
    levels = END * (np.arange(steps + 1) / steps) ** 2
    history = np.zeros((steps, basis.N))
    load = basis.point_source(np.array(START))[order]
    for n in range(1, steps + 1):
        operator = steady + math.cos(levels[n]) * rotation
        now = weights(levels, n)
        past = (now[:-1] - weights(levels, n - 1)) @ history[: n - 1]
        factors = splu(
            mass + now[-1] * operator,
            permc_spec="NATURAL",
            panel_size=4,
            relax=4,
            diag_pivot_thresh=0.0,
            options={"SymmetricMode": True},
        )
        history[n - 1] = factors.solve(load - operator @ past)
        load = mass @ history[n - 1]
    last: Vector = history[-1, np.argsort(order)[by_rows]]
    return last


def main() -> None:
    start = time.perf_counter()
    density = solve(int(sys.argv[1]), int(sys.argv[2]))
    seconds = time.perf_counter() - start
    json.dump({"seconds": seconds, "density": density.tolist()}, sys.stdout)


if __name__ == "__main__":
    main()
