package org.fracplanck.mesh;

/** A set in the plane, such as {@code (x, y) -> x > 0.9}. */
@FunctionalInterface
public interface PlanePredicate {
  /** Returns whether the point belongs to the set. */
  boolean test(double x, double y);
}
