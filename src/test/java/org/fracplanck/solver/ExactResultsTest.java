package org.fracplanck.solver;

import static java.lang.Math.PI;
import static java.lang.Math.exp;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fracplanck.solver.Problems.OPEN_LINE;
import static org.fracplanck.solver.Problems.atEnd;
import static org.fracplanck.solver.Problems.order;
import static org.hipparchus.special.Gamma.gamma;

import org.fracplanck.fem.Density;
import org.fracplanck.math.MittagLeffler;
import org.fracplanck.mesh.Mesh;
import org.fracplanck.model.Boundary;
import org.fracplanck.model.InitialData;
import org.fracplanck.model.Memory;
import org.fracplanck.model.Problem;
import org.hipparchus.analysis.integration.IterativeLegendreGaussIntegrator;
import org.hipparchus.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Closed forms. The elements contain x, so the laws for the mean hold on any mesh. */
class ExactResultsTest {
  private static final Solver TIGHT = Solver.adaptive(2).tolerance(1e-10);

  @ParameterizedTest
  @ValueSource(doubles = {0.2, 0.7, 1})
  void aSineDecaysLikeTheMittagLefflerFunction(double alpha) {
    double amplitude = MittagLeffler.value(alpha, -0.1 * 4 * pow(2, alpha));
    double[] errors = new double[2];
    for (int i = 0; i < 2; i++) {
      Problem problem =
          Problem.on(Mesh.interval(0, PI, 64 << i))
              .alpha(alpha)
              .kappa(0.1)
              .boundary(Boundary.absorbing())
              .initial(InitialData.of("sin(2*x)"));
      errors[i] = atEnd(TIGHT, problem).distance(x -> amplitude * sin(2 * x));
    }
    assertThat(order(errors[0], errors[1])).isCloseTo(2, within(0.02));
  }

  private static double spread(Solver solver, Problem problem) {
    return atEnd(solver, problem).variance(0) - Density.initial(problem).variance(0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.5, 1})
  void theVarianceGrowsLikeAPower(double alpha) {
    assertThat(spread(TIGHT, OPEN_LINE.alpha(alpha).kappa(0.3)))
        .isCloseTo(0.6 * pow(2, alpha) / gamma(1 + alpha), within(1e-8));
  }

  @Test
  void withTwoTermsTheVarianceIsAMittagLefflerFunction() {
    for (double[] alphas : new double[][] {{0.3, 0.8}, {0.05, 1}}) {
      Problem problem = OPEN_LINE.memory(Memory.terms(alphas, new double[] {0.7, 1}));
      double gap = alphas[1] - alphas[0];
      double expected =
          2 * pow(2, alphas[1]) * MittagLeffler.value(gap, 1 + alphas[1], -0.7 * pow(2, gap));
      assertThat(spread(TIGHT, problem)).isCloseTo(expected, within(1e-8));
      assertThat(spread(Solver.euler(TimeGrid.uniform(2, 7)), problem))
          .isCloseTo(expected, within(1e-8));
    }
  }

  @Test
  void withTemperingTheVarianceIsASeriesOfIncompleteGammaFunctions() {
    Problem problem = OPEN_LINE.memory(Memory.tempered(0.4, 1.5));
    double expected = 0;
    for (int n = 1; n < 200; n++) {
      expected += 2 * pow(1.5, -0.4) * Gamma.regularizedGammaP(0.4 * n, 1.5 * 2);
    }
    assertThat(spread(TIGHT, problem)).isCloseTo(expected, within(1e-7));
    assertThat(spread(Solver.euler(TimeGrid.graded(2, 9, 3)), problem))
        .isCloseTo(expected, within(1e-6));
  }

