package org.fracplanck.solver;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.fracplanck.solver.Problems.atEnd;
import static org.fracplanck.solver.Problems.relativeError;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.fracplanck.fem.Density;
import org.fracplanck.math.MittagLeffler;
import org.fracplanck.mesh.Mesh;
import org.fracplanck.model.Boundary;
import org.fracplanck.model.InitialData;
import org.fracplanck.model.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The adaptive solver against the solution that is exact in time, on the same mesh. */
class ToleranceTest {
  private static final int CELLS = 24;
  private static final double[] TOLERANCES = {1e-3, 1e-5, 1e-8, 1e-10};

  /** Without a force, the sines at the nodes are the eigenvectors. */
  private static Density exact(Problem problem, double t) {
    double h = problem.mesh().cellSize();
    double kappa = problem.kappa().value(0, 0, 0, 0);
    double[] start = Density.initial(problem).values();
    double[] u = new double[CELLS + 1];
    for (int m = 1; m < CELLS; m++) {
      double angle = PI * m / CELLS;
      double eigenvalue = 12 * pow(sin(angle / 2) / h, 2) / (2 + cos(angle));
      double amplitude = 0;
      for (int j = 1; j < CELLS; j++) {
        amplitude += 2 * start[j] * sin(angle * j) / CELLS;
      }
      amplitude *=
          MittagLeffler.value(problem.alpha(), -kappa * eigenvalue * pow(t, problem.alpha()));
      for (int j = 1; j < CELLS; j++) {
        u[j] += amplitude * sin(angle * j);
      }
    }
    return Density.of(problem.mesh(), u);
  }

