package org.fracplanck.solver.internal;

import org.hipparchus.complex.Complex;

/** The scheme of Le, McLean and Mustapha: u is constant on each step, and v is its exact mean. */
final class EulerScheme implements Scheme {
  /** An exponential that has fallen by e to the minus this is below 1e-12. */
  private static final double FADED = 28;

  private final Kernel kernel;
  private final Matrices matrices;

  EulerScheme(Kernel kernel) {
    this.kernel = kernel;
    Complex[][] one = {{Complex.ONE}};
    matrices = new Matrices(1, new StageCoupling(new double[1][1], one[0].clone(), one, one));
  }

  @Override
  public int stages() {
    return 1;
  }

  @Override
  public Matrices matrices(double k) {
    double ownWeight = kernel.integral(k);
    matrices.derivative()[0][0] = 1 / k;
    matrices.integral()[0][0] = k;
    matrices.memory()[0][0] = ownWeight / k;
    matrices.inverseMemory()[0][0] = k / ownWeight;
    matrices.coupling().matrix()[0][0] = 1 / ownWeight;
    matrices.coupling().values()[0] = new Complex(1 / ownWeight);
    return matrices;
  }

  @Override
  public void recall(double z, double[] ofStage) {
    ofStage[0] = z == 0 ? 1 : -Math.expm1(-z) / z;
  }

  @Override
  public double remember(double z, double[] ofStage) {
    ofStage[0] = Math.exp(-z);
    return ofStage[0];
  }

  @Override
  public double fastestRate(double lastStep, double nextStep) {
    return FADED / lastStep;
  }
}
