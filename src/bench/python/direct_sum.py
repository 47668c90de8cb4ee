"""The article's scheme with the direct sum: LAPACK's tridiagonal solve, and BLAS for the history.

Usage: direct_sum.py CELLS STEPS ALPHA...  Prints the seconds and the final values for each alpha.
"""

import json
import math
import sys
import time

import numpy as np
from example_one import Array, ExampleOne, multiply, solve


def run(cells: int, steps: int, alpha: float) -> Array:
    example = ExampleOne(cells)
    t = (np.arange(steps + 1) / steps) ** (1 / alpha)
    k = np.diff(t)
    gamma = math.gamma(1 + alpha)
    levels = np.empty((steps + 1, cells - 1))
    levels[0] = example.initial
    before = np.zeros(steps)
    for n in range(1, steps + 1):
        age = t[n] - t[1:n]
        weights = age**alpha * np.expm1(alpha * np.log1p(k[: n - 1] / age)) / gamma
        history = (weights - before[: n - 1]) @ levels[1:n]
        before[: n - 1] = weights
        before[n - 1] = k[n - 1] ** alpha / gamma
        g = example.steady + math.sin(t[n]) * example.rocking
        rhs = multiply(example.mass, levels[n - 1]) - multiply(g, history)
        levels[n] = solve(example.mass + before[n - 1] * g, rhs)
    return np.pad(levels[steps], 1)


def main() -> None:
    cells, steps = int(sys.argv[1]), int(sys.argv[2])
    run(cells, 500, 0.5)
    results = []
    for alpha in sys.argv[3:]:
        start = time.perf_counter()
        values = run(cells, steps, float(alpha))
        results.append({"seconds": time.perf_counter() - start, "values": values.tolist()})
    print(json.dumps(results))


if __name__ == "__main__":
    main()
