package org.fracplanck.math;

/** A real function of a point in space and a time. */
@FunctionalInterface
public interface Function4 {
  /** Returns the value at the point (x, y, z) and the time t. */
  double applyAsDouble(double x, double y, double z, double t);
}