  private static void assertWithin(Solution u, Problem problem, double t, double tolerance) {
    Density exact = exact(problem, t);
    double floor = 1e-13 * Density.initial(problem).l2Norm();
    assertThat(u.at(t).distance(exact))
        .as("%s, tolerance %s, t = %s", problem, tolerance, t)
        .isLessThan(3 * tolerance * exact.l2Norm() + floor);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.05, 0.3, 0.75, 0.99, 1})
  void holdsAtEveryOutputTime(double alpha) {
    for (InitialData data :
        List.of(InitialData.step(0.7, 2), InitialData.delta(1), InitialData.random(5))) {
      Problem problem =
          Problem.on(Mesh.interval(0, PI, CELLS))
              .alpha(alpha)
              .boundary(Boundary.absorbing())
              .initial(data);
      for (double end : new double[] {1e-6, 1, 40, 1e8}) {
        for (double tolerance : TOLERANCES) {
          double[] times = {1e-4 * end, 0.37 * end, end};
          Solution u = Solver.adaptive(end).tolerance(tolerance).solve(problem, Output.at(times));
          for (double t : times) {
            assertWithin(u, problem, t, tolerance);
          }
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"0.1, 1e-4", "0.6, 1e-6", "0.9, 1e-10", "1, 1e-8"})
  void holdsBetweenTheStepsInSiUnits(double alpha, double tolerance) {
    Problem cell =
        Problem.on(Mesh.interval(0, 1e-5, CELLS))
            .alpha(alpha)
            .kappa(1e-13)
            .boundary(Boundary.absorbing())
            .initial(InitialData.delta(3e-6));
    Solution u = Solver.adaptive(3600).tolerance(tolerance).solve(cell);
    for (double t = u.earliest(); t < 3600; t *= 1.37) {
      assertWithin(u, cell, t, tolerance);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0.05, 50*sin(1e4*t)*exp(-1e3*t)",
    "0.05, 5*t^0.1",
    "0.25, 30*tanh(1e4*t)",
    "0.3, 5*sin(60*t)",
    "0.6, -x + 0.001*sin(300*t)",
    "0.9, 30*exp(-((t - 0.6)/0.003)^2)"
  })
  void holdsUnderAForceThatTheFirstStepsCouldMiss(double alpha, String force) {
    Problem problem = Problems.STEP.mesh(Mesh.interval(0, PI, 16)).alpha(alpha).force(force);
    double[] early = TimeGrid.geometric(1e-80, 1e-5, 400).levels();
    double[] late = Arrays.copyOfRange(TimeGrid.graded(1, 2000, 2).levels(), 7, 2001);
    TimeGrid grid =
        TimeGrid.of(DoubleStream.concat(Arrays.stream(early), Arrays.stream(late)).toArray());
    Density reference = atEnd(Solver.radau(grid).stages(5), problem);
    for (double tolerance : new double[] {1e-3, 1e-7}) {
      Density u = atEnd(Solver.adaptive(1).tolerance(tolerance), problem);
      assertThat(relativeError(u, reference)).isLessThan(10 * tolerance);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 1e-2})
  void holdsAfterAPulseOnAWall(double width) {
    Problem empty = Problems.STEP.alpha(0.1).force("0").initial(InitialData.of("0"));
    // A short pulse acts like the derivative of a step, up to the square of its width.
    Solution on =
        Solver.radau(TimeGrid.geometric(1e-12, 1, 600))
            .stages(5)
            .solve(empty.boundary("left", Boundary.prescribed(1)));
    Density expected = on.timeDerivative(1 - width / 2).times(width);
    Problem pulse = empty.boundary("left", Boundary.prescribed("if(t < " + width + ", 1, 0)"));
    assertThat(relativeError(atEnd(Solver.adaptive(1).tolerance(1e-4), pulse), expected))
        .isLessThan(1e-3);
  }

  @Test
  void findsACuspFromWhichTheSolutionStarts() {
    Problem late =
        Problems.STEP
            .initial(InitialData.of("0"))
            .boundary("left", Boundary.prescribed("sqrt(max(0, t - 0.5))"));
    Density told = atEnd(Solver.adaptive(1).tolerance(1e-9).switchingTimes(0.5), late);
    assertThat(relativeError(atEnd(Solver.adaptive(1), late), told)).isLessThan(1e-5);
  }

  @Test
  void holdsInThePlaneAndForTinyData() {
    Problem plane =
        Problem.on(Mesh.rectangle(0, 1, 0, 1, 6, 6))
            .alpha(0.4)
            .force("3*sin(4*t) - y", "x")
            .boundary(Boundary.absorbing())
            .initial(InitialData.of("1e-200*if(x < 0.5, 1, 0)"));
    Density reference =
        atEnd(Solver.radau(TimeGrid.graded(2, 150, 4)).stages(5), plane).times(1e200);
    for (double tolerance : new double[] {1e-4, 1e-9}) {
      Density u = atEnd(Solver.adaptive(2).tolerance(tolerance), plane).times(1e200);
      assertThat(relativeError(u, reference)).isLessThan(tolerance);
    }
  }

  @Test
  void keepsAWaveThatTravelsForManyPeriods() {
    Problem ring =
        Problem.on(Mesh.interval(0, 1, CELLS))
            .alpha(1)
            .kappa(1e-4)
            .force("1")
            .boundary(Boundary.periodic())
            .initial(InitialData.of("sin(2*pi*x)"));
    Density reference = atEnd(Solver.radau(TimeGrid.uniform(200, 2000)).stages(5), ring);
    assertThat(reference.l2Norm()).isGreaterThan(0.1);
    assertThat(relativeError(atEnd(Solver.adaptive(200).tolerance(1e-3), ring), reference))
        .isLessThan(1e-2);
  }

  @Test
  void takesAnOutputAtTheShortestTime() {
    Solution u = Solver.adaptive(1).solve(Problems.STEP.alpha(1).force(0), Output.at(1e-200, 1));
    assertThat(relativeError(u.at(1e-200), Density.initial(Problems.STEP))).isLessThan(1e-12);
    assertThat(relativeError(u.at(1), atEnd(Solver.adaptive(1), Problems.STEP.alpha(1).force(0))))
        .isLessThan(1e-6);
  }

  @Test
  void needsFewSteps() {
    Problem example = Problems.STEP.mesh(Mesh.interval(0, PI, 512)).force("-x");
    assertThat(Solver.adaptive(1).solve(example, Output.at(1)).steps()).isLessThan(30);
    assertThat(
            Solver.adaptive(20).tolerance(1e-8).solve(Problems.DOUBLE_WELL, Output.at(20)).steps())
        .isLessThan(200);
  }
}
