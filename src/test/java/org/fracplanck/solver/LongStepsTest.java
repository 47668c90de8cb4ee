package org.fracplanck.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.fracplanck.mesh.Mesh;
import org.fracplanck.model.Boundary;
import org.fracplanck.model.Discretisation;
import org.fracplanck.model.InitialData;
import org.fracplanck.model.Problem;
import org.junit.jupiter.api.Test;

/** Problems whose steps are so long that M is lost in rounding beside G. */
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

  /** Diffusion is so much faster than the leak that the density stays flat. */
  @Test
  void aSlowLeakHasItsRate() {
    Problem leaking =
        Problem.on(Mesh.rectangle(0, 4, 0, 4, 12, 12))
            .alpha(1)
            .kappa(1e4)
            .boundary(Boundary.reactive(1e-8))
            .initial(InitialData.delta(2, 2));
    Solution u = Solver.adaptive(END).tolerance(1e-10).solve(leaking, Output.at(END));
    assertThat(u.at(END).mass()).isCloseTo(Math.exp(-1), within(1e-10));
    assertThat(u.steps()).isLessThan(100);
  }

  @Test
  void aSlowExchangeBetweenWellsIsThatOfTheSameProblemOnALine() {
    Problem line =
        Problem.on(Mesh.interval(-1.5, 1.5, 40))
            .alpha(1)
            .potential("20*(x^2 - 1)^2")
            .discretisation(Discretisation.POSITIVE)
            .boundary(Boundary.zeroFlux())
            .initial(InitialData.of("if(x < 0, 1, 0)"));
    Problem strip = line.mesh(Mesh.rectangle(-1.5, 1.5, 0, 1, 40, 2));
    Solver solver = Solver.adaptive(2e7).tolerance(1e-10);
    double expected = Problems.atEnd(solver, line).mean(0);
    assertThat(expected).isBetween(-0.9, -0.1);
    assertThat(Problems.atEnd(solver, strip).mean(0)).isCloseTo(expected, within(1e-9));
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
