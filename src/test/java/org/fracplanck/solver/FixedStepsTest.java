package org.fracplanck.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.fracplanck.solver.Problems.STEP;
import static org.fracplanck.solver.Problems.atEnd;
import static org.fracplanck.solver.Problems.order;
import static org.fracplanck.solver.Problems.relativeError;

import org.fracplanck.fem.Density;
import org.fracplanck.mesh.Mesh;
import org.fracplanck.model.Memory;
import org.fracplanck.model.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FixedStepsTest {
  private static void assertHistoriesAgree(Problem problem, TimeGrid grid) {
    Solution fast = Solver.euler(grid).solve(problem);
    Solution direct = Solver.euler(grid).history(History.DIRECT).solve(problem);
    for (double t : grid.levels()) {
      assertThat(relativeError(fast.at(t), direct.at(t))).as("t = %s", t).isLessThan(1e-10);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.05, 0.25, 0.5, 0.9, 0.999, 1})
  void theFastHistoryIsTheDirectSum(double alpha) {
    assertHistoriesAgree(STEP.alpha(alpha), TimeGrid.graded(1, 300, 1 / alpha));
    assertHistoriesAgree(STEP.alpha(alpha), TimeGrid.geometric(1e-30, 1, 200));
    assertHistoriesAgree(STEP.alpha(alpha), TimeGrid.of(0, 1e-30, 0.5, 0.5 + 1e-9, 0.6, 0.601, 1));
  }

  /** The memory's fast exponentials are stiff, which costs five stages about one order. */
  @ParameterizedTest
  @CsvSource({"3, 0.5, 5, 100", "3, 1, 5, 100", "5, 0.5, 8, 30", "5, 1, 9, 30"})
  void radauHasItsOrder(int stages, double alpha, double expected, int steps) {
    // Four cells keep the system from being stiff, which would lower the order.
    Problem problem =
        STEP.mesh(Mesh.interval(0, Math.PI, 4)).alpha(alpha).kappa(0.1).force("sin(3*t)");
    RadauSolver solver = Solver.radau(TimeGrid.graded(3, steps, 5)).stages(stages);
    Density reference = atEnd(Solver.adaptive(3).tolerance(1e-12), problem);
    double coarse = relativeError(atEnd(solver, problem), reference);
    double fine =
        relativeError(atEnd(solver.grid(solver.grid().withSteps(2 * steps)), problem), reference);
    assertThat(order(coarse, fine)).as("%s, %s", coarse, fine).isCloseTo(expected, within(0.3));
  }

  @Test
  void eulerIsOfFirstOrderForEveryMemory() {
    for (Memory memory :
        new Memory[] {
          Memory.fractional(0.5),
          Memory.tempered(0.5, 2),
          Memory.terms(new double[] {0.2, 0.7}, new double[] {1, 2})
        }) {
      Problem problem = STEP.memory(memory);
      Density reference = atEnd(Solver.adaptive(1).tolerance(1e-9), problem);
      double coarse =
          relativeError(atEnd(Solver.euler(TimeGrid.graded(1, 400, 2)), problem), reference);
      double fine =
          relativeError(atEnd(Solver.euler(TimeGrid.graded(1, 800, 2)), problem), reference);
      assertThat(order(coarse, fine)).as("%s", memory).isCloseTo(1, within(0.05));
    }
  }

  @Test
  void gridsHaveTheirLevels() {
    assertThat(TimeGrid.graded(8, 2, 3).levels()).containsExactly(0, 1, 8);
    assertThat(TimeGrid.geometric(0.25, 4, 3).levels()).containsExactly(0, 0.25, 1, 4);
    assertThat(TimeGrid.of(0, 1, 5).withSteps(4).levels()).containsExactly(0, 0.5, 1, 3, 5);
    assertThat(TimeGrid.uniform(1, Integer.MAX_VALUE).end()).isEqualTo(1);
  }

  @Test
  void badGridsAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> TimeGrid.uniform(1, 0))
        .withMessageContaining("steps = 0");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> TimeGrid.of(1, 2))
        .withMessageContaining("levels[0] = 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> TimeGrid.of(0, 2, 2))
        .withMessageContaining("levels[2] = 2");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> TimeGrid.graded(1, 10_000, 100))
        .withMessageContaining("smaller grading");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                atEnd(
                    Solver.euler(TimeGrid.uniform(1, 4)).history(History.DIRECT),
                    STEP.memory(Memory.tempered(0.5, 1))))
        .withMessageContaining("history = direct");
  }
}
