package org.fracplanck.mesh;

/** A set in space, such as {@code (x, y, z) -> z > 0.9}. */
@FunctionalInterface
public interface SpacePredicate {
  /** Returns whether the point belongs to the set. */
  boolean test(double x, double y, double z);
}
