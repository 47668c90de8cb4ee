package org.fracplanck.math.internal.sparse;

import java.util.Arrays;

/**
 * Smoothed aggregation (Vaněk, Mandel and Brezina, 1996): strongly coupled neighbours are joined
 * into one coarse unknown, and one Jacobi step rounds off its piecewise constant basis function.
 */
final class Aggregation {
  /** A coupling is strong from this fraction of the largest in its row. */
  private static final double STRONG = 0.2;

  private static final double JACOBI_DAMPING = 0.667;
  private static final int NONE = -1;

  private final int size;
  private final int[] rowStart;
  private final int[] columns;
  private final int[] mirror;
  private final double[] strength;
  private final double[] leak;
  private final int[] aggregate;
  private int aggregates;

  private Aggregation(Pattern pattern, double[] values) {
    size = pattern.size();
    rowStart = pattern.rowStart();
    columns = pattern.columns();
    mirror = pattern.mirror();
    strength = new double[pattern.entries()];
    leak = new double[size];
    aggregate = new int[size];
    Arrays.fill(aggregate, NONE);
    for (int row = 0; row < size; row++) {
      double largest = 0;
      for (int k = rowStart[row]; k < rowStart[row + 1]; k++) {
        strength[k] = columns[k] == row ? 0 : -(values[k] + values[mirror[k]]) / 2;
        largest = Math.max(largest, strength[k]);
        // Column sums vanish except where the boundary takes mass away; row sums do not.
        leak[row] += values[mirror[k]];
      }
      for (int k = rowStart[row]; k < rowStart[row + 1]; k++) {
        strength[k] = strength[k] >= STRONG * largest ? strength[k] : 0;
      }
    }
  }

  /** Returns the map from coarse to fine vectors. It has no columns if no coupling is negative. */
  static Transfer prolongation(Pattern pattern, double[] values) {
    Aggregation aggregation = new Aggregation(pattern, values);
    aggregation.seed();
    aggregation.attachTheRest();
    return aggregation.smoothed();
  }

  private boolean mutual(int entry) {
    return strength[entry] > 0 && strength[mirror[entry]] > 0;
  }

  private void seed() {
    for (int row = 0; row < size; row++) {
      boolean free = aggregate[row] == NONE;
      boolean coupled = false;
      for (int k = rowStart[row]; free && k < rowStart[row + 1]; k++) {
        if (mutual(k)) {
          coupled = true;
          free = aggregate[columns[k]] == NONE;
        }
      }
      if (free && coupled) {
        for (int k = rowStart[row]; k < rowStart[row + 1]; k++) {
          if (mutual(k)) {
            aggregate[columns[k]] = aggregates;
          }
        }
        aggregate[row] = aggregates++;
      }
    }
  }

  /** Joins each row that is left to its strongest neighbour; later rounds reach further. */
  private void attachTheRest() {
    for (boolean changed = true; changed; ) {
      changed = false;
      int[] before = aggregate.clone();
      for (int row = 0; row < size; row++) {
        double best = 0;
        for (int k = rowStart[row]; before[row] == NONE && k < rowStart[row + 1]; k++) {
          if (strength[k] > best && before[columns[k]] != NONE) {
            best = strength[k];
            aggregate[row] = before[columns[k]];
            changed = true;
          }
        }
      }
    }
  }

  private Transfer smoothed() {
    int[] start = new int[size + 1];
    int[] targets = new int[strength.length];
    double[] weights = new double[strength.length];
    int[] place = new int[aggregates];
    Arrays.fill(place, NONE);
    int count = 0;
    for (int row = 0; row < size; row++) {
      double diagonal = Math.max(0, leak[row]);
      for (int k = rowStart[row]; k < rowStart[row + 1]; k++) {
        diagonal += strength[k];
      }
      for (int k = rowStart[row]; k < rowStart[row + 1]; k++) {
        int target = aggregate[columns[k]];
        if (target != NONE && (strength[k] > 0 || columns[k] == row)) {
          if (place[target] < start[row]) {
            place[target] = count;
            targets[count++] = target;
          }
          weights[place[target]] +=
              columns[k] == row ? 1 - JACOBI_DAMPING : JACOBI_DAMPING * strength[k] / diagonal;
        }
      }
      start[row + 1] = count;
    }
    return new Transfer(
        aggregates, start, Arrays.copyOf(targets, count), Arrays.copyOf(weights, count));
  }
}
