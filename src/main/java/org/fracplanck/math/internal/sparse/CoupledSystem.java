package org.fracplanck.math.internal.sparse;

import java.util.Arrays;
import org.fracplanck.math.internal.Parallel;
import org.hipparchus.complex.Complex;

/**
 * The matrix with blocks {@code c[i][j] M + (i == j ? G_i : 0)}, its rows scaled to absolute sums
 * near one. Vectors hold one stage after another.
 */
final class CoupledSystem {
  /** A smaller shift, relative to G, is lost in rounding and could leave a singular matrix. */
  private static final double LEAST_SHIFT = 1e-15;

  private final Pattern pattern;
  private final int size;
  private final int stages;
  private final double[] mass;
  private final double[] massSums;
  private final double[][] g;
  private final double[] rowSums;
  private final double[][] massProducts;
  private final double[][] modesIn;
  private final double[][] modesOut;
  private final Complex[] shifts;
  private final double[][] matrix;
  private double[][] toModes = {};
  private double[][] fromModes = {};

  CoupledSystem(Pattern pattern, double[] mass, int stages) {
    this.pattern = pattern;
    this.mass = mass;
    this.stages = stages;
    size = pattern.size();
    massSums = new double[size];
    Arrays.setAll(massSums, row -> absoluteSum(mass, row));
    g = new double[stages][];
    matrix = new double[stages][];
    rowSums = new double[size];
    massProducts = new double[stages][size];
    shifts = new Complex[(stages + 1) / 2];
    modesIn = new double[shifts.length][];
    modesOut = new double[shifts.length][];
    Arrays.setAll(modesIn, mode -> new double[mode == 0 ? size : 2 * size]);
    Arrays.setAll(modesOut, mode -> modesIn[mode].clone());
  }

  /** Takes the matrices of the next solve. They are not copied. */
  void set(Coupling coupling, double[][] operators) {
    System.arraycopy(operators, 0, g, 0, stages);
    System.arraycopy(coupling.matrix(), 0, matrix, 0, stages);
    toModes = coupling.toModes();
    fromModes = coupling.fromModes();
    double weight = 0;
    for (double[] row : matrix) {
      weight = Math.max(weight, Arrays.stream(row).map(Math::abs).sum());
    }
    double massTotal = 0;
    double total = 0;
    for (int row = 0; row < size; row++) {
      double sum = absoluteSum(g[0], row);
      for (int i = 1; i < stages; i++) {
        sum = Math.max(sum, absoluteSum(g[i], row));
      }
      rowSums[row] = weight * massSums[row] + sum;
      massTotal += massSums[row];
      total += sum;
    }
    double least = LEAST_SHIFT * total / massTotal;
    for (int mode = 0; mode < shifts.length; mode++) {
      Complex shift = coupling.shifts()[mode];
      shifts[mode] = shift.norm() < least ? shift.add(least) : shift;
    }
  }

  /** The G that stands for all stages in a preconditioner. */
  double[] typicalOperator() {
    return g[stages / 2];
  }

  /** Scales a right-hand side as the rows are scaled. */
  void scaleRows(double[] b) {
    for (int i = 0; i < stages; i++) {
      for (int row = 0; row < size; row++) {
        b[i * size + row] /= rowSums[row];
      }
    }
  }

  void multiply(double[] x, double[] out) {
    Parallel.blocks(
        size,
        Pattern.ROWS_PER_BLOCK,
        (from, to) -> {
          for (int i = 0; i < stages; i++) {
            multiplyStage(i, x, out, from, to);
          }
          for (int i = 0; i < stages; i++) {
            couple(i, out, from, to);
          }
        });
  }

  private void multiplyStage(int stage, double[] x, double[] out, int from, int to) {
    int[] rowStart = pattern.rowStart();
    int[] columns = pattern.columns();
    double[] operator = g[stage];
    double[] massProduct = massProducts[stage];
    int offset = stage * size;
    for (int row = from; row < to; row++) {
      double massSum = 0;
      double sum = 0;
      for (int k = rowStart[row], end = rowStart[row + 1]; k < end; k++) {
        double value = x[offset + columns[k]];
        massSum += mass[k] * value;
        sum += operator[k] * value;
      }
      massProduct[row] = massSum;
      out[offset + row] = sum;
    }
  }

  private void couple(int stage, double[] out, int from, int to) {
    int offset = stage * size;
    for (int j = 0; j < stages; j++) {
      double factor = matrix[stage][j];
      double[] massProduct = massProducts[j];
      for (int row = from; row < to; row++) {
        out[offset + row] += factor * massProduct[row];
      }
    }
    for (int row = from; row < to; row++) {
      out[offset + row] /= rowSums[row];
    }
  }

  /** Solves approximately, mode by mode: with one G for all stages the modes do not interact. */
  void precondition(ShiftedInverse inverse, double[] b, double[] x) {
    Parallel.blocks(size, Pattern.ROWS_PER_BLOCK, (from, to) -> splitIntoModes(b, from, to));
    for (int mode = 0; mode < shifts.length; mode++) {
      inverse.apply(stages * stages + mode, shifts[mode], modesIn[mode], modesOut[mode]);
    }
    Parallel.blocks(size, Pattern.ROWS_PER_BLOCK, (from, to) -> joinModes(x, from, to));
  }

  private void splitIntoModes(double[] b, int from, int to) {
    for (int part = 0; part < stages; part++) {
      double[] mode = modesIn[(part + 1) / 2];
      double[] factors = toModes[part];
      int width = part == 0 ? 1 : 2;
      int offset = (part + 1) % width;
      for (int row = from; row < to; row++) {
        mode[width * row + offset] = factors[0] * b[row] * rowSums[row];
      }
      for (int i = 1; i < stages; i++) {
        for (int row = from; row < to; row++) {
          mode[width * row + offset] += factors[i] * b[i * size + row] * rowSums[row];
        }
      }
    }
  }

  private void joinModes(double[] x, int from, int to) {
    for (int i = 0; i < stages; i++) {
      double[] factors = fromModes[i];
      for (int row = from; row < to; row++) {
        x[i * size + row] = factors[0] * modesOut[0][row];
      }
      for (int m = 1; m < shifts.length; m++) {
        double[] mode = modesOut[m];
        for (int row = from; row < to; row++) {
          x[i * size + row] +=
              factors[2 * m - 1] * mode[2 * row] + factors[2 * m] * mode[2 * row + 1];
        }
      }
    }
  }

  /** Factorises all stages together, which is exact however much their G differ. */
  Gmres.Operator factorise(NestedDissection ordering) {
    SparseLu lu =
        new SparseLu(
            pattern,
            ordering,
            stages,
            (k, i, j) -> matrix[i][j] * mass[k] + (i == j ? g[i][k] : 0));
    return (b, x) -> {
      Arrays.setAll(x, i -> b[i] * rowSums[i % size]);
      lu.solve(x, x, 1, size);
    };
  }

  private double absoluteSum(double[] values, int row) {
    double sum = 0;
    for (int k = pattern.rowStart()[row], end = pattern.rowStart()[row + 1]; k < end; k++) {
      sum += Math.abs(values[k]);
    }
    return sum;
  }
}
