package org.fracplanck.solver.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.fracplanck.fem.Density;
import org.fracplanck.fem.internal.Samples;
import org.fracplanck.fem.internal.Semidiscrete;
import org.fracplanck.fem.internal.Space;
import org.fracplanck.math.internal.Blas;
import org.fracplanck.math.internal.Checks;
import org.fracplanck.model.Coefficient;
import org.fracplanck.model.Problem;

/** The limit of u as t → ∞. */
public final class SteadyState {
  /** Times at which a coefficient that takes t must give the same values. */
  private static final double[] TEST_TIMES = {
    1e-9, 1.1e-6, 1.3e-3, 0.17, 0.7, 1.9, 23, 2.9e3, 3.1e7
  };

  private final Semidiscrete system;
  private final Space space;
  private final double[] g;

  private SteadyState(Problem problem) {
    system = new Semidiscrete(problem);
    space = system.space();
    double[][] points = Probe.spread(problem.mesh());
    problem.force().forEach(component -> checkSteady("force", component, points));
    checkSteady("source", problem.source(), points);
    system
        .fixedValues()
        .groups()
        .forEach(w -> checkSteady("boundary value", w.value(), w.points()));
    g = system.operator().at(0, new double[space.mass().length]);
  }

  /** Solves for the limit. */
  public static Density of(Problem problem) {
    SteadyState state = new SteadyState(problem);
    double[] u = state.system.conditions().isClosed() ? state.closed() : state.open();
    if (Blas.firstNotFinite(u) >= 0) {
      throw GridRun.overflow(Double.POSITIVE_INFINITY);
    }
    return Density.ofUnknowns(problem.mesh(), state.space.unknowns(), u);
  }

  private static void checkSteady(String name, Coefficient coefficient, double[][] points) {
    Samples samples = new Samples(name, coefficient, points);
    double[] first = samples.at(0).clone();
    for (double t : TEST_TIMES) {
      if (!Arrays.equals(samples.unchecked(t), first)) {
        throw Checks.bad(
            name, coefficient, "the same at all times for a steady state", "Remove t from it.");
      }
    }
  }

  /** In the limit v = K(∞)·u, so G u = b / K(∞). */
  private double[] open() {
    double[] rhs = system.load().at(0, new double[space.size()]).clone();
    if (Blas.largest(rhs) > 0) {
      double limit = new Kernel(system.problem().memory()).limit();
      if (limit == 0) {
        throw noLimit("the mean waiting time is infinite. Use alpha = 1 or a tempered memory");
      }
      Blas.scale(1 / limit, rhs, rhs);
    }
    double[] u = new double[space.size()];
    system.fixedValues().write(0, u);
    return solveAround(u, rhs, space.unknowns().fixed());
  }

  /** Fixes the value where the density is greatest, so that nothing overflows, and rescales. */
  private double[] closed() {
    if (Blas.largest(system.load().at(0, new double[space.size()])) > 0) {
      throw noLimit("no mass can leave. Make a part of the boundary absorbing or reactive");
    }
    double slow = 1e-9 * Blas.largest(g) / Blas.largest(space.mass());
    double[] rough = system.inverse(slow, g, space.unknowns().fixed()).apply(space.weights());
    int peak =
        IntStream.range(0, rough.length)
            .boxed()
            .max(Comparator.comparingDouble(i -> rough[i]))
            .orElseThrow();
    boolean[] fixed = new boolean[rough.length];
    double[] u = new double[rough.length];
    fixed[peak] = true;
    u[peak] = 1;
    solveAround(u, new double[u.length], fixed);
    boolean hasInitial = !system.problem().missing().contains("initial");
    double mass = hasInitial ? Blas.dot(space.weights(), system.initial()) : 1;
    Blas.scale(mass / Blas.dot(space.weights(), u), u, u);
    return u;
  }

  /** Completes u, which holds the fixed values and zeros. */
  private double[] solveAround(double[] u, double[] rhs, boolean[] fixed) {
    Blas.add(-1, space.times(g, u), rhs);
    Blas.add(1, system.inverse(0, g, fixed).apply(rhs), u);
    return u;
  }

  private IllegalArgumentException noLimit(String reason) {
    return new IllegalArgumentException(
        "There is no steady state with the source "
            + system.problem().source()
            + ": "
            + reason
            + ", or remove the source.");
  }
}
