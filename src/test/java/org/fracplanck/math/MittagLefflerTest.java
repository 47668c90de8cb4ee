package org.fracplanck.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.assertj.core.api.SoftAssertions;
import org.hipparchus.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MittagLefflerTest {
  @ParameterizedTest
  @ValueSource(strings = {"mittag-leffler.csv", "mittag-leffler-extremes.csv"})
  void matchesHighPrecisionValues(String file) throws IOException {
    List<String> rows;
    try (var in = MittagLefflerTest.class.getResourceAsStream(file)) {
      rows = new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().skip(2).toList();
    }
    assertThat(rows).hasSizeGreaterThan(250);
    var softly = new SoftAssertions();
    for (String row : rows) {
      double[] v = Arrays.stream(row.split(",")).mapToDouble(Double::parseDouble).toArray();
      softly
          .assertThat(MittagLeffler.value(v[0], v[1], v[2]) / v[3])
          .as(row)
          .isCloseTo(1, within(v[1] <= 10 ? 1e-13 : 1e-12));
    }
    softly.assertAll();
  }

  @Test
  void obeysItsRecurrenceInBeta() {
    var random = new SplittableRandom(1);
    for (int i = 0; i < 500; i++) {
      double alpha = random.nextDouble(0.01, 1);
      double beta = random.nextDouble(0.01, 5);
      double z = i % 2 == 0 ? random.nextDouble(-1, 1) : -Math.exp(random.nextDouble(0, 8));
      double first = 1 / Gamma.gamma(beta);
      double rest = z * MittagLeffler.value(alpha, alpha + beta, z);
      assertThat(MittagLeffler.value(alpha, beta, z))
          .as("%s, %s, %s", alpha, beta, z)
          .isCloseTo(first + rest, within(1e-13 * (first + Math.abs(rest))));
    }
  }

  @Test
  void reachesItsLimits() {
    assertThat(MittagLeffler.value(0.3, 0)).isEqualTo(1);
    assertThat(MittagLeffler.value(0.5, -1e300) * 1e300)
        .isCloseTo(1 / Math.sqrt(Math.PI), within(1e-14));
    assertThat(MittagLeffler.value(0.5, Double.NEGATIVE_INFINITY)).isZero();
    assertThat(MittagLeffler.value(0.5, 30)).isEqualTo(Double.POSITIVE_INFINITY);
    assertThat(MittagLeffler.value(0.01, 2, 1e10)).isEqualTo(Double.POSITIVE_INFINITY);
    assertThat(MittagLeffler.value(0.5, Double.NaN)).isNaN();
  }

  @Test
  void refusesOrdersOutOfRange() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> MittagLeffler.value(-2, 0.5))
        .withMessageContaining("alpha = -2");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> MittagLeffler.value(0.5, -3, 1))
        .withMessageContaining("beta = -3");
  }
}
