package org.fracplanck.math;

import java.util.List;
import java.util.Random;

/** Seeded formulas that use the whole grammar. */
public final class RandomFormulas {
  private static final List<String> LEAVES =
      List.of("x", "x", "y", "t", "t", "pi", "2", "0.3", "1", "3");
  private static final List<String> SMOOTH =
      List.of(
          "(A + B)",
          "(A - B)",
          "A*B",
          "A*B",
          "A/(2 + (B)^2)",
          "(-A)",
          "(A)^2",
          "(A)^3",
          "sin(A)",
          "cos(A)");
  private static final List<String> ALL =
      List.of(
          "A + B",
          "A - B",
          "(A - B)",
          "A*B",
          "A/B",
          "A^B",
          "-A",
          "(A)^-2",
          "exp(A)",
          "log(A)",
          "sqrt(A)",
          "abs(A)",
          "mod(A, B)",
          "max(A, B)",
          "if(A < B, A, B)",
          "(A >= B)",
          "(A && B)",
          "tanh(A)",
          "sin(A)");

  private RandomFormulas() {}

  /** Returns a formula that is finite and differentiable everywhere. */
  public static Formula smooth(long seed) {
    return Formula.parse(text(new Random(seed), SMOOTH, 4));
  }

  /** Returns a formula that may jump or be undefined. */
  public static Formula any(long seed) {
    return Formula.parse(text(new Random(seed), ALL, 4));
  }

  private static String text(Random random, List<String> forms, int depth) {
    if (depth == 0 || random.nextInt(6) == 0) {
      return LEAVES.get(random.nextInt(LEAVES.size()));
    }
    return forms
        .get(random.nextInt(forms.size()))
        .replace("A", text(random, forms, depth - 1))
        .replace("B", text(random, forms, depth - 1));
  }
}
