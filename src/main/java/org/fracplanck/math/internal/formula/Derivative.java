package org.fracplanck.math.internal.formula;

import static org.fracplanck.math.internal.formula.Algebra.add;
import static org.fracplanck.math.internal.formula.Algebra.choose;
import static org.fracplanck.math.internal.formula.Algebra.divide;
import static org.fracplanck.math.internal.formula.Algebra.multiply;
import static org.fracplanck.math.internal.formula.Algebra.negate;
import static org.fracplanck.math.internal.formula.Algebra.power;
import static org.fracplanck.math.internal.formula.Algebra.subtract;
import static org.fracplanck.math.internal.formula.Node.ONE;
import static org.fracplanck.math.internal.formula.Node.ZERO;

/**
 * Exact derivatives. Where the textbook rule would multiply zero by infinity, as for x*sqrt(x) at 0
 * or a steep logistic wall, the zero wins. Jumps count for nothing.
 */
public final class Derivative {
  private static final int LARGEST_SIZE = 1_000_000;
  private static final Node TWO = Node.number(2);

  private final char variable;

  private Derivative(char variable) {
    this.variable = variable;
  }

  /** Returns the derivative with respect to 'x', 'y', 'z' or 't'. */
  public static Node of(Node tree, char variable) {
    return new Derivative(variable).slope(tree);
  }

  private Node slope(Node f) {
    if (!f.uses(variable)) {
      return ZERO;
    }
    Node slope =
        switch (f.op().arity) {
          case 0 -> ONE;
          case 1 -> chain(f, f.argument(0));
          case 2 -> binary(f, f.argument(0), f.argument(1));
          default -> choose(f.argument(0), slope(f.argument(1)), slope(f.argument(2)));
        };
    if (slope.size() > LARGEST_SIZE || slope.depth() > 2 * Parser.DEEPEST_TREE) {
      throw new IllegalArgumentException(
          "The derivative of the formula is too long to work with. Simplify the formula, or give"
              + " the force in place of the potential.");
    }
    return slope;
  }

  private Node chain(Node f, Node u) {
    if (f.op() == Op.SIGN || f.op() == Op.FLOOR || f.op() == Op.CEIL || f.op() == Op.ROUND) {
      return ZERO;
    }
    Node du = slope(u);
    Node square = power(u, TWO);
    Node slope =
        switch (f.op()) {
          case NEGATE -> negate(du);
          case SIN -> multiply(du, Node.of(Op.COS, u));
          case COS -> negate(multiply(du, Node.of(Op.SIN, u)));
          case TAN -> divide(du, power(Node.of(Op.COS, u), TWO));
          case ASIN -> divide(du, root(subtract(ONE, square)));
          case ACOS -> negate(divide(du, root(subtract(ONE, square))));
          case ATAN -> divide(du, add(ONE, square));
          case SINH -> multiply(du, Node.of(Op.COSH, u));
          case COSH -> multiply(du, Node.of(Op.SINH, u));
          case TANH -> divide(du, power(Node.of(Op.COSH, u), TWO));
          case ASINH -> divide(du, root(add(square, ONE)));
          case ACOSH -> divide(du, root(subtract(square, ONE)));
          case ATANH -> divide(du, subtract(ONE, square));
          case EXP -> unlessZero(mayBlowUp(u), f, multiply(du, f));
          case LOG -> divide(du, u);
          case LOG10 -> divide(du, multiply(u, Node.of(Op.LOG, Node.number(10))));
          case LOG2 -> divide(du, multiply(u, Node.of(Op.LOG, TWO)));
          case SQRT -> divide(divide(du, TWO), f);
          case CBRT -> divide(du, multiply(Node.number(3), power(f, TWO)));
          case ABS -> multiply(du, Node.of(Op.SIGN, u));
          case ERF -> multiply(du, bell(square));
          case ERFC -> negate(multiply(du, bell(square)));
          default ->
              throw new IllegalArgumentException(
                  f
                      + " has no derivative among the functions of a formula. Give the force in"
                      + " place of the potential.");
        };
    return unlessZero(hasCusp(f), du, slope);
  }

  private Node binary(Node f, Node a, Node b) {
    if (f.op().precedence() <= Op.COMPARISON) {
      return ZERO;
    }
    Node da = slope(a);
    Node db = slope(b);
    return switch (f.op()) {
      case ADD -> add(da, db);
      case SUBTRACT -> subtract(da, db);
      case MULTIPLY ->
          add(
              unlessZero(mayHaveCusp(a), b, multiply(da, b)),
              unlessZero(mayHaveCusp(b), a, multiply(a, db)));
      case DIVIDE -> {
        Node byA = divide(da, b);
        yield subtract(byA, unlessZero(mayBlowUp(b), f, multiply(f, divide(db, b))));
      }
      case POWER -> {
        Node byBase = multiply(multiply(b, power(a, subtract(b, ONE))), da);
        Node logarithm = a.op() == Op.E ? ONE : Node.of(Op.LOG, a);
        Node byExponent = multiply(multiply(db, logarithm), f);
        yield add(
            unlessZero(hasCusp(f), da, byBase),
            unlessZero(!a.isConstant() || mayBlowUp(b), f, byExponent));
      }
      case ATAN2 ->
          divide(subtract(multiply(da, b), multiply(a, db)), add(power(a, TWO), power(b, TWO)));
      case HYPOT -> unlessZero(true, f, divide(add(multiply(a, da), multiply(b, db)), f));
      case MOD -> subtract(da, multiply(db, Node.of(Op.FLOOR, divide(a, b))));
      case MIN -> choose(Node.of(Op.AT_MOST, a, b), da, db);
      case MAX -> choose(Node.of(Op.AT_LEAST, a, b), da, db);
      default -> throw new AssertionError(f.op());
    };
  }

  /** The product, but zero where this factor of it is zero, whatever the other factors are. */
  private Node unlessZero(boolean atRisk, Node factor, Node product) {
    return atRisk && factor.uses(variable)
        ? choose(Node.of(Op.EQUAL, factor, ZERO), ZERO, product)
        : product;
  }

  /** Whether the operation at the root can have a finite value with an infinite slope. */
  private boolean hasCusp(Node f) {
    return f.uses(variable)
        && switch (f.op()) {
          case SQRT, CBRT, ASIN, ACOS, ACOSH -> true;
          case POWER -> {
            Node exponent = f.argument(1);
            yield f.argument(0).uses(variable)
                && (!exponent.isConstant() || (exponent.constant() > 0 && exponent.constant() < 1));
          }
          default -> false;
        };
  }

  private boolean mayHaveCusp(Node tree) {
    return tree.contains(this::hasCusp);
  }

  private boolean mayBlowUp(Node tree) {
    return tree.contains(
        f ->
            f.uses(variable)
                && switch (f.op()) {
                  case EXP, SINH, COSH, LOG -> true;
                  case DIVIDE -> f.argument(1).uses(variable);
                  case POWER -> !f.argument(1).isConstant() || f.argument(1).constant() < 0;
                  default -> false;
                });
  }

  private static Node root(Node u) {
    return Node.of(Op.SQRT, u);
  }

  private static Node bell(Node square) {
    return multiply(divide(TWO, root(Node.of(Op.PI))), Node.of(Op.EXP, negate(square)));
  }
}
