package org.fracplanck.plot;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.knowm.xchart.internal.chartpart.Chart;
import tech.tablesaw.api.Table;

/**
 * Makes a {@link Figure} in one call. Axis 0 is x, 1 is y and 2 is z. Titles, labels, ranges and
 * logarithmic axes are set on the figure.
 */
public final class Plots {
  private Plots() {}

  /** Draws columns of a table against one of them; with none named, all other numeric columns. */
  public static Figure lines(Table table, String x, String... y) {
    return TablePlots.lines(table, x, y);
  }

  /** Draws one curve for each value in the group column of a tidy table, such as a sweep's. */
  public static Figure linesBy(Table table, String x, String y, String group) {
    return TablePlots.linesBy(table, x, y, group);
  }

  /** Draws the line through the points, in their order, with a gap at each NaN or infinity. */
  public static Figure line(double[] x, double[] y) {
    return Lines.figure(List.of(Series.of("", x, y)), "x", "y");
  }

  /** Draws a marker at each point, and no line. */
  public static Figure points(double[] x, double[] y) {
    return Lines.figure(List.of(Series.of("", x, y).styled(Pen.Style.POINTS)), "x", "y");
  }

  /** Draws a function from about 1000 samples, which suit a linear or a logarithmic x axis. */
  public static Figure function(DoubleUnaryOperator f, double from, double to) {
    double[] x = Samples.forEitherScale(Range.checked("the interval", from, to), 800);
    return line(x, Arrays.stream(x).map(f).toArray());
  }

  /** Puts up to 64 figures side by side: up to three in a row, and four as a square. */
  public static Figure panels(Figure... figures) {
    return Panels.figure(Arrays.asList(figures));
  }

  /** Puts up to 64 figures in rows of the given length. */
  public static Figure panels(int columns, Figure... figures) {
    return Panels.figure(columns, Arrays.asList(figures));
  }

  /**
   * Returns a slider over up to 400 values of a parameter. All frames are drawn beforehand, on
   * common axes, so it needs no widget extension and no running kernel.
   */
  public static Figure slider(String name, double[] values, DoubleFunction<Figure> frame) {
    return FrameSequence.figure(name, values, frame, false);
  }

  /** Returns {@link #slider(String, double[], DoubleFunction)}, playing from the start. */
  public static Figure animation(String name, double[] values, DoubleFunction<Figure> frame) {
    return FrameSequence.figure(name, values, frame, true);
  }

  /**
   * Returns a figure of any XChart chart, to save it or to put it in a panel. An XY chart that
   * XChart would fail on, for an infinity or a zero on a log axis, is drawn without those points.
   */
  public static Figure of(Chart<?, ?> chart) {
    return XCharts.figure(chart);
  }
}
