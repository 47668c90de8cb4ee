package org.fracplanck.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fracplanck.plot.Figure;
import org.fracplanck.plot.Plots;
import org.fracplanck.solver.Solution;

/** The pictures of a run: the density, and its mass, mean and variance against time. */
final class Pictures {
  static final String DENSITY = "density.png";
  static final String OBSERVABLES = "observables.png";

  private static final List<String> AXES = List.of("x", "y", "z");
  private static final int MOST_MARKED = 20;

  /** Evenly spaced output times span less than this ratio, unless there are very many. */
  private static final double WIDE_SPAN = 300;

  private Pictures() {}

  static void draw(Solution solution, Moments moments, Path folder) {
    Plots.profiles(solution).save(folder.resolve(DENSITY));
    int dimension = solution.mesh().dimension();
    Plots.panels(
            curve(moments, "mass").yLabel("mass"),
            alongAxes(moments, "mean", dimension),
            alongAxes(moments, "variance", dimension))
        .save(folder.resolve(OBSERVABLES));
  }

  private static Figure alongAxes(Moments moments, String quantity, int dimension) {
    Figure curves =
        IntStream.range(0, dimension)
            .mapToObj(axis -> curve(moments, quantity + "_" + AXES.get(axis)))
            .reduce(Figure::with)
            .orElseThrow()
            .yLabel(quantity);
    return dimension == 1
        ? curves
        : curves.legend(AXES.subList(0, dimension).toArray(new String[0]));
  }

  private static Figure curve(Moments moments, String column) {
    double[] times = moments.column("t");
    Figure line = Plots.line(times, moments.column(column)).xLabel("t");
    Figure curve = times.length <= MOST_MARKED ? line.marked() : line;
    double[] positive = Arrays.stream(times).filter(t -> t > 0).toArray();
    boolean wide =
        positive.length > 1
            && positive[positive.length - 1] / positive[0] > Math.max(WIDE_SPAN, 2 * times.length);
    return wide ? curve.logX() : curve;
  }
}