  @Test
  void aSpringPullsTheMeanBack() {
    assertThat(atEnd(TIGHT, OPEN_LINE.alpha(0.6).force("-0.2*x")).mean(0))
        .isCloseTo(MittagLeffler.value(0.6, -0.2 * pow(2, 0.6)), within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 50})
  void theResponseToAChangingForceFades(double frequency) {
    double shift =
        new IterativeLegendreGaussIntegrator(16, 1e-13, 1e-13)
            .integrate(100_000, r -> sin(frequency * r * r) / gamma(1.5), 0, Math.sqrt(2));
    Problem problem = OPEN_LINE.alpha(0.5).force((x, t) -> sin(frequency * t));
    assertThat(atEnd(Solver.adaptive(2).tolerance(1e-8), problem).mean(0))
        .isCloseTo(1 + shift, within(1e-8));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.8})
  void followsASquareWaveWithOrWithoutBeingToldItsSwitches(double alpha) {
    double[] switches = {0, PI / 5, 2 * PI / 5, 3 * PI / 5, 2};
    double mean = 1;
    for (int i = 0; i < 4; i++) {
      mean +=
          pow(-1, i) * (pow(switches[i + 1], alpha) - pow(switches[i], alpha)) / gamma(1 + alpha);
    }
    Problem problem = OPEN_LINE.alpha(alpha).force("if(sin(5*t) > 0, 1, -1)");
    AdaptiveSolver solver = Solver.adaptive(2).tolerance(1e-8);
    assertThat(atEnd(solver, problem).mean(0)).isCloseTo(mean, within(1e-7));
    assertThat(atEnd(solver.switchingTimes(switches), problem).mean(0))
        .isCloseTo(mean, within(1e-7));
    assertThat(solver.solve(problem).at(2).mean(0)).isCloseTo(mean, within(1e-7));
  }

  @Test
  void aPulseTooShortToFindIsFollowedWhenNamed() {
    Problem problem = OPEN_LINE.alpha(1).force("if(t > 1.0003, if(t < 1.0004, 1e4, 0), 0)");
    assertThat(atEnd(Solver.adaptive(2).switchingTimes(1.0003, 1.0004), problem).mean(0))
        .isCloseTo(2, within(1e-5));
  }

  @Test
  void theBoltzmannDensityIsApproachedLikeAPower() {
    Problem well =
        Problems.DOUBLE_WELL.mesh(Mesh.interval(-4, 4, 256)).alpha(0.6).potential("x^4/4 - x^2/2");
    Density steady = Solver.steadyState(well);
    Density weight =
        Density.initial(well.initial(InitialData.of(x -> exp(x * x / 2 - pow(x, 4) / 4))));
    assertThat(steady.distance(weight.times(1 / weight.mass()))).isLessThan(1e-4);
    Solution u = Solver.adaptive(1e8).tolerance(1e-10).solve(well, Output.at(1e7, 1e8));
    assertThat(u.at(1e7).distance(steady) / u.at(1e8).distance(steady))
        .isCloseTo(pow(10, 0.6), within(1e-3));
    assertThat(u.at(1e8).mass()).isCloseTo(1, within(1e-14));
  }

  @Test
  void survivalFallsLikeAPower() {
    Solution u = Solver.adaptive(1e8).solve(Problems.STEP.force("-x"), Output.at(1e7, 1e8));
    assertThat(u.at(1e7).mass() / u.at(1e8).mass()).isCloseTo(pow(10, 0.5), within(1e-3));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e4, 1e8})
  void aSourceThatDiesLongBeforeTheOutputIsNotLost(double end) {
    Problem problem = Problems.DOUBLE_WELL.force("0").source("exp(-t)/8");
    assertThat(atEnd(Solver.adaptive(end).tolerance(1e-4), problem).mass())
        .isCloseTo(2, within(1e-4));
  }

  @Test
  void aSourceAddsItsIntegralEvenIfItStartsAtInfinity() {
    Problem problem = Problems.DOUBLE_WELL.source("t^(-0.7)/8");
    assertThat(atEnd(Solver.adaptive(2), problem).mass())
        .isCloseTo(1 + pow(2, 0.3) / 0.3, within(1e-5));
  }
}
