package org.fracplanck.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.fracplanck.fem.Density;
import org.fracplanck.mesh.Mesh;
import org.fracplanck.model.Boundary;
import org.fracplanck.model.InitialData;
import org.fracplanck.model.Problem;
import org.fracplanck.solver.Output;
import org.fracplanck.solver.Solver;
import org.fracplanck.solver.TimeGrid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Step data whose edges cut the cells, in two and three dimensions. */
class SeriesConvergenceTest {
  private static final double END = 0.1;

  @Test
  void secondOrderOnARectangle() {
    Problem problem = step(2).boundary(Boundary.absorbing()).boundary("left", Boundary.zeroFlux());
    assertThat(rate(problem, 24)).isCloseTo(2, within(0.1));
  }

  @Test
  void secondOrderInABox() {
    assertThat(rate(step(3).boundary(Boundary.absorbing()), 10)).isCloseTo(2, within(0.1));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void bothSolversKeepTheMassUnderAForceThatRotates(int dimension) {
    Problem closed = step(dimension).boundary(Boundary.zeroFlux());
    Problem problem =
        dimension == 2
            ? closed.force("-4*y*cos(t)", "4*x")
            : closed.force("-4*y*cos(t)", "4*x", "-z");
    double mass = 0.52 * 0.44 * (dimension == 2 ? 1 : 0.61);
    for (Solver solver :
        new Solver[] {
          Solver.adaptive(2).tolerance(1e-3), Solver.euler(TimeGrid.graded(2, 30, 2))
        }) {
      var u = solver.solve(problem);
      for (double t : u.times()) {
        assertThat(u.at(t).mass() / mass).isCloseTo(1, within(1e-10));
      }
    }
  }

  private static Problem step(int dimension) {
    Problem problem =
        dimension == 2
            ? Problem.on(Mesh.rectangle(0, 1, 0, 1, 16, 16))
                .initial(InitialData.step(0.21, 0.73, 0.33, 0.77))
            : Problem.on(Mesh.box(0, 1, 0, 1, 0, 1, 6, 6, 6))
                .initial(InitialData.step(0.21, 0.73, 0.33, 0.77, 0.13, 0.74));
    return problem.alpha(0.6);
  }

  private static double rate(Problem problem, int cells) {
    Exact exact = Exact.of(problem);
    return Math.log(error(problem, exact, cells) / error(problem, exact, 2 * cells)) / Math.log(2);
  }

  private static double error(Problem problem, Exact exact, int cells) {
    Problem refined = problem.mesh(problem.mesh().withCells(cells));
    Density u = Solver.adaptive(END).tolerance(1e-5).solve(refined, Output.at(END)).at(END);
    return u.mesh().dimension() == 2
        ? u.distance((x, y) -> exact.value(x, y, END))
        : u.distance((x, y, z) -> exact.value(x, y, z, END));
  }
}
