package org.fracplanck.model;

/** How initial data becomes a piecewise-linear function on the mesh. */
public enum Projection {
  /** The nearest function in L2, which keeps second order for rough data. The default. */
  L2,

  /** The values at the nodes. A step includes both its ends. A delta has none. */
  NODAL,

  /** The nearest function in H1, for data without jumps. */
  RITZ
}
