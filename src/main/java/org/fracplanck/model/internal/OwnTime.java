package org.fracplanck.model.internal;

import org.fracplanck.model.Memory;

/** The time that a particle spends walking rather than waiting. */
public final class OwnTime {
  private OwnTime() {}

  /** Returns 1/Ψ(1/t), the own time that typically passes up to the physical time t. */
  public static double typical(Memory memory, double t) {
    double[] alphas = memory.alphas();
    double[] weights = memory.weights();
    double rate = memory.tempering();
    double psi = 0;
    for (int i = 0; i < alphas.length; i++) {
      // For t ≫ 1/rate the plain difference of powers cancels.
      psi +=
          weights[i]
              * (rate * t > 1
                  ? Math.pow(rate, alphas[i]) * Math.expm1(alphas[i] * Math.log1p(1 / (rate * t)))
                  : Math.pow(1 / t + rate, alphas[i]) - Math.pow(rate, alphas[i]));
    }
    return 1 / psi;
  }
}
