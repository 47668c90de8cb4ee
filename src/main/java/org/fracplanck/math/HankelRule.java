package org.fracplanck.math;

import org.hipparchus.complex.Complex;

/**
 * The midpoint rule for {@code E(z) = 1/(2πi) ∫ exp(s) s^(α−β) / (s^α − z) ds} on the parabola
 * {@code s = μ (1 + iu)²}, with all that does not depend on z worked out in advance.
 *
 * <p>For negative z the value can be far smaller than the integrand: when β is near α, or both are
 * near 1. So {@code 1 / (s^c − z)}, whose integral is 0 for c = 0 and exp(z) for c = 1, is
 * subtracted by algebra, and the difference is as small as the value.
 */
final class HankelRule {
  private static final double STEP = 0.11;
  private static final double LAST_EXPONENT = 44;

  /** A pole nearer to the origin than this, in u, is too far from the nodes to matter. */
  private static final double NEGLIGIBLE_POLE = 0.1;

  /** Holds the weight times each numerator, and each power of s less 1. */
  private record Node(
      Complex plain, Complex constant, Complex linear, Complex power, Complex otherPower) {}

  private final double alpha;
  private final double beta;
  private final double vertex;
  private final double step;
  private final int otherOrder;
  private final Node[] nodes;

  HankelRule(double alpha, double beta) {
    this.alpha = alpha;
    this.beta = beta;
    // Through the saddle point of exp(s) s^−β, where the terms cancel least.
    vertex = Math.max(1, beta - alpha);
    step = STEP / Math.sqrt(vertex);
    otherOrder = beta < 0.5 ? 0 : 1;
    nodes = new Node[(int) (Math.sqrt(LAST_EXPONENT) / STEP)];
    for (int k = 0; k < nodes.length; k++) {
      nodes[k] = node(new Complex(1, (k + 0.5) * step));
    }
  }

  private Node node(Complex root) {
    Complex s = root.square().multiply(vertex);
    Complex log = s.log();
    Complex weight = s.exp().multiply(root).multiply(2 * vertex * step / Math.PI);
    Complex power = expm1(log, alpha);
    return new Node(
        weight.multiply(log.multiply(alpha - beta).exp()),
        weight.multiply(power.add(1)).multiply(expm1(log, otherOrder - beta)),
        weight.multiply(expm1(log, alpha - beta)),
        power,
        expm1(log, otherOrder));
  }

  // Complex.expm1 subtracts 1 from the exponential, which loses a small result.
  private static Complex expm1(Complex log, double factor) {
    double growth = Math.expm1(factor * log.getReal());
    double angle = factor * log.getImaginary();
    double half = Math.sin(angle / 2);
    return new Complex(growth * Math.cos(angle) - 2 * half * half, (1 + growth) * Math.sin(angle));
  }

  double value(double z) {
    if (beta < 1.5 && z <= (otherOrder == 0 ? 0.5 : 0)) {
      return difference(z) + (otherOrder == 0 ? 0 : Math.exp(z)) + pole(z);
    }
    return plain(z) + pole(z);
  }

  private double plain(double z) {
    double scale = 1 / (1 + Math.abs(z));
    double sum = 0;
    for (Node node : nodes) {
      double re = scale * (node.power.getReal() + (1 - z));
      double im = scale * node.power.getImaginary();
      sum += (node.plain.getReal() * re + node.plain.getImaginary() * im) / (re * re + im * im);
    }
    return scale * sum;
  }

  private double difference(double z) {
    double scale = 1 / (1 + Math.abs(z));
    double sum = 0;
    for (Node node : nodes) {
      double firstRe = scale * (node.power.getReal() + (1 - z));
      double firstIm = scale * node.power.getImaginary();
      double secondRe = scale * (node.otherPower.getReal() + (1 - z));
      double secondIm = scale * node.otherPower.getImaginary();
      double re = firstRe * secondRe - firstIm * secondIm;
      double im = firstRe * secondIm + firstIm * secondRe;
      double topRe = scale * node.constant.getReal() - scale * z * node.linear.getReal();
      double topIm = scale * node.constant.getImaginary() - scale * z * node.linear.getImaginary();
      sum += (topRe * re + topIm * im) / (re * re + im * im);
    }
    return scale * sum;
  }

  /** The part of the residue at s = z^(1/α) that the rule misses, on either side of the path. */
  private double pole(double z) {
    double pole = z > 0 ? Math.pow(z, 1 / alpha) : 0;
    double place = Math.sqrt(pole / vertex);
    if (place < NEGLIGIBLE_POLE || Double.isInfinite(pole)) {
      return place < NEGLIGIBLE_POLE ? 0 : pole;
    }
    double residue = Math.exp(pole + (1 - beta) * Math.log(pole)) / alpha;
    return residue / (1 + Math.exp(2 * Math.PI * (1 - place) / step));
  }
}
