package org.fracplanck.fem.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fracplanck.mesh.Mesh;

/**
 * A rule with positive weights that is exact to degree 4 on a simplex: three Gauss points on an
 * interval, Dunavant's six on a triangle, and Walkington's fourteen on a tetrahedron.
 */
public final class Quadrature {
  private static final List<Quadrature> RULES =
      List.of(
          new Quadrature(1).nearCorners(0.5 - Math.sqrt(0.15), 5.0 / 18).atCentre(8.0 / 18),
          new Quadrature(2)
              .nearCorners(0.4459484909159649, 0.22338158967801147)
              .nearCorners(0.09157621350977074, 0.10995174365532187),
          new Quadrature(3)
              .nearCorners(0.3108859192633006, 0.11268792571801585)
              .nearCorners(0.09273525031089122, 0.07349304311636196)
              .nearEdges(0.04550370412564965, 0.042546020777081466));

  private final int corners;
  private final List<double[]> hats = new ArrayList<>();
  private double[] weights = {};

  private Quadrature(int dimension) {
    corners = dimension + 1;
  }

  /** Returns the rule for 1, 2 or 3 dimensions. */
  public static Quadrature of(int dimension) {
    return RULES.get(dimension - 1);
  }

  /** Returns the number of points. */
  public int size() {
    return weights.length;
  }

  /** Returns the weight of a point; the weights add up to 1. */
  public double weight(int q) {
    return weights[q];
  }

  /** Returns the value of a corner's hat function at a point. */
  public double hat(int q, int corner) {
    return hats.get(q)[corner];
  }

  /** Writes the place of a point in a cell. */
  public void place(Mesh mesh, int cell, int q, double[] point) {
    double[] hat = hats.get(q);
    for (int axis = 0; axis < point.length; axis++) {
      double sum = 0;
      for (int corner = 0; corner < corners; corner++) {
        sum += hat[corner] * mesh.data().corner(cell, corner, axis);
      }
      point[axis] = sum;
    }
  }

  private Quadrature atCentre(double weight) {
    add(1.0 / corners, weight);
    return this;
  }

  private Quadrature nearCorners(double others, double weight) {
    for (int corner = 0; corner < corners; corner++) {
      add(others, weight)[corner] = 1 - (corners - 1) * others;
    }
    return this;
  }

  private Quadrature nearEdges(double others, double weight) {
    for (int first = 0; first < corners; first++) {
      for (int second = 0; second < first; second++) {
        double[] hat = add(others, weight);
        hat[first] = 0.5 - others;
        hat[second] = 0.5 - others;
      }
    }
    return this;
  }

  private double[] add(double fill, double weight) {
    double[] hat = new double[corners];
    Arrays.fill(hat, fill);
    hats.add(hat);
    weights = Arrays.copyOf(weights, hats.size());
    weights[weights.length - 1] = weight;
    return hat;
  }
}
