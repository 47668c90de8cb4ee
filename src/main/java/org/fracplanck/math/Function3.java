package org.fracplanck.math;

/** A real function of three numbers: {@code (x, y, t)} in the plane, or {@code (x, y, z)}. */
@FunctionalInterface
public interface Function3 {
  /** Returns the value at the three arguments, in the order in which the lambda names them. */
  double applyAsDouble(double first, double second, double third);
}
