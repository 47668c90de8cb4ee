package org.fracplanck.io.internal.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Keeps users' text as text in the languages that tables are written in. */
public final class Markup {
  private static final Pattern SCIENTIFIC = Pattern.compile("(.*)e\\+?(-?)0?(\\d+)");
  private static final String GREEK = "αβγδεζηθικλμνξπρστφχψωΓΔΘΛΠΣΦΨΩ";
  private static final String[] GREEK_NAMES =
      ("alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma"
              + " tau varphi chi psi omega Gamma Delta Theta Lambda Pi Sigma Phi Psi Omega")
          .split(" ", -1);

  private Markup() {}

  /** Escapes text for an element or an attribute. */
  public static String html(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }

  /** An underscore inside a word, as in mean_x, is plain text already. */
  public static String markdown(String text) {
    return text.replaceAll("[\\\\`*\\[\\]<>|~&$]|(?<![\\p{L}\\d])_|_(?![\\p{L}\\d])", "\\\\$0");
  }

  /** Spreadsheets run a cell that starts like a formula; an apostrophe in front stops them. */
  public static String csv(String text) {
    String inert = text.matches("(?s)(\\s*[=+@-]|[\t\r]).*") ? "'" + text : text;
    return inert.matches("(?s).*[\",;\t\r\n].*") ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
  }

  /** Escapes text for LaTeX's text mode. */
  public static String latex(String text) {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i) == 'µ' ? 'μ' : text.charAt(i);
      int greek = GREEK.indexOf(c);
      out.append(
          switch (c) {
            case '&', '%', '$', '#', '_', '{', '}' -> "\\" + c;
            case '\\' -> "\\textbackslash{}";
            case '~' -> "\\textasciitilde{}";
            case '^' -> "\\textasciicircum{}";
            case '<', '>', '|' -> "$" + c + "$";
            // At the start of a row, these would be read as an option of the \\ before it.
            case '[', '*' -> "{" + c + "}";
            default -> greek >= 0 ? "$\\" + GREEK_NAMES[greek] + "$" : String.valueOf(c);
          });
    }
    return out.toString();
  }

  /** Typesets a number, with a power of ten in place of an e. */
  public static String latexNumber(String number) {
    if (number.equals(Numbers.MISSING)) {
      return "--";
    }
    Matcher parts = SCIENTIFIC.matcher(number);
    return parts.matches()
        ? "$" + parts.group(1) + " \\times 10^{" + parts.group(2) + parts.group(3) + "}$"
        : "$" + number.replace("Infinity", "\\infty") + "$";
  }
}
