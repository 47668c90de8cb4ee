package org.fracplanck.io.internal.scenario;

import org.fracplanck.math.internal.Checks;

/**
 * A lower bound on the memory of a run, from counts alone. It spares the wait for a mesh on which
 * the solver, with its sharper estimate, would refuse to start.
 */
final class Footprint {
  /** The mesh, the matrices and the work of a step without any memory term, in 1D, 2D and 3D. */
  private static final double[] BYTES_PER_NODE = {480, 1500, 3300};

  /** The density, its memory derivative and its time derivative. */
  private static final double BYTES_PER_OUTPUT = 3 * Double.BYTES;

  private Footprint() {}

  static void check(int dimension, double nodes, int outputTimes) {
    double work = BYTES_PER_NODE[dimension - 1];
    double output = BYTES_PER_OUTPUT * outputTimes;
    Checks.fitsInMemory(
        "A run on about " + Checks.show(nodes, 2) + " nodes with " + outputTimes + " output times",
        nodes * (work + output),
        output > work ? "Use fewer cells, or fewer output.times." : "Use fewer cells.");
  }
}
