package org.fracplanck.math.internal.sparse;

import org.hipparchus.complex.Complex;

/**
 * A small real matrix with its eigenvalues and, in real form, its eigenvectors.
 *
 * @param matrix multiplies the mass matrix between the stages
 * @param shifts the real eigenvalue, then one of each conjugate pair
 * @param toModes rows that give the real mode, then the real and imaginary part of each other one
 * @param fromModes the inverse of toModes
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Coupling(
    double[][] matrix, Complex[] shifts, double[][] toModes, double[][] fromModes) {

  int stages() {
    return matrix.length;
  }
}
