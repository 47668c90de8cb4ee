package org.fracplanck.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fracplanck.solver.Problems.atEnd;
import static org.fracplanck.solver.Problems.relativeError;

import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import org.fracplanck.fem.Density;
import org.fracplanck.fem.internal.Semidiscrete;
import org.fracplanck.mesh.Mesh;
import org.fracplanck.model.Boundary;
import org.fracplanck.model.Discretisation;
import org.fracplanck.model.InitialData;
import org.fracplanck.model.Problem;

/** Laws that hold for every problem, on random ones in one, two and three dimensions. */
@PropertyDefaults(tries = 30, shrinking = ShrinkingMode.OFF)
class InvariantsTest {
  private static Mesh mesh(SplittableRandom random) {
    return switch (random.nextInt(4)) {
      case 0 -> Mesh.rectangle(0, 1, 0, 2, 3 + random.nextInt(4), 3 + random.nextInt(4));
      case 1 -> Mesh.box(0, 1, 0, 1, 0, 1, 3, 2, 3);
      default -> Mesh.nodes(increasing(random, 4 + random.nextInt(30), 3));
    };
  }

  private static double[] increasing(SplittableRandom random, int count, double decades) {
    double[] sums = random.doubles(count).map(r -> Math.pow(10, -decades * r)).toArray();
    sums[0] = 0;
    Arrays.parallelPrefix(sums, Double::sum);
    return sums;
  }

  private static Problem problem(SplittableRandom random, double strength) {
    Mesh mesh = mesh(random);
    String[] force = new String[mesh.dimension()];
    Arrays.setAll(force, axis -> strength * random.nextDouble(-1, 1) + "*cos(3*t + 2*x)");
    return Problem.on(mesh)
        .alpha(random.nextDouble(0.05, 1))
        .kappa("1 + x/2")
        .force(force)
        .boundary(random.nextBoolean() ? Boundary.zeroFlux() : Boundary.periodic())
        .initial(InitialData.random(random.nextLong()));
  }

  private static EulerSolver euler(SplittableRandom random) {
    return Solver.euler(TimeGrid.of(increasing(random, 25, 6)));
  }

  /** The solvers hold the mass against rounding, so the matrices are checked as well. */
  @Property(seed = "1")
  void massIsConserved(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Problem problem =
        problem(random, 2)
            .discretisation(
                random.nextBoolean() ? Discretisation.GALERKIN : Discretisation.POSITIVE);
    Semidiscrete system = new Semidiscrete(problem);
    double[] g = system.operator().at(0.3, new double[system.space().mass().length]);
    double[] moved = system.space().times(g, system.initial());
    assertThat(Arrays.stream(moved).sum())
        .isCloseTo(0, within(1e-13 * Arrays.stream(moved).map(Math::abs).sum()));
    Solver solver = random.nextBoolean() ? euler(random) : Solver.adaptive(1).tolerance(1e-3);
    assertThat(atEnd(solver, problem).mass() / Density.initial(problem).mass())
        .isCloseTo(1, within(1e-13));
  }

  @Property(seed = "2")
  void theSolutionIsLinearInItsData(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Problem first =
        problem(random, 2).boundary(Boundary.reactive(1)).boundary("left", Boundary.absorbing());
    Problem second = first.initial(InitialData.random(seed));
    Solver solver = random.nextBoolean() ? euler(random) : Solver.radau(euler(random).grid());
    double[] combined = Density.initial(first).minus(Density.initial(second).times(3)).values();
    Density expected = atEnd(solver, first).minus(atEnd(solver, second).times(3));
    assertThat(relativeError(atEnd(solver, first.initial(InitialData.values(combined))), expected))
        .isLessThan(1e-7);
  }

  @Property(seed = "3")
  void theFastHistoryIsTheDirectSum(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Problem problem = problem(random, 2);
    EulerSolver solver = euler(random);
    assertThat(
            relativeError(atEnd(solver, problem), atEnd(solver.history(History.DIRECT), problem)))
        .isLessThan(1e-9);
  }

  @Property(seed = "4")
  void thePositiveDiscretisationIsNeverNegative(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Problem problem =
        problem(random, Math.pow(10, random.nextDouble(0, 6)))
            .discretisation(Discretisation.POSITIVE);
    problem = problem.initial(InitialData.delta(problem.mesh().data().cellCentre(1)));
    Solution u = euler(random).solve(problem);
    for (double t : u.times()) {
      assertThat(u.at(t).min()).isNotNegative();
      assertThat(u.at(t).mass()).isCloseTo(1, within(1e-13));
    }
  }
}
