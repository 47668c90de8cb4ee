package org.fracplanck.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.fracplanck.mesh.Mesh;
import org.fracplanck.model.Boundary;
import org.fracplanck.model.InitialData;
import org.fracplanck.model.Problem;
import org.junit.jupiter.api.Test;

/** Closed problems whose steps are so long that M is lost in rounding beside G. */
class LongStepsTest {
  private static final double END = 1e8;

  @Test
  void aRingReachesItsSteadyState() {
    assertSteadyAtTheEnd(
        Problem.on(Mesh.interval(0, 1, 1000))
            .kappa(100)
            .force("500*sin(2*pi*x) + 1")
            .boundary(Boundary.periodic())
            .initial(InitialData.delta(0.3)));
  }

  @Test
  void aSquareReachesItsSteadyState() {
    assertSteadyAtTheEnd(
        Problem.on(Mesh.rectangle(-2, 2, -2, 2, 12, 12))
            .kappa(1e8)
            .force("-1e8*x", "-1e8*y")
            .boundary(Boundary.zeroFlux())
            .initial(InitialData.delta(0.3, 0.2)));
  }

  private static void assertSteadyAtTheEnd(Problem problem) {
    Problem normal = problem.alpha(1);
    var steady = Solver.steadyState(normal);
    for (Solver solver :
        new Solver[] {Solver.adaptive(END), Solver.euler(TimeGrid.uniform(END, 20))}) {
      Solution u = solver.solve(normal, Output.at(END));
      assertThat(u.at(END).minus(steady).l2Norm()).isLessThan(1e-8);
      assertThat(u.memoryDerivative(END).mass()).isCloseTo(1, within(1e-8));
    }
  }
}
