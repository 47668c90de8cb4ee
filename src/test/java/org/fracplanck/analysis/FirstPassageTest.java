package org.fracplanck.analysis;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.fracplanck.math.MittagLeffler;
import org.fracplanck.mesh.Mesh;
import org.fracplanck.model.Boundary;
import org.fracplanck.model.InitialData;
import org.fracplanck.model.Memory;
import org.fracplanck.model.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FirstPassageTest {
  private static final Problem EXIT =
      Problem.on(Mesh.interval(0, 1, 40))
          .alpha(1)
          .kappa(0.5)
          .boundary(Boundary.absorbing())
          .initial(InitialData.delta(0.25));

  /** x(1 − x)/2κ. */
  private static final double MEAN = 0.1875;

  @Test
  void normalDiffusionHasTheTextbookMean() {
    assertThat(FirstPassage.of(EXIT).mean()).isCloseTo(MEAN, withinPercentage(0.01));
  }

  @Test
  void temperingMultipliesTheMeanByTheMeanWait() {
    Problem tempered = EXIT.memory(Memory.tempered(0.5, 0.04));
    assertThat(FirstPassage.of(tempered).mean()).isCloseTo(2.5 * MEAN, withinPercentage(0.01));
    // A lambda may depend on time, so this mean is the area under the survival curve.
    assertThat(FirstPassage.of(tempered.force((x, t) -> 0)).mean())
        .isCloseTo(2.5 * MEAN, withinPercentage(0.05));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.2, 0.7})
  void subdiffusionHasQuantilesButNoMean(double alpha) {
    FirstPassage escape = FirstPassage.of(EXIT.alpha(alpha).initial(InitialData.of("sin(pi*x)")));
    assertThat(escape.mean()).isEqualTo(Double.POSITIVE_INFINITY);
    assertThat(escape.toString()).contains("mean infinite");
    for (double share : new double[] {0.1, 0.5, 0.999}) {
      double own = 0.5 * PI * PI * Math.pow(escape.quantile(share), alpha);
      assertThat(MittagLeffler.value(alpha, -own)).isCloseTo(1 - share, withinPercentage(0.2));
    }
  }

  @Test
  void oneFractionalTermMakesTheMeanInfinite() {
    Memory memory = Memory.terms(new double[] {1, 0.8}, new double[] {1, 0.01});
    assertThat(FirstPassage.of(EXIT.memory(memory)).mean()).isEqualTo(Double.POSITIVE_INFINITY);
  }

  @Test
  void withoutAnExitNothingLeaves() {
    FirstPassage never = FirstPassage.of(EXIT.boundary(Boundary.zeroFlux()));
    assertThat(never.quantiles().doubleColumn("t").min()).isEqualTo(Double.POSITIVE_INFINITY);
    assertThat(never.mean()).isEqualTo(Double.POSITIVE_INFINITY);
  }

  @Test
  void particlesOnTheWallLeaveAtOnce() {
    assertThat(FirstPassage.of(EXIT.initial(InitialData.delta(0.001))).median()).isZero();
  }

  @Test
  void aTimeBeyondReachIsRefused() {
    FirstPassage glacial = FirstPassage.of(EXIT.alpha(0.02));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> glacial.quantile(0.9999))
        .withMessageContaining("still there");
  }

  @Test
  void inflowIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> FirstPassage.of(EXIT.source("1")))
        .withMessageContaining("a source");
  }
}
