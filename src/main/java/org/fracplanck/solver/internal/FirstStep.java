package org.fracplanck.solver.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.fracplanck.fem.internal.Samples;
import org.fracplanck.fem.internal.Semidiscrete;
import org.fracplanck.math.internal.Blas;

/** The first step of a phase. It jumps over the start of the layer, which L-stability damps. */
final class FirstStep {
  /** Below this order, waves that the force carries along die within a period or two. */
  private static final double ORDER_WITH_WAVES = 0.7;

  private final Kernel kernel;
  private final double tolerance;
  private final double leastKappa;
  private final List<Samples> force;

  FirstStep(Semidiscrete system, Kernel kernel, double tolerance) {
    this.kernel = kernel;
    this.tolerance = tolerance;
    leastKappa =
        IntStream.range(0, system.space().mesh().cellCount())
            .mapToDouble(system::kappa)
            .min()
            .orElseThrow();
    double[][] points = Probe.spread(system.space().mesh());
    force = system.problem().force().stream().map(f -> new Samples("force", f, points)).toList();
  }

  /** Returns the shortest step from t whose stages are still clear of rounding. */
  static double shortest(double t) {
    return Math.max(1e-270, 4096 * Math.ulp(t));
  }

  /** Returns the step for a phase that starts at t and is first looked at after a lag. */
  double length(double t, double lag) {
    double k = lag * Math.sqrt(tolerance) / 4;
    if (carriesWaves(k)) {
      double speed = 0;
      for (Samples component : force) {
        speed = Math.max(speed, Blas.largest(component.at(t + k)));
      }
      // A wave that the step cannot follow must be short enough for diffusion to erase it.
      double erased = Math.sqrt(leastKappa * kernel.integral(lag)) / 4;
      while (carriesWaves(k) && k > shortest(t) && speed * kernel.integral(k) > erased) {
        k /= 4;
      }
    }
    return Math.max(k, shortest(t));
  }

  private boolean carriesWaves(double k) {
    return kernel.greatestAlpha() > ORDER_WITH_WAVES || k * kernel.tempering() > 1;
  }
}
