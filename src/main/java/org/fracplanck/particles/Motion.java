package org.fracplanck.particles;

import java.util.Arrays;
import java.util.List;
import org.fracplanck.math.internal.Checks;
import org.fracplanck.model.Coefficient;
import org.fracplanck.model.Problem;
import org.fracplanck.model.internal.Coefficients;
import org.fracplanck.model.internal.Potentials;

/** The coefficients of the walk dY = (F + ∇κ) dτ + √(2κ) dW. */
final class Motion {
  final int dimension;
  final boolean kappaVaries;
  final boolean drifts;
  final boolean dependsOnTime;

  private final Coefficient kappa;
  private final Coefficient[] force;
  private final Coefficient[] minusKappaSlope;

  Motion(Problem problem) {
    dimension = problem.mesh().dimension();
    kappa = problem.kappa();
    kappaVaries = !Coefficients.isConstant(kappa);
    List<Coefficient> components = problem.force();
    force = components.toArray(Coefficient[]::new);
    minusKappaSlope = Potentials.force(kappa, problem.mesh()).toArray(Coefficient[]::new);
    drifts = kappaVaries || !components.stream().allMatch(Coefficient::isZero);
    dependsOnTime = components.stream().anyMatch(Coefficient::dependsOnTime);
  }

  double kappa(double[] point) {
    double value = kappa.value(point[0], point[1], point[2], 0);
    if (!(value > 0 && value < Double.POSITIVE_INFINITY)) {
      throw Checks.bad(
          "kappa at " + Coefficients.place(Arrays.copyOf(point, dimension)),
          value,
          "positive and finite",
          "Correct it there.");
    }
    return value;
  }

  /** Writes F + ∇κ, and ∇κ on its own. */
  void drift(double[] point, double t, double[] drift, double[] kappaSlope) {
    for (int axis = 0; axis < dimension; axis++) {
      if (kappaVaries) {
        kappaSlope[axis] = -finite("the gradient of kappa", minusKappaSlope[axis], point, t);
      }
      drift[axis] = finite("force", force[axis], point, t) + kappaSlope[axis];
    }
  }

  private double finite(String name, Coefficient coefficient, double[] point, double t) {
    double value = coefficient.value(point[0], point[1], point[2], t);
    if (!Double.isFinite(value)) {
      throw Coefficients.notFinite(name, value, Arrays.copyOf(point, dimension), t);
    }
    return value;
  }
}
