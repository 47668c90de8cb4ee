package org.fracplanck.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fracplanck.mesh.MeshTest.assertRefused;
import static org.fracplanck.mesh.MeshTest.partSize;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShapesTest {
  private static double[][] square(double x, double y, double side) {
    return new double[][] {{x, y}, {x + side, y}, {x + side, y + side}, {x, y + side}};
  }

  /** Checks the size, the angles, the Delaunay property, Euler's formula and the parts. */
  private static void assertWellMade(Mesh mesh, double cellSize, int holes, double leastDegrees) {
    Map<List<Integer>, Double> opposite = new HashMap<>();
    DoubleStream.Builder angles = DoubleStream.builder();
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      for (int i = 0; i < 3; i++) {
        int b = mesh.node(cell, (i + 1) % 3);
        int c = mesh.node(cell, (i + 2) % 3);
        double turn =
            direction(mesh, mesh.node(cell, i), c) - direction(mesh, mesh.node(cell, i), b);
        angles.add((turn + 360) % 360);
        opposite.merge(List.of(Math.min(b, c), Math.max(b, c)), (turn + 360) % 360, Double::sum);
      }
    }
    assertThat(mesh.cellSize()).isLessThanOrEqualTo(cellSize);
    assertThat(angles.build().min().orElseThrow()).isGreaterThan(leastDegrees - 1e-6);
    assertThat(opposite.values().stream().mapToDouble(sum -> sum).max().orElseThrow())
        .isLessThan(180.001);
    assertThat(mesh.nodeCount() - opposite.size() + mesh.cellCount()).isEqualTo(1 - holes);
    assertThat(mesh.partNames().stream().mapToInt(name -> mesh.partFacets(name).length).sum())
        .isEqualTo(mesh.facetCount());
  }

  private static double direction(Mesh mesh, int from, int to) {
    double[] a = mesh.point(from);
    double[] b = mesh.point(to);
    return Math.toDegrees(Math.atan2(b[1] - a[1], b[0] - a[0]));
  }

  private static void assertOnCircle(Mesh mesh, String part, double radius) {
    for (int[] edge : mesh.partFacetNodes(part)) {
      assertThat(Math.hypot(mesh.coordinate(edge[0], 0), mesh.coordinate(edge[0], 1)) / radius)
          .isCloseTo(1, within(1e-14));
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 0.1", "1, 50", "1e-9, 2e-10", "3e7, 1e7"})
  void aDiskInAnyUnit(double radius, double cellSize) {
    Mesh disk = Mesh.disk(radius, cellSize);
    assertWellMade(disk, cellSize, 0, 25);
    assertOnCircle(disk, "outer", radius);
    assertThat(disk.volume() / (Math.PI * radius * radius)).isBetween(0.988, 1.0);
    assertThat(disk).isEqualTo(Mesh.disk(radius, cellSize));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-4, 0.4, 0.99})
  void anAnnulusWithAnyHole(double inner) {
    Mesh ring = Mesh.annulus(inner, 1, 0.2);
    assertWellMade(ring, 0.2, 1, 25);
    assertOnCircle(ring.refined(), "inner", inner);
    assertOnCircle(ring.refined(), "outer", 1);
  }

  @Test
  void theLShapeLacksItsLowerRightQuarter() {
    Mesh mesh = Mesh.lShape(0.3);
    assertWellMade(mesh, 0.3, 0, 45);
    assertThat(mesh.volume()).isCloseTo(3, within(1e-14));
    assertThat(mesh.locate(0.5, -0.5)).isEqualTo(-1);
    assertThat(partSize(mesh, "notch")).isCloseTo(2, within(1e-14));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 5e6})
  void holesAreCutOutAndNamed(double shift) {
    double[][] closedClockwise = {
      {shift + 2, 2}, {shift + 2, 2.999}, {shift + 2.5, 2.999}, {shift + 2.5, 2}, {shift + 2, 2}
    };
    Mesh mesh =
        Mesh.polygon(0.25, square(shift, 0, 3), square(shift + 1, 1, 0.01), closedClockwise);
    assertWellMade(mesh, 0.25, 2, 25);
    assertThat(mesh.volume()).isCloseTo(9 - 1e-4 - 0.4995, within(1e-9));
    assertThat(mesh.partNames()).containsExactly("outer", "hole1", "hole2");
    assertThat(partSize(mesh, "hole1")).isCloseTo(0.04, within(1e-8));
  }

  @Test
  void randomStarsKeepTheirAreaHoweverSharp() {
    Random random = new Random(5);
    for (int star = 0; star < 40; star++) {
      double[] radii = random.doubles(3 + random.nextInt(40), 0.05, 1).toArray();
      double step = 2 * Math.PI / radii.length;
      double[][] corners = new double[radii.length][];
      Arrays.setAll(
          corners,
          i -> new double[] {radii[i] * Math.cos(i * step), radii[i] * Math.sin(i * step)});
      double area = 0;
      for (int i = 0; i < radii.length; i++) {
        area += radii[i] * radii[(i + 1) % radii.length] * Math.sin(step) / 2;
      }
      Mesh mesh = Mesh.polygon(0.2, corners);
      assertWellMade(mesh, 0.2, 0, 0);
      assertThat(mesh.volume()).isCloseTo(area, within(1e-13));
    }
  }

  @Test
  void sidesMayLieOnOneLine() {
    double[][] comb = {
      {0, 0}, {1, 0}, {3, 0}, {3, 2}, {2, 2}, {2, 1}, {1, 1}, {1, 2}, {0, 2}, {0, 1.5}, {0, 1}
    };
    assertThat(Mesh.polygon(1, comb).volume()).isCloseTo(5, within(1e-14));
  }

  @Test
  void badOutlinesAreRefused() {
    double[][] unit = square(0, 0, 1);
    assertRefused(() -> Mesh.polygon(0, unit), "cellSize = 0");
    assertRefused(
        () -> Mesh.polygon(1, new double[][] {{0, 0}, {1, 1}, {1, 0}, {0, 1}}), "meets", "(1, 1)");
    assertRefused(() -> Mesh.polygon(1, new double[][] {{0, 0}, {1, 0}, {2, 0}}), "meets");
    assertRefused(() -> Mesh.polygon(1, new double[][] {{0, 0}, {1, 0}}), "at least 3");
    assertRefused(() -> Mesh.polygon(1, new double[][] {{0, 1, 0}, {0, 0, 1}}), "{x, y}");
    assertRefused(() -> Mesh.polygon(1, unit, square(2, 0, 1)), "hole1 lies outside");
    assertRefused(() -> Mesh.polygon(1, unit, square(0.5, 0.2, 0.5)), "meets", "hole1");
    assertRefused(
        () -> Mesh.polygon(1, unit, square(0.1, 0.1, 0.8), square(0.4, 0.4, 0.1)),
        "hole2 lies inside hole1");
    assertRefused(
        () -> Mesh.polygon(1, unit, square(0.5, 0.5, 1e-10)), "near (0.5, 0.5)", "too small");
    assertRefused(() -> Mesh.annulus(2, 1, 0.1), "outerRadius = 1");
    assertRefused(() -> Mesh.disk(Double.NaN, 0.1), "radius = NaN");
  }
}
