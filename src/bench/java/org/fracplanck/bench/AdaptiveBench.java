package org.fracplanck.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.fracplanck.fem.Density;
import org.fracplanck.io.Tables;
import org.fracplanck.model.Problem;
import org.fracplanck.plot.Plots;
import org.fracplanck.solver.Output;
import org.fracplanck.solver.Solution;
import org.fracplanck.solver.Solver;
import org.fracplanck.solver.TimeGrid;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** Error against time for the adaptive solver, the euler scheme and pycaputo. */
final class AdaptiveBench {
  private record Point(String method, int steps, double seconds, double error) {}

  private static final int CELLS = 512;
  private static final double ALPHA = 0.5;
  private static final String ADAPTIVE = "adaptive";

  /** The set-up runs once in a solve, so the compiler needs thousands of them to reach it. */
  private static final int WARM_UP_SOLVES = 3000;

  private final Problem problem = Examples.step(CELLS, ALPHA).force("-x");
  private final Density reference = reference(problem, TimeGrid.geometric(1e-12, 1, 400));
  private final List<Point> points = new ArrayList<>();

  private AdaptiveBench() {}

  static void run(Report report) throws IOException, InterruptedException {
    AdaptiveBench bench = new AdaptiveBench();
    bench.measure();
    bench.tabulate(report);
    bench.judge(report);
    doubleWell(report);
  }

  private static Density reference(Problem problem, TimeGrid grid) {
    return Solver.radau(grid).stages(5).solve(problem, Output.at(grid.end())).at(grid.end());
  }

  private void measure() throws IOException, InterruptedException {
    Timed.best(WARM_UP_SOLVES, () -> Solver.adaptive(1).solve(problem, Output.at(1)));
    for (int digits = 3; digits <= 11; digits++) {
      time(ADAPTIVE, Solver.adaptive(1).tolerance(Math.pow(10, -digits)), 20);
    }
    for (int steps = 100; steps <= 100_000; steps *= 10) {
      time("euler", Solver.euler(TimeGrid.graded(1, steps, 1 / ALPHA)), 3);
    }
    for (JsonNode run : Peer.python("caputo_peer.py", CELLS, ALPHA)) {
      Density theirs = Density.of(problem.mesh(), Peer.numbers(run.get("values")));
      add(
          run.get("method").asText(),
          run.get("steps").asInt(),
          run.get("seconds").asDouble(),
          theirs);
    }
  }

  private void time(String method, Solver solver, int runs) {
    Timed<Solution> run = Timed.best(runs, () -> solver.solve(problem, Output.at(1)));
    add(method, run.result().steps(), run.seconds(), run.result().at(1));
  }

  private void add(String method, int steps, double seconds, Density u) {
    points.add(new Point(method, steps, seconds, u.distance(reference) / reference.l2Norm()));
  }

  private void tabulate(Report report) {
    Table table =
        Table.create(
            "Work and precision",
            StringColumn.create("method", points.stream().map(Point::method)),
            IntColumn.create("steps", points.stream().mapToInt(Point::steps)),
            DoubleColumn.create("seconds", points.stream().mapToDouble(Point::seconds)),
            DoubleColumn.create("error", points.stream().mapToDouble(Point::error)));
    for (Point p : points) {
      report.line(
          "%-34s %7d steps %9.5f s  error %.1e", p.method(), p.steps(), p.seconds(), p.error());
    }
    Tables.save(table, report.file("work-precision.csv"));
    Plots.linesBy(table, "seconds", "error", "method")
        .logX()
        .logY()
        .marked()
        .yLabel("relative L2 error at t = 1")
        .save(report.file("work-precision.png"));
  }

  private void judge(Report report) {
    Point peer = fastest("pycaputo", 1e-5);
    report.line("pycaputo's fastest run to 1e-5: %s", peer);
    report.atMost("steps to 1e-6", fastest(ADAPTIVE, 1e-6).steps(), 60);
    report.atLeast("times faster to 1e-6", peer.seconds() / fastest(ADAPTIVE, 1e-6).seconds(), 50);
    report.atLeast(
        "times faster to 1e-10", peer.seconds() / fastest(ADAPTIVE, 1e-10).seconds(), 10);
  }

  private Point fastest(String method, double error) {
    return points.stream()
        .filter(point -> point.method().startsWith(method) && point.error() <= error)
        .min(Comparator.comparingDouble(Point::seconds))
        .orElseThrow(() -> new IllegalStateException(method + " does not reach " + error));
  }

  private static void doubleWell(Report report) {
    Problem well = Examples.doubleWell();
    Density exact = reference(well, TimeGrid.graded(20, 2000, 4));
    Solution u = Solver.adaptive(20).tolerance(1e-8).solve(well, Output.at(20));
    report.atMost("the double well's error", u.at(20).distance(exact) / exact.l2Norm(), 1e-8);
    report.atMost("its steps", u.steps(), 400);
  }
}
