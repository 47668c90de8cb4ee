package org.fracplanck.math.internal.formula;

import java.util.Objects;
import org.fracplanck.math.Formula;
import org.jspecify.annotations.Nullable;

/** The way between a formula and its tree, which the public API does not show. */
public abstract class Trees {
  private static volatile @Nullable Trees instance;

  /** For the one subclass, inside {@link Formula}. */
  protected Trees() {}

  /** Called as {@link Formula} loads, so before anyone holds a formula. */
  public static void install(Trees trees) {
    instance = trees;
  }

  /** Returns the installed way. */
  public static Trees get() {
    return Objects.requireNonNull(instance);
  }

  /** Returns the tree of a formula. */
  public abstract Node tree(Formula formula);

  /** Returns the formula of a tree. */
  public abstract Formula formula(Node tree);
}
