package org.fracplanck.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.fracplanck.mesh.Mesh;
import org.fracplanck.solver.Solver;
import org.junit.jupiter.api.Test;

class ProblemTest {
  private static final Problem BARE = Problem.on(Mesh.interval(0, 2, 20));
  private static final Problem READY = BARE.alpha(0.5).initial(InitialData.delta(1));

  private static void assertRefused(ThrowingCallable call, String... words) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContainingAll(words);
  }

  @Test
  void settersLeaveTheOldProblemAlone() {
    assertThat(READY.alpha(0.9).boundary("left", Boundary.absorbing()).alpha()).isEqualTo(0.9);
    assertThat(READY.alpha()).isEqualTo(0.5);
    assertThat(READY.missing()).containsExactly("boundary");
  }

  @Test
  void aSteadyForceHasFourSpellings() {
    for (Problem problem :
        new Problem[] {
          BARE.force(3), BARE.force("3"), BARE.force(x -> 3), BARE.potential(x -> -3 * x)
        }) {
      assertThat(problem.force().get(0).value(1, 0, 0, 0)).isCloseTo(3, within(1e-9));
      assertThat(problem.force().get(0).dependsOnTime()).isFalse();
    }
  }

  @Test
  void aLambdasGradientIsAsAccurateAsStated() {
    Coefficient force = BARE.potential((x, t) -> Math.sin(5 * x) * t).force().get(0);
    for (double x = 0; x < 2; x += 0.03) {
      assertThat(force.value(x, 0, 0, 1)).isCloseTo(-5 * Math.cos(5 * x), within(1e-9 / 2));
    }
  }

  @Test
  void badArgumentsFailAtOnceWithNameValueAndRange() {
    assertRefused(() -> BARE.alpha(1.5), "alpha = 1.5", "(0, 1]");
    assertRefused(() -> BARE.alpha(0), "3/4 is 0");
    assertRefused(() -> BARE.boundary(null), "boundary = null");
    assertRefused(() -> BARE.force("Math.sin(t)"), "not Java");
    assertRefused(() -> BARE.kappa(-1), "kappa = -1", "positive");
    assertRefused(() -> BARE.kappa("1 + t"), "kappa", "Remove t");
    assertRefused(() -> BARE.force("x", "y"), "components of the force = 2");
    assertRefused(() -> BARE.source((x, y, t) -> 1), "source", "(x, t)");
    assertRefused(() -> BARE.boundary("top", Boundary.absorbing()), "top", "left", "right");
    assertRefused(() -> BARE.initial(InitialData.delta(3)), "delta = 3", "inside the mesh");
    assertRefused(() -> InitialData.step(2, 1), "step = [2, 1]");
    assertRefused(() -> InitialData.step(0, 1).projection(Projection.RITZ), "ritz", "gradient");
    assertRefused(() -> InitialData.delta(0).projection(Projection.NODAL), "nodal");
    assertRefused(() -> Boundary.reactive(-2), "rate = -2");
    assertRefused(() -> Memory.terms(new double[] {0.5}, new double[] {0}), "weight = 0");
    assertRefused(() -> Solver.adaptive(1).tolerance(0), "tolerance = 0", "1e-12");
  }

  @Test
  void anUnfinishedProblemSaysWhatItLacks() {
    Solver solver = Solver.adaptive(1);
    assertRefused(() -> solver.solve(BARE), "no alpha");
    assertRefused(() -> solver.solve(BARE.alpha(1)), "no initial data");
    assertRefused(
        () -> solver.solve(READY.boundary("left", Boundary.absorbing())),
        "\"right\" has no condition");
    assertRefused(
        () ->
            solver.solve(
                READY.boundary(Boundary.absorbing()).boundary("left", Boundary.periodic())),
        "both sides periodic");
    assertRefused(
        () -> solver.solve(READY.boundary(Boundary.absorbing()).kappa("1 - x")),
        "kappa at x = 1.05");
  }
}
