package org.fracplanck.math.internal.formula;

/** Builds trees without the zeros, ones and double signs that the rules of calculus leave. */
public final class Algebra {
  private Algebra() {}

  /** Returns −a. */
  public static Node negate(Node a) {
    if (a.op() == Op.NUMBER) {
      return Node.number(0 - a.constant());
    }
    return switch (a.op()) {
      case NEGATE -> a.argument(0);
      case ADD -> subtract(negate(a.argument(0)), a.argument(1));
      case SUBTRACT -> add(negate(a.argument(0)), a.argument(1));
      case MULTIPLY, DIVIDE -> Node.of(a.op(), negate(a.argument(0)), a.argument(1));
      default -> Node.of(Op.NEGATE, a);
    };
  }

  /** Returns a + b. */
  public static Node add(Node a, Node b) {
    if (a.is(0) || b.is(0)) {
      return a.is(0) ? b : a;
    }
    return hasMinus(b) ? fold(Op.SUBTRACT, a, negate(b)) : fold(Op.ADD, a, b);
  }

  /** Returns a − b. */
  public static Node subtract(Node a, Node b) {
    if (a.is(0) || b.is(0)) {
      return b.is(0) ? a : negate(b);
    }
    return hasMinus(b) ? fold(Op.ADD, a, negate(b)) : fold(Op.SUBTRACT, a, b);
  }

  /** Returns a times b, with a number in front. */
  public static Node multiply(Node a, Node b) {
    if (a.is(0) || b.is(0)) {
      return Node.ZERO;
    }
    if (a.is(1) || b.is(1)) {
      return a.is(1) ? b : a;
    }
    if (a.is(-1) || b.is(-1)) {
      return negate(a.is(-1) ? b : a);
    }
    if (b.op() == Op.NEGATE) {
      return negate(multiply(a, b.argument(0)));
    }
    if (b.op() == Op.NUMBER && a.op() != Op.NUMBER) {
      return multiply(b, a);
    }
    if (a.op() == Op.NUMBER && hasFactor(b)) {
      double factor = a.constant() * b.argument(0).constant();
      if (factor != 0 && Double.isFinite(factor)) {
        return multiply(Node.number(factor), b.argument(1));
      }
    }
    return fold(Op.MULTIPLY, a, b);
  }

  /** Returns a / b. */
  public static Node divide(Node a, Node b) {
    if (a.is(0) || b.is(1)) {
      return a;
    }
    if (b.op() == Op.NUMBER && hasFactor(a) && a.argument(0).constant() % b.constant() == 0) {
      return multiply(fold(Op.DIVIDE, a.argument(0), b), a.argument(1));
    }
    return fold(Op.DIVIDE, a, b);
  }

  /** Returns a to the power b. */
  public static Node power(Node a, Node b) {
    return b.is(0) || a.is(1) ? Node.ONE : b.is(1) ? a : fold(Op.POWER, a, b);
  }

  /** Returns if(condition, a, b). */
  public static Node choose(Node condition, Node a, Node b) {
    return a.equals(b) ? a : Node.of(Op.IF, condition, a, b);
  }

  private static boolean hasFactor(Node node) {
    return node.op() == Op.MULTIPLY && node.argument(0).op() == Op.NUMBER;
  }

  private static boolean hasMinus(Node node) {
    return switch (node.op()) {
      case NEGATE -> true;
      case NUMBER -> node.constant() < 0;
      case MULTIPLY, DIVIDE -> hasMinus(node.argument(0));
      default -> false;
    };
  }

  /** Two numbers become one, unless a fraction such as 1/3 reads better. */
  private static Node fold(Op op, Node a, Node b) {
    Node node = Node.of(op, a, b);
    boolean numbers = a.op() == Op.NUMBER && b.op() == Op.NUMBER;
    boolean tidy = op != Op.DIVIDE || node.constant() % 1 == 0;
    return numbers && tidy && Double.isFinite(node.constant())
        ? Node.number(node.constant())
        : node;
  }
}
