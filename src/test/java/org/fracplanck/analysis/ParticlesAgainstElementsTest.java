package org.fracplanck.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.fracplanck.mesh.Mesh;
import org.fracplanck.model.Boundary;
import org.fracplanck.model.InitialData;
import org.fracplanck.model.Problem;
import org.fracplanck.particles.Ensemble;
import org.fracplanck.particles.Estimate;
import org.fracplanck.particles.Particles;
import org.fracplanck.solver.Output;
import org.fracplanck.solver.Solution;
import org.fracplanck.solver.Solver;
import org.junit.jupiter.api.Test;

/** Two methods that share no discretisation must agree within the sampling error. */
class ParticlesAgainstElementsTest {
  private static void assertAgrees(Estimate estimate, double expected) {
    assertThat(estimate.value()).isCloseTo(expected, within(3.5 * estimate.standardError()));
  }

  @Test
  void inTheRockedDoubleWell() {
    Problem problem =
        Problem.on(Mesh.interval(-4, 4, 256))
            .alpha(0.75)
            .force((x, t) -> x - x * x * x + Math.cos(t))
            .boundary(Boundary.zeroFlux())
            .initial(InitialData.delta(0));
    Solution u = Solver.adaptive(4).solve(problem);
    Ensemble walkers = Particles.of(problem).count(40_000).seed(1).run(1, 4);
    for (double t : walkers.times()) {
      assertAgrees(walkers.mean(0, t), Observable.mean(0).at(u, t));
      assertAgrees(walkers.variance(0, t), Observable.variance(0).at(u, t));
      assertAgrees(walkers.probability("x > 1", t), Observable.probability("x > 1").at(u, t));
    }
  }

  @Test
  void whenAForceSwingsManyTimesDuringOneRest() {
    Problem problem =
        Problem.on(Mesh.interval(-8, 8, 128))
            .alpha(0.3)
            .force((x, t) -> 3 * Math.cos(2 * t) - x)
            .boundary(Boundary.zeroFlux())
            .initial(InitialData.delta(0));
    assertAgrees(
        Particles.of(problem).count(50_000).run(20).variance(0, 20),
        Solver.adaptive(20).tolerance(1e-4).solve(problem).at(20).variance(0));
  }

  @Test
  void inAnEscapeFromASquare() {
    Problem problem =
        Problem.on(Mesh.rectangle(0, 1, 0, 1, 32, 32))
            .alpha(0.6)
            .force("1", "x - y")
            .boundary(Boundary.zeroFlux())
            .boundary("right", Boundary.absorbing())
            .boundary("top", Boundary.absorbing())
            .initial(InitialData.step(0.5, 1, 0.25, 0.75));
    double[] times = {0.002, 0.02};
    Solution u = Solver.adaptive(0.02).tolerance(1e-4).solve(problem, Output.at(times));
    Ensemble walkers = Particles.of(problem).count(20_000).seed(1).run(times);
    for (double t : times) {
      assertAgrees(walkers.survival(t), Observable.survival().at(u, t));
      assertAgrees(walkers.mean(1, t), Observable.mean(1).at(u, t));
    }
  }
}
