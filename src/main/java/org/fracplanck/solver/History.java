package org.fracplanck.solver;

/** How the euler scheme sums over its earlier steps. The two ways agree to 1e-9. */
public enum History {
  /** A sum of exponentials: the time grows like the number of steps, and the memory hardly. */
  FAST,
  /** Term by term, for the plain fractional memory: the time grows like their number squared. */
  DIRECT
}
