package org.fracplanck.bench;

import java.util.Arrays;
import org.fracplanck.analysis.Fit;
import org.fracplanck.analysis.FitResult;
import org.fracplanck.analysis.Observable;
import org.fracplanck.analysis.Observables;
import org.fracplanck.mesh.Mesh;
import org.fracplanck.model.Boundary;
import org.fracplanck.model.InitialData;
import org.fracplanck.model.Problem;
import org.fracplanck.particles.Ensemble;
import org.fracplanck.particles.Estimate;
import org.fracplanck.particles.Particles;
import org.fracplanck.solver.Output;
import org.fracplanck.solver.Solution;
import org.fracplanck.solver.Solver;
import tech.tablesaw.api.Table;

/** 100,000 particles against the finite elements, and fits to curves that particles made. */
final class ParticleBenchmarks {
  private static final int COUNT = 100_000;

  private ParticleBenchmarks() {}

  static void particles(Report report) {
    Problem doubleWell =
        Problem.on(Mesh.interval(-4, 4, 512))
            .alpha(0.75)
            .potential("x^4/4 - x^2/2 - x*cos(t)")
            .boundary(Boundary.zeroFlux())
            .initial(InitialData.delta(0));
    compare(report, "Example 2", doubleWell, 1, 5, 20);
    Problem ring =
        Problem.on(Mesh.annulus(0.3, 1, 0.025))
            .alpha(0.75)
            .force("cos(t)", "0")
            .boundary("outer", Boundary.zeroFlux())
            .boundary("inner", Boundary.absorbing())
            .initial(InitialData.delta(0.7, 0));
    compare(report, "Escape from a ring through its hole", ring, 0.05, 0.3, 2);
  }

  private static void compare(Report report, String name, Problem problem, double... times) {
    Timed<Ensemble> walk = Timed.once(() -> Particles.of(problem).count(COUNT).seed(1).run(times));
    Ensemble walkers = walk.result();
    Solution u =
        Solver.adaptive(times[times.length - 1]).tolerance(1e-5).solve(problem, Output.at(times));
    report.line("%s: particles less finite elements, in standard errors", name);
    report.line("%8s %10s %10s %10s %10s", "t", "survival", "mean", "variance", "P(x > 0.5)");
    double worst = 0;
    for (double t : times) {
      double[] gaps = {
        gap(walkers.survival(t), Observable.survival().at(u, t)),
        gap(walkers.mean(0, t), Observable.mean(0).at(u, t)),
        gap(walkers.variance(0, t), Observable.variance(0).at(u, t)),
        gap(walkers.probability("x > 0.5", t), Observable.probability("x > 0.5").at(u, t))
      };
      report.line("%8.2f %10.2f %10.2f %10.2f %10.2f", t, gaps[0], gaps[1], gaps[2], gaps[3]);
      worst = Math.max(worst, Arrays.stream(gaps).map(Math::abs).max().orElseThrow());
    }
    report.atMost(name + ", largest gap in standard errors", worst, 3);
    report.atMost(name + ", seconds for 100,000 particles", walk.seconds(), 10);
  }

  /** Between closed walls the survival is 1 without any error. */
  private static double gap(Estimate estimate, double expected) {
    return (estimate.value() - expected) / Math.max(estimate.standardError(), 1.0 / COUNT);
  }

  static void fit(Report report) {
    Problem channel =
        Problem.on(Mesh.interval(-1, 1, 64))
            .kappa(0.5)
            .force("-x")
            .boundary(Boundary.absorbing())
            .initial(InitialData.delta(0));
    double worstError = 0;
    double worstSeconds = 0;
    for (double alpha : new double[] {0.3, 0.5, 0.7, 0.9}) {
      Problem truth = channel.alpha(alpha);
      double[] times = Observables.logTimes(0.05, 20, 30);
      Table curve = Particles.of(truth).count(20_000).seed(1).run(times).table();
      Fit fit =
          Fit.of(truth)
              .free("alpha", 0.6)
              .free("kappa", 2)
              .data(Observable.survival(), curve, "t", "survival", "survival_error");
      Timed<FitResult> run = Timed.once(fit::run);
      report.line(
          "alpha = %.1f, kappa = 0.5: %s in %.2f s", alpha, run.result().summary(), run.seconds());
      worstError = Math.max(worstError, Math.abs(run.result().value("alpha") - alpha));
      worstSeconds = Math.max(worstSeconds, run.seconds());
    }
    report.atMost("largest error in alpha", worstError, 0.02);
    report.atMost("seconds for the slowest fit, the first being cold", worstSeconds, 5);
  }
}
