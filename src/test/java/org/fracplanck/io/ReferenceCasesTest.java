package org.fracplanck.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import org.fracplanck.fem.Density;
import org.fracplanck.solver.Solution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReferenceCasesTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "euler-step", "euler-double-well", "plane-euler", "adaptive-step", "adaptive-double-well",
        "adaptive-kappa-source", "adaptive-tempered", "adaptive-two-terms", "plane-adaptive",
            "space-adaptive"
      })
  void agreesWithAnIndependentSolver(String name) throws IOException {
    Solution solution = Scenario.read(Samples.resource("reference/" + name + ".json")).solve();
    double limit = name.contains("euler") ? 1e-7 : 1e-6;
    List<String> rows = Files.readAllLines(Samples.resource("reference/" + name + ".csv"));
    assertThat(rows).hasSizeGreaterThan(25);
    for (String row : rows.subList(2, rows.size())) {
      double[] cells = Arrays.stream(row.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
      Density u = solution.at(cells[0]);
      assertThat(u.value(Arrays.copyOfRange(cells, 1, cells.length - 1)))
          .as(row)
          .isCloseTo(cells[cells.length - 1], within(limit * u.max()));
    }
  }
}
