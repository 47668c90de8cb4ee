"""pycaputo on the first example with the steady force -x, where the Caputo form is the same.

Usage: caputo_peer.py CELLS ALPHA.  Prints the seconds and the values at t = 1 of many runs, so
that the caller can pick pycaputo's best.
"""

import json
import sys
import time
from dataclasses import dataclass
from typing import Any

import numpy as np
from example_one import Array, ExampleOne, multiply, solve
from pycaputo.controller import make_graded_controller
from pycaputo.derivatives import CaputoDerivative
from pycaputo.events import StepAccepted
from pycaputo.fode import caputo
from pycaputo.stepping import evolve

CELLS, ALPHA = int(sys.argv[1]), float(sys.argv[2])
EXAMPLE = ExampleOne(CELLS)
REPEATS = 3


def banded_solve(c: Array, r: Array) -> Array:
    """Solves y = c f(y) + r. All components have the same order, and so the same c."""
    return solve(EXAMPLE.mass + np.ravel(c)[0] * EXAMPLE.steady, multiply(EXAMPLE.mass, r))


def source(t: float, y: Array, /) -> Array:
    return -solve(EXAMPLE.mass, multiply(EXAMPLE.steady, y))


@dataclass(frozen=True)
class Trapezoidal(caputo.Trapezoidal[Any]):
    def solve(self, t: float, y0: Array, c: Array, r: Array) -> Array:
        return banded_solve(c, r)


@dataclass(frozen=True)
class L1(caputo.L1[Any]):
    def solve(self, t: float, y0: Array, c: Array, r: Array) -> Array:
        return banded_solve(c, r)


def run(method: type[Trapezoidal | L1], grading: float, steps: int) -> dict[str, object]:
    best = float("inf")
    values = EXAMPLE.initial
    for _ in range(REPEATS):
        start = time.perf_counter()
        control = make_graded_controller(0.0, 1.0, steps, r=grading)
        stepper = method(
            ds=(CaputoDerivative(ALPHA),) * (CELLS - 1),
            control=control,
            source=source,
            source_jac=None,
            y0=(EXAMPLE.initial,),
        )
        for event in evolve(stepper, dtinit=float(control.timesteps[0])):
            if isinstance(event, StepAccepted):
                values = event.y
        best = min(best, time.perf_counter() - start)
    return {
        "method": f"pycaputo {method.__name__}, grading {grading:g}",
        "steps": steps,
        "seconds": best,
        "values": np.pad(values, 1).tolist(),
    }


def main() -> None:
    counts = (50, 100, 110, 120, 140, 200, 400)
    runs = [run(Trapezoidal, grading, n) for grading in (1.5, 1.75, 2, 3) for n in counts]
    runs += [run(L1, 3, n) for n in (100, 200, 400)]
    print(json.dumps(runs))


if __name__ == "__main__":
    main()
