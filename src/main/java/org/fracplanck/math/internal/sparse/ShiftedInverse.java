package org.fracplanck.math.internal.sparse;

import org.hipparchus.complex.Complex;

/** An approximate inverse of {@code shift M + G}, for shifts in the right half plane. */
interface ShiftedInverse {
  /** Takes a copy of G, and forgets what it had computed from the one before. */
  void setOperator(double[] g);

  /**
   * Writes the approximate solution to x. With a complex shift, vectors hold real and imaginary
   * parts in turn. Calls with the same mode number are expected to have similar shifts.
   */
  void apply(int mode, Complex shift, double[] b, double[] x);
}
