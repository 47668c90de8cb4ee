package org.fracplanck.math.internal.formula;

import java.util.Locale;
import java.util.StringJoiner;

/** Writes a tree as text that parses to the same function, bit for bit. */
final class Printer {
  private Printer() {}

  static String text(Node node) {
    Op op = node.op();
    if (op == Op.NUMBER) {
      return number(node.constant());
    }
    if (op.arity == 0) {
      return op.symbol;
    }
    if (op.isFunction()) {
      StringJoiner call = new StringJoiner(", ", op.symbol + "(", ")");
      for (Node argument : node.arguments()) {
        call.add(text(argument));
      }
      return call.toString();
    }
    if (op == Op.NEGATE) {
      return "-" + operand(node, 0);
    }
    String space = op.precedence() <= Op.SUM ? " " : "";
    return operand(node, 0) + space + op.symbol + space + operand(node, 1);
  }

  /** Digits that read back as the same double, as in 2, 0.25 and 1e-13. */
  static String number(double value) {
    String digits = Double.toString(value).toLowerCase(Locale.ROOT).replace(".0e", "e");
    return digits.endsWith(".0") ? digits.substring(0, digits.length() - 2) : digits;
  }

  /** Whether an operand of an operator must stand in brackets to keep the tree's shape. */
  static boolean needsBrackets(Node parent, int index) {
    int outer = parent.op().precedence();
    int inner = precedence(parent.argument(index));
    if (inner == Op.UNARY && index == 1 && outer > Op.COMPARISON) {
      return true;
    }
    boolean chainsFromLeft = parent.op() != Op.POWER && outer != Op.COMPARISON && outer != Op.UNARY;
    return inner < outer || (inner == outer && !(index == 0 && chainsFromLeft));
  }

  private static int precedence(Node node) {
    boolean negative = node.op() == Op.NUMBER && Math.copySign(1, node.constant()) < 0;
    return negative ? Op.UNARY : node.op().precedence();
  }

  private static String operand(Node parent, int index) {
    String text = text(parent.argument(index));
    return needsBrackets(parent, index) ? "(" + text + ")" : text;
  }
}
