package org.fracplanck.analysis;

import static java.lang.Math.E;
import static java.lang.Math.PI;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.fracplanck.mesh.Mesh;
import org.fracplanck.model.Boundary;
import org.fracplanck.model.InitialData;
import org.fracplanck.model.Problem;
import org.fracplanck.model.Projection;
import org.fracplanck.solver.Solver;
import org.fracplanck.solver.TimeGrid;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tech.tablesaw.api.Table;

/** The article's Example 1 at its full size. */
class ArticleErrorsTest {
  private static final InitialData STEP = InitialData.step(PI / 4, 3 * PI / 4);

  @ParameterizedTest
  @CsvSource({"0.25, 24", "0.5, 0", "0.75, 24"})
  void bothTablesAndTheErrorHistoryComeOut(double alpha, int historyRows) throws IOException {
    Problem problem =
        Problem.on(Mesh.interval(0, PI, 8))
            .alpha(alpha)
            .force("-x + sin(t)")
            .boundary(Boundary.absorbing());
    Study projected = plan(problem.initial(STEP)).referenceCells(512).run();
    Study interpolated =
        plan(problem.initial(STEP.projection(Projection.NODAL)))
            .reference(projected.reference().orElseThrow())
            .run();
    assertTable(projected, rows("weighted-errors.csv", "l2," + alpha + ","));
    assertTable(interpolated, rows("weighted-errors.csv", "nodal," + alpha + ","));
    Table history = projected.history();
    List<String[]> rows = rows("error-history.csv", alpha + ",");
    assertThat(rows).hasSize(historyRows);
    for (String[] row : rows) {
      int level = Integer.parseInt(row[2]);
      assertThat(history.doubleColumn("t").getDouble(level))
          .isCloseTo(Double.parseDouble(row[3]), withinPercentage(1e-7));
      assertThat(history.doubleColumn((Integer.parseInt(row[1]) + 1) + " cells").getDouble(level))
          .isCloseTo(Double.parseDouble(row[4]), withinPercentage(1e-4));
    }
  }

  private static Convergence plan(Problem problem) {
    double alpha = problem.alpha();
    return Convergence.inSpace(problem, Solver.euler(TimeGrid.graded(1, 10_000, 1 / alpha)))
        .cells(8, 16, 32, 64)
        .weight(t -> Math.pow(t, 0.75 * alpha) / Math.sqrt(Math.log(E * E + 1 / t)));
  }

  private static void assertTable(Study study, List<String[]> rows) {
    assertThat(rows).hasSize(4);
    for (int run = 0; run < rows.size(); run++) {
      assertThat(study.errors()[run])
          .isCloseTo(Double.parseDouble(rows.get(run)[3]), withinPercentage(1e-4));
      if (run > 0) {
        assertThat(study.rates()[run])
            .isCloseTo(Double.parseDouble(rows.get(run)[4]), within(6e-5));
      }
    }
  }

  private static List<String[]> rows(String file, String start) throws IOException {
    try (InputStream in = ArticleErrorsTest.class.getResourceAsStream(file)) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> line.startsWith(start))
          .map(line -> line.split(",", -1))
          .toList();
    }
  }
}
