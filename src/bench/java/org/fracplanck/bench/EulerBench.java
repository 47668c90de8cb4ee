package org.fracplanck.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fracplanck.fem.Density;
import org.fracplanck.model.Problem;
import org.fracplanck.solver.Output;
import org.fracplanck.solver.Solver;
import org.fracplanck.solver.TimeGrid;

/** The article's reference runs, and its whole notebook, beside the direct sum in NumPy. */
final class EulerBench {
  private static final int CELLS = 512;
  private static final int STEPS = 10_000;
  private static final double[] ALPHAS = {0.25, 0.5, 0.75};

  private EulerBench() {}

  static void run(Report report) throws IOException, InterruptedException {
    JsonNode peer = Peer.python("direct_sum.py", CELLS, STEPS, ALPHAS[0], ALPHAS[1], ALPHAS[2]);
    double baseline = 0;
    for (int i = 0; i < ALPHAS.length; i++) {
      compare(report, ALPHAS[i], peer.get(i));
      baseline += peer.get(i).get("seconds").doubleValue();
    }
    growth(report);
    double notebook = Math.min(notebookSeconds(report), notebookSeconds(report));
    report.line("paper.ipynb %.1f s; NumPy's three reference runs %.1f s", notebook, baseline);
    report.atMost("the whole notebook over NumPy's three runs", notebook / baseline, 1);
  }

  private static void compare(Report report, double alpha, JsonNode peer) {
    Problem problem = Examples.step(CELLS, alpha);
    Problem withLambda = problem.force((x, t) -> -x + Math.sin(t));
    Timed<Density> formula = Timed.best(6, () -> solve(problem, STEPS));
    Timed<Density> lambda = Timed.best(6, () -> solve(withLambda, STEPS));
    double seconds = peer.get("seconds").doubleValue();
    Density theirs = Density.of(problem.mesh(), Peer.numbers(peer.get("values")));
    report.line(
        "alpha %.2f: NumPy %.2f s, formula %.3f s, lambda %.3f s",
        alpha, seconds, formula.seconds(), lambda.seconds());
    report.atMost("relative difference", formula.result().distance(theirs) / theirs.l2Norm(), 1e-8);
    report.atLeast("times faster with a formula", seconds / formula.seconds(), 25);
    report.atLeast("times faster with a lambda", seconds / lambda.seconds(), 15);
  }

  private static void growth(Report report) {
    Problem problem = Examples.step(CELLS, 0.5);
    double few = Timed.best(4, () -> solve(problem, STEPS)).seconds();
    double many = Timed.best(3, () -> solve(problem, 10 * STEPS)).seconds();
    report.atMost("time for ten times the steps", many / few, 12);
    heldMegabytes(problem, STEPS); // The first call also holds what it loads.
    double held = heldMegabytes(problem, STEPS);
    double heldForMore = heldMegabytes(problem, 10 * STEPS);
    report.line("memory in use at the last step: %.2f MB, and %.2f MB", held, heldForMore);
    // The shortest step is a hundredth as long, which takes a dozen more exponentials.
    report.atMost("further megabytes for ten times the steps", heldForMore - held, 0.1);
  }

  /** The force is called during the solve, and so can look at the heap while all is in use. */
  private static double heldMegabytes(Problem problem, int steps) {
    double[] atEnd = {0};
    Problem watching =
        problem.force(
            (x, t) -> {
              atEnd[0] = t == 1 && atEnd[0] == 0 ? usedMegabytes() : atEnd[0];
              return -x + t;
            });
    double before = usedMegabytes();
    solve(watching, steps);
    return atEnd[0] - before;
  }

  private static double usedMegabytes() {
    System.gc();
    return ManagementFactory.getMemoryPoolMXBeans().stream()
            .filter(pool -> pool.getType() == MemoryType.HEAP)
            .mapToLong(pool -> pool.getCollectionUsage().getUsed())
            .sum()
        / 1e6;
  }

  private static Density solve(Problem problem, int steps) {
    TimeGrid grid = TimeGrid.graded(1, steps, 1 / problem.alpha());
    return Solver.euler(grid).solve(problem, Output.at(1)).at(1);
  }

  private static double notebookSeconds(Report report) throws IOException, InterruptedException {
    Process paper =
        new ProcessBuilder("./fracplanck", "paper", "--out", report.file("paper").toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    String output = new String(paper.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    Matcher took = Pattern.compile("The notebook took ([0-9.]+) s").matcher(output);
    if (paper.waitFor() != 0 || !took.find()) {
      throw new IOException("./fracplanck paper failed; its message is above.");
    }
    return Double.parseDouble(took.group(1));
  }
}
