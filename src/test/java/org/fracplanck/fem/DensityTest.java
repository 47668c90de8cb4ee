package org.fracplanck.fem;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.fracplanck.mesh.Mesh;
import org.fracplanck.model.Boundary;
import org.fracplanck.model.InitialData;
import org.fracplanck.model.Problem;
import org.fracplanck.model.Projection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DensityTest {
  private static final Mesh LINE = Mesh.nodes(0, 0.1, 0.35, 0.4, 0.8, 1);
  private static final Mesh SQUARE = Mesh.rectangle(0, 1, 0, 1, 3, 4);
  private static final Mesh CUBE = Mesh.box(0, 1, 0, 1, 0, 1, 2, 3, 2);

  private static Density of(Mesh mesh, InitialData data) {
    return Density.initial(Problem.on(mesh).boundary(Boundary.zeroFlux()).initial(data));
  }

  @Test
  void aLinearFunctionHasItsIntegralsUnderEveryProjection() {
    for (Mesh mesh : new Mesh[] {LINE, SQUARE, CUBE}) {
      for (Projection projection : Projection.values()) {
        Density u = of(mesh, InitialData.of("2*x").projection(projection));
        assertThat(u.mass()).isCloseTo(1, within(1e-13));
        assertThat(u.mean(0)).isCloseTo(2.0 / 3, within(1e-13));
        assertThat(u.variance(0)).isCloseTo(1.0 / 18, within(1e-13));
        assertThat(u.l2Norm()).isCloseTo(sqrt(4.0 / 3), within(1e-13));
        assertThat(u.h1Norm()).isCloseTo(sqrt(16.0 / 3), within(1e-13));
        assertThat(u.integral("x^3")).isCloseTo(0.4, within(1e-13));
        assertThat(u.distance("2*x - x^2")).isCloseTo(sqrt(0.2), within(1e-13));
      }
    }
    assertThat(of(CUBE, InitialData.of("x")).integral((x, y, z) -> y * z * z))
        .isCloseTo(1.0 / 12, within(1e-14));
  }

  @Test
  void roughDataKeepsItsMassAndMeanWhereverItLies() {
    Density step = of(LINE, InitialData.step(0.2, 0.37));
    assertThat(step.mass()).isCloseTo(0.17, within(1e-15));
    assertThat(step.mean(0)).isCloseTo(0.285, within(1e-14));
    Density delta = of(CUBE, InitialData.delta(0.3, 0.4, 0.9));
    assertThat(delta.integral("1 + x + y*10 + z*100")).isCloseTo(95.3, within(1e-11));
    Density ramp =
        of(LINE, InitialData.profile(new double[] {0.3, 0.5, 0.9}, new double[] {0, 2, 6}));
    assertThat(ramp.mass()).isCloseTo(1.8, within(1e-14));
    assertThat(ramp.mean(0)).isCloseTo(0.7, within(1e-14));
  }

  @Test
  void theInterpolantOfAStepIncludesItsEnds() {
    Mesh mesh = Mesh.interval(0, PI, 12);
    Density u = of(mesh, InitialData.step(PI / 4, 3 * PI / 4).projection(Projection.NODAL));
    assertThat(u.mass()).isCloseTo(PI / 2 + PI / 12, within(1e-14));
  }

  @Test
  void theRitzProjectionIsNearestInH1AndTheL2ProjectionInL2() {
    for (Mesh mesh : new Mesh[] {LINE, SQUARE}) {
      InitialData data = InitialData.of("x^3");
      Density ritz = of(mesh, data.projection(Projection.RITZ));
      assertThat(of(mesh, data).distance("x^3")).isLessThan(ritz.distance("x^3"));
      // Orthogonality to x: ⟨∇Ru,∇x⟩ + ⟨Ru,x⟩ = 1 + 1/5, with the first product by polarisation.
      Density x = of(mesh, InitialData.of("x"));
      double product =
          (pow(ritz.h1Norm(), 2) + pow(x.h1Norm(), 2) - pow(ritz.minus(x).h1Norm(), 2)) / 2;
      assertThat(product).isCloseTo(1.2, within(1e-12));
    }
  }

  @Test
  void randomDataFollowsItsSeedAndVanishesOnAbsorbingWalls() {
    Problem problem =
        Problem.on(LINE).boundary(Boundary.absorbing()).initial(InitialData.random(7));
    double[] values = Density.initial(problem).values();
    assertThat(values).startsWith(0).endsWith(0).isEqualTo(Density.initial(problem).values());
    assertThat(values)
        .isNotEqualTo(Density.initial(problem.initial(InitialData.random(8))).values());
    assertThat(Density.initial(problem).max()).isBetween(0.0, 1.0);
  }

  /** On equal cells, sines and cosines at the nodes are the eigenvectors. */
  @ParameterizedTest
  @ValueSource(doubles = {-2.5, -1, 0, 0.01, 0.5, 1, 1.25, 1.99, 2, 3.5})
  void theSobolevNormIsTheSumOverTheEigenpairs(double r) {
    double h = PI / 64;
    for (String wave : new String[] {"sin", "cos"}) {
      double square = 0;
      for (int m : new int[] {1, 50}) {
        double eigenvalue = 6 * (1 - cos(m * h)) / (h * h * (2 + cos(m * h)));
        square += pow(eigenvalue + (wave.equals("cos") ? 1 : 0), r) * PI / 6 * (2 + cos(m * h));
      }
      Problem problem =
          Problem.on(Mesh.interval(0, PI, 64))
              .boundary(wave.equals("sin") ? Boundary.absorbing() : Boundary.zeroFlux())
              .initial(
                  InitialData.of(wave + "(x) + " + wave + "(50*x)").projection(Projection.NODAL));
      assertThat(Density.initial(problem).norm(r)).isCloseTo(sqrt(square), withinPercentage(1e-8));
    }
  }

  @Test
  void theSobolevNormInThePlaneTendsToTheContinuousOne() {
    Problem problem =
        Problem.on(Mesh.rectangle(0, PI, 0, PI, 24, 24))
            .boundary(Boundary.absorbing())
            .initial(InitialData.of("sin(x)*sin(2*y)"));
    assertThat(Density.initial(problem).norm(0.5))
        .isCloseTo(pow(5, 0.25) * PI / 2, withinPercentage(0.5));
  }

  @Test
  void badQuestionsAreRefused() {
    Density u = of(LINE, InitialData.of("1"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> u.value(2))
        .withMessageContaining("the point = 2");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> u.integral("y"))
        .withMessageContaining("free of y");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> u.norm(Double.NaN))
        .withMessageContaining("r = NaN");
    Mesh large = Mesh.rectangle(0, 1, 0, 1, 230, 230);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Density.of(large, new double[large.nodeCount()]).norm(0.5))
        .withMessageContaining("at most 50,000");
  }
}
