package org.fracplanck.model;

/** How the equation is discretised in space. */
public enum Discretisation {
  /** Plain P1 elements: second order, but the density may dip below zero near rough data. */
  GALERKIN,

  /**
   * A lumped mass matrix and Scharfetter–Gummel fluxes. With the euler scheme the density is never
   * negative, at any Péclet number. Where the mesh has negative edge weights, the least diffusion
   * that removes them is added, and a note on the solution says so.
   */
  POSITIVE
}
