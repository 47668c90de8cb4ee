package org.fracplanck.plot;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Where to evaluate a curve. */
final class Samples {
  private Samples() {}

  /** Returns evenly spaced values, and more near a low end that a log axis would stretch. */
  static double[] forEitherScale(Range range, int count) {
    double[] even = new Scale(range, false).samples(count + 1);
    if (range.low() < 0 || range.low() > range.high() / 20) {
      return even;
    }
    double first = range.low() > 0 ? range.low() : 1e-4 * range.high();
    double[] early = new Scale(new Range(first, range.high() / 10), true).samples(count / 3);
    return DoubleStream.concat(Arrays.stream(even), Arrays.stream(early))
        .sorted()
        .distinct()
        .toArray();
  }
}
