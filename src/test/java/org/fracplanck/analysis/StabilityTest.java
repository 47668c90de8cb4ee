package org.fracplanck.analysis;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import org.fracplanck.math.MittagLeffler;
import org.fracplanck.mesh.Mesh;
import org.fracplanck.model.Boundary;
import org.fracplanck.model.Discretisation;
import org.fracplanck.model.InitialData;
import org.fracplanck.model.Problem;
import org.fracplanck.solver.Solver;
import org.fracplanck.solver.TimeGrid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class StabilityTest {
  private static final Problem LINE =
      Problem.on(Mesh.interval(0, PI, 16)).alpha(0.5).boundary(Boundary.absorbing());

  /** The constants are those of an independent NumPy implementation with the direct history sum. */
  @ParameterizedTest
  @CsvSource({
    "0.25, 1.5003",
    "0.5, 1.5139",
    "0.75, 1.5347",
    "0.9, 1.5786",
    "0.99, 1.6539",
    "1, 1.6635"
  })
  void theDoubleWellStaysStableUpToNormalDiffusion(double alpha, double constant) {
    var well =
        Problem.on(Mesh.interval(-4, 4, 64))
            .alpha(alpha)
            .force("x - x^3 + cos(t)")
            .boundary(Boundary.zeroFlux());
    assertThat(Stability.of(well, Solver.euler(TimeGrid.graded(20, 400, 2))).constant())
        .isCloseTo(constant, within(5e-5));
  }

  @Test
  void theFirstExampleNeverGrows() {
    var stability =
        Stability.of(LINE.force("-x + sin(t)"), Solver.euler(TimeGrid.graded(1, 50, 2)));
    assertThat(stability.constant()).isEqualTo(1);
    assertThat(stability.worstTime()).isZero();
    assertThat(stability.table().rowCount()).isEqualTo(51);
  }

  @Test
  void withoutAForceTheNormIsTheDecayOfTheFirstModeWhateverTheSourceAndBoundaryValues() {
    var driven = LINE.source("1").boundary("left", Boundary.prescribed(3));
    var table = Stability.of(driven, Solver.adaptive(4).tolerance(1e-8), 0.25, 4).table();
    double h = PI / 16;
    double eigenvalue = 6 / (h * h) * (1 - Math.cos(h)) / (2 + Math.cos(h));
    assertThat(table.doubleColumn("norm").asDoubleArray())
        .containsExactly(
            new double[] {
              1,
              MittagLeffler.value(0.5, -eigenvalue / 2),
              MittagLeffler.value(0.5, -2 * eigenvalue)
            },
            within(1e-7));
  }

  @ParameterizedTest
  @EnumSource(Discretisation.class)
  void theWorstInitialDataReachesTheConstantOnAPeriodicSquare(Discretisation discretisation) {
    var torus =
        Problem.on(Mesh.rectangle(0, 2 * PI, 0, 2 * PI, 5, 5))
            .alpha(0.8)
            .force("2*sin(x + t)", "cos(y)")
            .boundary(Boundary.periodic())
            .discretisation(discretisation);
    var solver = Solver.euler(TimeGrid.uniform(1, 8));
    var stability = Stability.of(torus, solver);
    var u = solver.solve(torus.initial(InitialData.values(stability.worstInitial().values())));
    assertThat(stability.constant()).isGreaterThan(1.1);
    assertThat(u.at(stability.worstTime()).l2Norm()).isCloseTo(stability.constant(), within(1e-8));
  }

  @Test
  void statesItsSizeLimit() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Stability.of(LINE.mesh(Mesh.interval(0, 1, 1202)), Solver.adaptive(1)))
        .withMessageContaining("1201")
        .withMessageContaining("1200");
  }
}
