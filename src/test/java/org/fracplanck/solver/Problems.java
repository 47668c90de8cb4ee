package org.fracplanck.solver;

import static java.lang.Math.PI;

import org.fracplanck.fem.Density;
import org.fracplanck.mesh.Mesh;
import org.fracplanck.model.Boundary;
import org.fracplanck.model.InitialData;
import org.fracplanck.model.Problem;

/** Problems that several tests start from. */
final class Problems {
  static final Problem STEP =
      Problem.on(Mesh.interval(0, PI, 32))
          .alpha(0.5)
          .force("-x + sin(t)")
          .boundary(Boundary.absorbing())
          .initial(InitialData.step(PI / 4, 3 * PI / 4));

  static final Problem DOUBLE_WELL =
      Problem.on(Mesh.interval(-4, 4, 64))
          .alpha(0.75)
          .potential("x^4/4 - x^2/2 - x*cos(t)")
          .boundary(Boundary.zeroFlux())
          .initial(InitialData.delta(0));

  /** A delta so far from the walls that it does not feel them. */
  static final Problem OPEN_LINE =
      Problem.on(Mesh.interval(-60, 60, 240))
          .boundary(Boundary.zeroFlux())
          .initial(InitialData.delta(1));

  private Problems() {}

  static Density atEnd(Solver solver, Problem problem) {
    return solver.solve(problem, Output.at(solver.end())).at(solver.end());
  }

  static double relativeError(Density found, Density expected) {
    return found.distance(expected) / expected.l2Norm();
  }

  static double order(double coarseError, double fineError) {
    return Math.log(coarseError / fineError) / Math.log(2);
  }
}
