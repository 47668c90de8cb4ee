package org.fracplanck.analysis;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.fracplanck.mesh.Mesh;
import org.fracplanck.model.Boundary;
import org.fracplanck.model.InitialData;
import org.fracplanck.model.Problem;
import org.fracplanck.solver.Output;
import org.fracplanck.solver.Solver;
import org.fracplanck.solver.TimeGrid;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

class ConvergenceTest {
  private static final Problem HEAT =
      Problem.on(Mesh.interval(0, PI, 16))
          .alpha(1)
          .boundary(Boundary.absorbing())
          .initial(InitialData.of("sin(x)"));
  private static final Solver EULER = Solver.euler(TimeGrid.uniform(1, 10));
  private static final Solver RADAU = Solver.radau(TimeGrid.geometric(1e-4, 0.1, 6));

  private static double lastRate(Study study) {
    return study.rates()[study.rates().length - 1];
  }

  private static void assertRefused(ThrowingCallable call, String... words) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContainingAll(words);
  }

  /** For α = 1 the scheme is implicit Euler, which gives (1 + k)^-n sin x. */
  @Test
  void errorsInTimeAreThoseOfImplicitEuler() {
    Study study =
        Convergence.inTime(HEAT.mesh(Mesh.interval(0, PI, 2000)), EULER)
            .steps(2, 6)
            .exact("exp(-t) * sin(x)")
            .weight(t -> t <= 0.5 ? 3 : 0)
            .run();
    double[] expected = {1 / 1.5 - Math.exp(-0.5), Math.pow(7.0 / 6, -3) - Math.exp(-0.5)};
    for (int run = 0; run < 2; run++) {
      assertThat(study.errors()[run])
          .isCloseTo(3 * Math.sqrt(PI / 2) * expected[run], withinPercentage(0.01));
    }
    assertThat(lastRate(study))
        .isCloseTo(Math.log(expected[0] / expected[1]) / Math.log(3), within(1e-4));
    assertThat(study.table().columnNames()).containsExactly("steps", "k", "error", "rate");
    assertThat(study.sizes()).containsExactly(0.5, 1.0 / 6);
    Table history = study.history();
    assertThat(history.rowCount()).isEqualTo(6);
    assertThat(history.doubleColumn("2 steps").countMissing()).isEqualTo(4);
    assertThat(3 * history.doubleColumn("6 steps").getDouble(2)).isEqualTo(study.errors()[1]);
    assertThat(study.reference()).isEmpty();
  }

  @Test
  void eulerIsOfFirstOrderOnAGradedGrid() {
    Solver graded = Solver.euler(TimeGrid.graded(1, 10, 4));
    Study study = Convergence.inTime(HEAT.alpha(0.5), graded).steps(100, 200).run();
    assertThat(lastRate(study)).isCloseTo(1, within(0.1));
    assertThat(study.reference().orElseThrow().steps()).isEqualTo(3200);
  }

  @Test
  void radauIsOfFifthOrderOnASmoothSolution() {
    Solver radau = Solver.radau(TimeGrid.uniform(1, 1)).stages(3);
    assertThat(lastRate(Convergence.inTime(HEAT, radau).steps(4, 8).referenceSteps(64).run()))
        .isCloseTo(5, within(0.1));
  }

  @Test
  void anAdaptiveSolverIsMeasuredAtCommonTimesAndLendsItsReference() {
    Convergence plan = Convergence.inSpace(HEAT.alpha(0.6), Solver.adaptive(2)).cells(8, 12, 24);
    Study study = plan.referenceCells(200).run();
    assertThat(study.rates()[0]).isNaN();
    assertThat(study.rates()[1]).isCloseTo(2, within(0.1));
    assertThat(study.history().rowCount()).isEqualTo(50);
    assertThat(plan.reference(study.reference().orElseThrow()).run().errors())
        .isEqualTo(study.errors());
  }

  @Test
  void aStepInThePlaneConvergesToItsSeriesAtSecondOrder() {
    Problem problem =
        HEAT.mesh(Mesh.rectangle(0, 2, 0, 2, 16, 16))
            .alpha(0.7)
            .initial(InitialData.step(0.5, 1, 0.25, 1.5));
    Exact exact = Exact.of(problem);
    Study study =
        Convergence.inSpace(problem, Solver.adaptive(0.1).tolerance(1e-4))
            .refinements(1)
            .exact((x, y, t) -> exact.value(x, y, t))
            .times(0.1)
            .run();
    assertThat(study.table().intColumn("cells")).containsExactly(512, 2048);
    assertThat(lastRate(study)).isCloseTo(2, within(0.1));
  }

  @Test
  void tetrahedraConvergeAtSecondOrder() {
    Problem problem =
        Problem.on(Mesh.box(0, PI, 0, 1, 0, 1, 3, 1, 1))
            .alpha(1)
            .boundary(Boundary.zeroFlux())
            .initial(InitialData.of("cos(x)"));
    Study study =
        Convergence.inSpace(problem, RADAU)
            .cells(9, 15)
            .exact((x, y, z, t) -> Math.exp(-t) * Math.cos(x))
            .run();
    assertThat(lastRate(study)).isCloseTo(2, within(0.1));
  }

  @Test
  void aDiskConvergesAtSecondOrderThoughItsMeshesAreNotNested() {
    Problem problem = HEAT.initial(InitialData.of("1")).mesh(Mesh.disk(1, 0.6)).alpha(0.5);
    assertThat(lastRate(Convergence.inSpace(problem, RADAU).refinements(1).times(0.1).run()))
        .isCloseTo(2, within(0.15));
  }

  @Test
  void theCornerOfAnLShapeCostsTwoThirdsOfAnOrder() {
    Problem problem =
        Problem.on(Mesh.lShape(0.36))
            .alpha(0.7)
            .boundary(Boundary.zeroFlux())
            .boundary("notch", Boundary.absorbing())
            .initial(InitialData.of("1"));
    Solver twoSteps = Solver.euler(TimeGrid.uniform(1, 2));
    Study study =
        Convergence.inSpace(problem, twoSteps)
            .refinements(1)
            .referenceMesh(problem.mesh().refined(4))
            .times(1)
            .run();
    assertThat(lastRate(study)).isCloseTo(4.0 / 3, within(0.15));
  }

  @Test
  void plansThatCannotWorkAreRefused() {
    Convergence space = Convergence.inSpace(HEAT, EULER);
    Convergence two = space.cells(4, 8);
    assertRefused(space::run, "cells(8, 16, 32)");
    assertRefused(() -> space.cells(8, 4), "coarse to fine");
    assertRefused(() -> space.steps(4, 8), "Convergence.inTime");
    assertRefused(() -> space.meshes(Mesh.lShape(1)), "dimension");
    assertRefused(() -> space.exact((x, y, t) -> x), "(x, t)");
    assertRefused(() -> space.times(2), "from 0 to 1");
    assertRefused(() -> two.referenceCells(8).run(), "the reference = 8");
    assertRefused(() -> two.weight(t -> 0.55 - t).run(), "weight(0.6)");
    assertRefused(() -> two.exact("log(x - 1)").run(), "exact = NaN", "t = ");
    assertRefused(() -> two.reference(RADAU.solve(HEAT)), "the end of the reference");
    assertRefused(() -> two.reference(EULER.solve(HEAT, Output.at(1))).times(0.5).run(), "0.5");
    assertRefused(() -> Convergence.inTime(HEAT, Solver.adaptive(1)), "Solver.euler");
  }

  @Test
  void aStudyThatCannotFitIsRefusedBeforeItStarts() {
    Solver many = Solver.euler(TimeGrid.uniform(1, 1_000_000));
    assertRefused(
        () -> Convergence.inSpace(HEAT, many).cells(100_000).run(), "memory", "times(...)");
  }
}
