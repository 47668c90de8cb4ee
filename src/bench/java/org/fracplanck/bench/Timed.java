package org.fracplanck.bench;

import java.util.function.Supplier;

/** A result and the wall-clock time that it took. */
record Timed<T>(T result, double seconds) {
  static <T> Timed<T> once(Supplier<T> work) {
    long start = System.nanoTime();
    T result = work.get();
    return new Timed<>(result, 1e-9 * (System.nanoTime() - start));
  }

  /** The fastest of several runs; the earlier ones warm up the compiler. */
  static <T> Timed<T> best(int runs, Supplier<T> work) {
    Timed<T> best = once(work);
    for (int run = 1; run < runs; run++) {
      Timed<T> next = once(work);
      best = next.seconds < best.seconds ? next : best;
    }
    return best;
  }
}
