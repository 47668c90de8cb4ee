package org.fracplanck.plot;

import java.awt.Shape;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A triangle that shows the slope of a power law on log-log axes, just below the curves. */
record Slope(double order, @Nullable Range span) {
  private static final int PLACES = 24;

  /** The width of a triangle that places itself, as a fraction of the axis. */
  private static final double WIDTH = 0.18;

  /** The sloping side, in the data's units. */
  record Triangle(double order, double x0, double y0, double x1, double y1) {
    /** Draws the triangle, and labels its legs. */
    void draw(Canvas canvas, PlotArea area) {
      canvas.draw(outline(area), Colours.INK, Canvas.stroke(1));
      canvas.fill(labels(area), Colours.INK);
    }

    Path2D outline(PlotArea area) {
      double cornerX = order > 0 ? x1 : x0;
      Path2D outline =
          area.path(new double[] {x0, x1, cornerX}, new double[] {y0, y1, Math.min(y0, y1)});
      if (outline.getCurrentPoint() != null) {
        outline.closePath();
      }
      return outline;
    }

    Shape labels(PlotArea area) {
      Rectangle2D bounds = outline(area).getBounds2D();
      double x = order > 0 ? bounds.getMaxX() + 5 : bounds.getX() - 5;
      Path2D labels = new Path2D.Float();
      labels.append(
          Text.SMALL.outline(Text.number(order), x, bounds.getCenterY(), order > 0 ? 0 : 1), false);
      labels.append(Text.SMALL.outline("1", bounds.getCenterX(), bounds.getMaxY() + 9, 0.5), false);
      return labels;
    }
  }

  /** Returns the triangle, or null if no curve passes over it. The scales cover the curves. */
  @Nullable Triangle place(List<Series> curves, Scale x, Scale y) {
    Range under = span != null ? span : bestSpan(curves, x);
    double start = Double.POSITIVE_INFINITY;
    for (double place : new Scale(under, true).samples(12)) {
      for (Series curve : curves) {
        double level = curve.at(place, true) * Math.pow(under.low() / place, order);
        start = level < start ? level : start;
      }
    }
    start *= Math.pow(y.range().low() / y.range().high(), 0.05);
    double end = start * Math.pow(under.high() / under.low(), order);
    return Range.drawable(start, true) && Range.drawable(end, true)
        ? new Triangle(order, under.low(), start, under.high(), end)
        : null;
  }

  /**
   * Finds where a curve has most nearly this slope; of equal places, the one nearest the middle.
   */
  private Range bestSpan(List<Series> curves, Scale x) {
    Range best = new Range(x.value(0.4), x.value(0.4 + WIDTH));
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i <= PLACES; i++) {
      double from = 0.12 + (0.76 - WIDTH) * i / PLACES;
      Range candidate = new Range(x.value(from), x.value(from + WIDTH));
      for (Series curve : curves) {
        double rise = Math.log(curve.at(candidate.high(), true) / curve.at(candidate.low(), true));
        double slope = rise / Math.log(candidate.high() / candidate.low());
        double cost = Math.abs(slope / order - 1) + 0.1 * Math.abs(from + WIDTH / 2 - 0.5);
        if (cost < least) {
          least = cost;
          best = candidate;
        }
      }
    }
    return best;
  }
}
