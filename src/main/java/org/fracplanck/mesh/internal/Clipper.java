package org.fracplanck.mesh.internal;

import java.util.function.Consumer;

/**
 * Cuts a simplex by half-spaces, and hands out what is inside them all as simplices. One instance
 * serves one thread, and does not allocate.
 */
public final class Clipper {
  /** A corner this close to a plane, as a share of the simplex's depth, counts as on it. */
  private static final double ON_PLANE = 1e-14;

  private final int dimension;
  private final int planes;
  private final double[] normals;
  private final double[] anchors;
  private final double[][] corners;
  private final double[][] heights;

  /** Makes room for the given number of half-spaces. */
  public Clipper(int dimension, int planes) {
    this.dimension = dimension;
    this.planes = planes;
    normals = new double[planes * dimension];
    anchors = new double[planes * dimension];
    // Each cut moves one corner onto the plane, so a plane takes at most `dimension` cuts in a row.
    corners = new double[planes * dimension + 1][dimension * (dimension + 1)];
    heights = new double[corners.length][planes * (dimension + 1)];
  }

  /** Sets one coordinate of the half-space {@code normal · (x - anchor) >= 0}. */
  public void set(int plane, int axis, double normal, double anchor) {
    normals[plane * dimension + axis] = normal;
    anchors[plane * dimension + axis] = anchor;
  }

  /**
   * Clips the simplex {@code [corner * dimension + axis]}, taking heights within the slack of zero
   * as zero. The array that the consumer gets is used again.
   */
  public void clip(double[] simplex, double slack, Consumer<double[]> pieces) {
    double[] height = heights[0];
    for (int plane = 0; plane < planes; plane++) {
      boolean inside = false;
      for (int corner = 0; corner <= dimension; corner++) {
        double sum = 0;
        for (int axis = 0, at = plane * dimension; axis < dimension; axis++, at++) {
          sum += normals[at] * (simplex[corner * dimension + axis] - anchors[at]);
        }
        height[plane * (dimension + 1) + corner] = Math.abs(sum) <= slack ? 0 : sum;
        inside |= sum > slack;
      }
      if (!inside) {
        return;
      }
    }
    System.arraycopy(simplex, 0, corners[0], 0, corners[0].length);
    cut(0, 0, pieces);
  }

  private void cut(int depth, int firstPlane, Consumer<double[]> pieces) {
    for (int plane = firstPlane; plane < planes; plane++) {
      int in = -1;
      int out = -1;
      for (int corner = 0; corner <= dimension; corner++) {
        double height = heights[depth][plane * (dimension + 1) + corner];
        in = height > 0 ? corner : in;
        out = height < 0 ? corner : out;
      }
      if (in < 0) {
        return;
      }
      if (out >= 0) {
        moveToCrossing(depth, plane, in, out, out);
        cut(depth + 1, plane, pieces);
        moveToCrossing(depth, plane, in, out, in);
        cut(depth + 1, plane, pieces);
        return;
      }
    }
    pieces.accept(corners[depth]);
  }

  /** Copies a simplex one level down, with one end of an edge moved to where it meets the plane. */
  private void moveToCrossing(int depth, int plane, int in, int out, int moved) {
    double[] from = corners[depth];
    double[] height = heights[depth];
    System.arraycopy(from, 0, corners[depth + 1], 0, from.length);
    System.arraycopy(height, 0, heights[depth + 1], 0, height.length);
    int row = plane * (dimension + 1);
    double share = height[row + in] / (height[row + in] - height[row + out]);
    for (int axis = 0; axis < dimension; axis++) {
      double start = from[in * dimension + axis];
      corners[depth + 1][moved * dimension + axis] =
          start + share * (from[out * dimension + axis] - start);
    }
    heights[depth + 1][row + moved] = 0;
    for (row += dimension + 1; row < height.length; row += dimension + 1) {
      double rise = height[row + out] - height[row + in];
      double there = height[row + in] + share * rise;
      heights[depth + 1][row + moved] = Math.abs(there) <= ON_PLANE * Math.abs(rise) ? 0 : there;
    }
  }
}
