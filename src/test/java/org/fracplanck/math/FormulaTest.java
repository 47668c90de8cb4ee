package org.fracplanck.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormulaTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          -x^2; -4
          2^3^2; 512
          2^-x; 0.25
          x - y - z; -6
          12/x/y; 2
          1 + x*y^2; 19
          x**3; 8
          −X × Y; -6
          x²; 4
          COS(Π) + Sin(PI/2); 0
          log(e^t); 7
          1.5e-1 + .5 + 2.; 2.65
          if(x > y, 1, 5); 5
          1 < y < x; 0
          1 < x ≤ 2; 1
          x == 2 && y != 3 || z >= 5; 1
          mod(-1, y); 2
          max(1, z, x) + min(x, y); 7
          floor(-0.5) + ceil(0.5) + round(2.5) + round(-0.4) + sign(-t); 2
          gamma(z); 24
          erf(1); 0.8427007929497149
          hypot(y, 4) + log2(8) + log10(100) + cbrt(-8) + abs(-1); 9
          """)
  void computesAsOnPaper(String text, double expected) {
    assertThat(Formula.parse(text).value(2, 3, 5, 7)).isCloseTo(expected, within(1e-13));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          0,5*x; decimal comma; 1
          sin(0,5); decimal comma; 5
          max(0,5, x); decimal comma; 5
          2x; Write a product with *; 1
          1 + sinn(x); Did you mean sin?; 4
          xy; Write a product with *; 0
          2*(x + 1; never closed; 2
          x + 1); never opened; 5
          x +; ends too early; 3
          sin x; round brackets; 4
          1 + if(x, 1); takes 3 arguments, not 2; 4
          x = 1; right-hand side; 2
          1e999; largest; 0
          System.exit(0); unknown; 0
          """)
  void marksThePlaceOfAMistake(String text, String cause, int column) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Formula.parse(text))
        .withMessageContaining(cause)
        .withMessageEndingWith("\n  " + text + "\n  " + " ".repeat(column) + "^");
  }

  @Test
  void refusesWhatWouldOverflowTheStackOrNeverEnd() {
    String doubling = "(0<".repeat(40) + "x" + "<1)".repeat(40);
    for (String text :
        new String[] {
          "(".repeat(5000) + "x",
          "-".repeat(5000) + "x",
          "x^".repeat(5000) + "x",
          "x+".repeat(5000) + "x",
          "1".repeat(20_001),
          doubling
        }) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> Formula.parse(text))
          .satisfies(refusal -> assertThat(refusal.getMessage()).hasSizeLessThan(300));
    }
    Formula atTheLimits = Formula.parse("(".repeat(100) + "x*".repeat(499) + "x" + ")".repeat(100));
    assertThat(atTheLimits.derivative('x').value(1, 0, 0, 0)).isEqualTo(500);
  }

  @Test
  void keepsNanVisibleThroughAComparison() {
    assertThat(Formula.parse("if(sqrt(x) > 1, 1, 0)").value(-1, 0, 0, 0)).isNaN();
    assertThat(Formula.parse("if(x > 0, sqrt(x), 0)").value(-1, 0, 0, 0)).isZero();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tan(U)",
        "asin(U)",
        "acos(U)",
        "atan(U)",
        "sinh(U)",
        "cosh(U)",
        "tanh(U)",
        "asinh(U)",
        "acosh(1 + U)",
        "atanh(U)",
        "exp(U)",
        "log(U)",
        "log10(U)",
        "log2(U)",
        "sqrt(U)",
        "cbrt(U)",
        "abs(-U)",
        "erf(U)",
        "erfc(U)",
        "atan2(U, x)",
        "hypot(U, x)",
        "mod(5*x, U)",
        "min(U, x)",
        "max(U, x)",
        "U^x",
        "2^U",
        "e^U",
        "U^0.3",
        "x*floor(9*U)",
        "if(x < 1, U, x)",
        "U*gamma(t)"
      })
  void differentiatesEveryFunction(String form) {
    assertSlope(Formula.parse(form.replace("U", "(x^2 + 0.2)")));
  }

  @Property(seed = "1", tries = 300)
  void derivativeMatchesADifferenceQuotient(@ForAll long seed) {
    assertSlope(RandomFormulas.smooth(seed));
  }

  private static void assertSlope(Formula f) {
    double h = 1e-6;
    double quotient = (f.value(0.6 + h, 0.4, 0, 0.9) - f.value(0.6 - h, 0.4, 0, 0.9)) / (2 * h);
    double scale = 1 + Math.abs(quotient) + Math.abs(f.value(0.6, 0.4, 0, 0.9));
    assertThat(f.derivative('x').value(0.6, 0.4, 0, 0.9))
        .as("%s", f)
        .isCloseTo(quotient, within(1e-6 * scale));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          x^2; 0; 0
          x^4; -2; -32
          abs(x)^1.5; 0; 0
          x*sqrt(x); 0; 0
          sqrt(x^2 + y^2)^3; 0; 0
          sqrt(x^4); 0; 0
          hypot(x, y)^2; 0; 0
          1/(1 + exp(-1000*x)); -1; 0
          tanh(1000*x); 1; 0
          exp(-1/x^2); 0; 0
          """)
  void derivativeIsFiniteWhereTheTrueOneIs(String text, double x, double slope) {
    assertThat(Formula.parse(text).derivative('x').value(x, 0, 0, 0)).isCloseTo(slope, within(0.0));
  }

  @Test
  void forceOfTheDoubleWellReadsWell() {
    Formula force = Formula.parse("x^4/4 - x^2/2 - x*cos(t)").derivative('x').negate();
    assertThat(force).hasToString("-x^3 + x + cos(t)");
    assertThat(force.uses('t')).isTrue();
    assertThat(force.derivative('x').uses('t')).isFalse();
  }

  @Property(seed = "2", tries = 500)
  void textOfADerivedFormulaParsesToTheSameBits(@ForAll long seed) {
    Formula f = RandomFormulas.any(seed);
    for (Formula derived : new Formula[] {f.negate(), f.derivative('x')}) {
      assertThat(Double.valueOf(Formula.parse(derived.toString()).value(0.6, -0.4, 0, 1.9)))
          .as("%s", derived)
          .isEqualTo(Double.valueOf(derived.value(0.6, -0.4, 0, 1.9)));
    }
    assertThat(Double.valueOf(f.negate().value(0.6, -0.4, 0, 1.9) + 0.0))
        .isEqualTo(Double.valueOf(0.0 - f.value(0.6, -0.4, 0, 1.9)));
  }

  @Property(seed = "3", tries = 300)
  void constantKeepsItsBits(@ForAll long bits) {
    double value = Double.longBitsToDouble(bits & ~(1L << 52));
    double again = Formula.parse(Formula.constant(value).toString()).value(0, 0, 0, 0);
    assertThat(Double.doubleToLongBits(again)).isEqualTo(Double.doubleToLongBits(value));
  }

  @Test
  void typesetsWithTheBracketsThatAreNeeded() {
    assertThat(Formula.parse("-(x + 1)^2/pi - 2e-13*sqrt(t)*(x - 3)*2").toLatex())
        .isEqualTo("\\frac{-(x + 1)^{2}}{\\pi} - 2\\times 10^{-13}\\,\\sqrt{t}\\,(x - 3) \\cdot 2");
  }
}
