package org.fracplanck.bench;

import static java.lang.Math.PI;

import org.fracplanck.mesh.Mesh;
import org.fracplanck.model.Boundary;
import org.fracplanck.model.InitialData;
import org.fracplanck.model.Problem;

/** The article's two examples. */
final class Examples {
  private Examples() {}

  static Problem step(int cells, double alpha) {
    return Problem.on(Mesh.interval(0, PI, cells))
        .alpha(alpha)
        .force("-x + sin(t)")
        .boundary(Boundary.absorbing())
        .initial(InitialData.step(PI / 4, 3 * PI / 4));
  }

  static Problem doubleWell() {
    return Problem.on(Mesh.interval(-4, 4, 64))
        .alpha(0.75)
        .potential("x^4/4 - x^2/2 - x*cos(t)")
        .boundary(Boundary.zeroFlux())
        .initial(InitialData.delta(0));
  }
}
