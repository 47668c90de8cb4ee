package org.fracplanck.model;

import java.util.Optional;
import org.fracplanck.math.Formula;

/** A real function of place and time in a {@link Problem}, given as a formula or as a lambda. */
public interface Coefficient {
  /** Returns the value at a point and a time. Coordinates that the mesh lacks are ignored. */
  double value(double x, double y, double z, double t);

  /** Returns the formula, or nothing for a lambda. */
  Optional<Formula> formula();

  /** Whether this is known to be zero everywhere, which a lambda never is. */
  boolean isZero();

  /** Whether this may change in time, which every lambda that takes t may. */
  boolean dependsOnTime();
}
