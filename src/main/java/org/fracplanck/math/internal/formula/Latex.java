package org.fracplanck.math.internal.formula;

import java.util.StringJoiner;

/** Typesets a tree for LaTeX's math mode. */
public final class Latex {
  private Latex() {}

  /** Returns the tree as LaTeX, without dollar signs. */
  public static String of(Node node) {
    Op op = node.op();
    return switch (op) {
      case NUMBER -> number(node.constant());
      case PI -> "\\pi";
      case E, X, Y, Z, T -> op.symbol;
      case NEGATE -> "-" + (node.argument(0).op() == Op.DIVIDE ? bare(node, 0) : operand(node, 0));
      case DIVIDE -> "\\frac{" + bare(node, 0) + "}{" + bare(node, 1) + "}";
      case MULTIPLY -> product(node);
      case POWER -> base(node) + "^{" + bare(node, 1) + "}";
      case SQRT -> "\\sqrt{" + bare(node, 0) + "}";
      case CBRT -> "\\sqrt[3]{" + bare(node, 0) + "}";
      case ABS -> "\\left|" + bare(node, 0) + "\\right|";
      case FLOOR -> "\\left\\lfloor " + bare(node, 0) + "\\right\\rfloor";
      case CEIL -> "\\left\\lceil " + bare(node, 0) + "\\right\\rceil";
      case IF ->
          "\\begin{cases}"
              + bare(node, 1)
              + " & \\text{if } "
              + bare(node, 0)
              + " \\\\ "
              + bare(node, 2)
              + " & \\text{otherwise}\\end{cases}";
      default ->
          op.isFunction() ? call(node) : operand(node, 0) + " " + name(op) + " " + operand(node, 1);
    };
  }

  private static String name(Op op) {
    return switch (op) {
      case OR -> "\\lor";
      case AND -> "\\land";
      case AT_MOST -> "\\le";
      case AT_LEAST -> "\\ge";
      case LESS -> "<";
      case GREATER -> ">";
      case EQUAL -> "=";
      case UNEQUAL -> "\\ne";
      case ADD, SUBTRACT -> op.symbol;
      case SIN, COS, TAN, SINH, COSH, TANH, EXP, LOG, MIN, MAX -> "\\" + op.symbol;
      case ASIN, ACOS, ATAN -> "\\arc" + op.symbol.substring(1);
      case LOG10 -> "\\log_{10}";
      case LOG2 -> "\\log_{2}";
      case GAMMA -> "\\Gamma";
      default -> "\\operatorname{" + op.symbol + "}";
    };
  }

  private static String number(double value) {
    String digits = Printer.number(value);
    int e = digits.indexOf('e');
    if (e < 0) {
      return digits;
    }
    String factor = digits.startsWith("1e") ? "" : digits.substring(0, e) + "\\times ";
    return factor + "10^{" + digits.substring(e + 1) + "}";
  }

  private static String product(Node node) {
    String right = node.argument(1).op() == Op.DIVIDE ? bare(node, 1) : operand(node, 1);
    boolean readsAsOneNumber = Character.isDigit(right.charAt(0)) || right.startsWith("\\frac");
    return operand(node, 0) + (readsAsOneNumber ? " \\cdot " : "\\,") + right;
  }

  private static String base(Node power) {
    String base = bare(power, 0);
    boolean hasExponent = power.argument(0).op() == Op.NUMBER && base.contains("^");
    return hasExponent || Printer.needsBrackets(power, 0) ? bracket(base) : base;
  }

  private static String call(Node node) {
    StringJoiner arguments = new StringJoiner(", ");
    for (Node argument : node.arguments()) {
      arguments.add(of(argument));
    }
    return name(node.op()) + bracket(arguments.toString());
  }

  private static String bare(Node parent, int index) {
    return of(parent.argument(index));
  }

  private static String operand(Node parent, int index) {
    String latex = bare(parent, index);
    return Printer.needsBrackets(parent, index) ? bracket(latex) : latex;
  }

  private static String bracket(String latex) {
    boolean tall = latex.contains("\\frac") || latex.contains("\\begin");
    return tall ? "\\left(" + latex + "\\right)" : "(" + latex + ")";
  }
}
