package org.fracplanck.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.fracplanck.mesh.internal.Simplices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MeshTest {
  private static final double[][] SQUARE = {{0, 0}, {1, 0}, {0, 1}, {1, 1}};

  static double partSize(Mesh mesh, String name) {
    return Arrays.stream(mesh.partFacetNodes(name))
        .mapToDouble(f -> Simplices.facetSize(mesh, f))
        .sum();
  }

  static double regionSize(Mesh mesh, String name) {
    return Arrays.stream(mesh.regionCells(name)).mapToDouble(mesh::cellVolume).sum();
  }

  static void assertRefused(ThrowingCallable call, String... words) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContainingAll(words);
  }

  static Stream<Mesh> meshes() {
    return Stream.of(
        Mesh.nodes(-1, 0, 1e-9, 0.3, 2),
        Mesh.rectangle(-1, 2, 0, 1, 5, 3),
        Mesh.box(0, 1, -2, 0, 1, 4, 3, 2, 4),
        Mesh.annulus(0.3, 1, 0.3),
        RefinementTest.TETRAHEDRON.refined(2));
  }

  @Test
  void aBoxHasItsSidesAndDiagonals() {
    Mesh box = Mesh.box(0, 1, 0, 2, 0, 3, 2, 4, 6);
    assertThat(box.cellCount()).isEqualTo(6 * 48);
    assertThat(box.nodeCount()).isEqualTo(3 * 5 * 7);
    assertThat(box.volume()).isCloseTo(6, within(1e-14));
    assertThat(box.cellSize()).isCloseTo(Math.sqrt(0.75), within(1e-15));
    assertThat(box.partNames()).containsExactly("left", "right", "bottom", "top", "back", "front");
    assertThat(box.partNames().stream().map(name -> partSize(box, name)))
        .containsExactly(6.0, 6.0, 3.0, 3.0, 2.0, 2.0);
    assertThat(box.coordinate(box.partFacetNodes("front")[0][0], 2)).isEqualTo(3);
    Mesh square = Mesh.rectangle(0, 1, 0, 1, 1, 1);
    assertThat(square.locate(0.2, 0.1))
        .isEqualTo(square.locate(0.9, 0.8))
        .isNotEqualTo(square.locate(0.1, 0.2));
  }

  @ParameterizedTest
  @MethodSource("meshes")
  void aPointInACellIsFoundInThatCell(Mesh mesh) {
    Random random = new Random(1);
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      double[] weights = random.doubles(mesh.dimension() + 1, 0.01, 1).toArray();
      double[] point = new double[mesh.dimension()];
      for (int corner = 0; corner < weights.length; corner++) {
        for (int axis = 0; axis < point.length; axis++) {
          point[axis] +=
              weights[corner]
                  / Arrays.stream(weights).sum()
                  * mesh.coordinate(mesh.node(cell, corner), axis);
        }
      }
      assertThat(mesh.locate(point)).isEqualTo(cell);
    }
    for (int facet = 0; facet < mesh.facetCount(); facet++) {
      double[] centre = mesh.data().centre(mesh.facets().nodes(facet), 0, mesh.dimension());
      assertThat(mesh.locate(centre)).isEqualTo(mesh.facetCell(facet));
      double[] inner = mesh.data().cellCentre(mesh.facetCell(facet));
      Arrays.setAll(inner, axis -> centre[axis] + 1e-6 * (centre[axis] - inner[axis]));
      assertThat(mesh.locate(inner)).isEqualTo(-1);
    }
  }

  @Test
  void arraysAreCopiedAndPutInOrder() {
    double[][] points = {{2}, {0}, {0.5}};
    Mesh line = Mesh.of(points, new int[][] {{0, 2}, {1, 2}});
    points[0][0] = 7;
    assertThat(line).isEqualTo(Mesh.nodes(0, 0.5, 2)).hasSameHashCodeAs(Mesh.nodes(0, 0.5, 2));
    Mesh square = Mesh.of(SQUARE, new int[][] {{0, 1, 3}, {0, 2, 3}});
    assertThat(List.of(square.node(1, 0), square.node(1, 1), square.node(1, 2)))
        .containsExactly(0, 3, 2);
  }

  @Test
  void partsAndRegionsSurviveOtherDivisions() {
    Mesh mesh =
        Mesh.box(0, 2, 0, 1, 0, 1, 4, 2, 2)
            .withPart("door", (x, y, z) -> x == 2 && y < 0.5)
            .withRegion("slab", (x, y, z) -> x < 0.5)
            .withCells(12);
    assertThat(mesh.cellCount()).isEqualTo(6 * 12 * 6 * 6);
    assertThat(partSize(mesh, "door")).isCloseTo(0.5, within(1e-14));
    assertThat(regionSize(mesh, "slab")).isCloseTo(0.5, within(1e-14));
    assertRefused(() -> mesh.withCells(10), "\"door\" would cut through");
  }

  @Test
  void badMeshesAreRefused() {
    assertRefused(() -> Mesh.interval(1, 0, 4), "high end of x");
    assertRefused(() -> Mesh.interval(0, 1, 0), "cells along x = 0");
    assertRefused(() -> Mesh.nodes(0, 1, 1), "nodes[2]");
    assertRefused(() -> Mesh.of(SQUARE, new int[][] {{0, 1, 4}}), "from 0 to 3");
    assertRefused(() -> Mesh.of(SQUARE, new int[][] {{0, 1, 2}}), "Point 3", "no cell");
    assertRefused(() -> Mesh.of(SQUARE, new int[][] {{0, 1, 3, 2}}), "cells[0]", "triangles");
    assertRefused(() -> Mesh.of(SQUARE, new int[][] {{0, 1, 2}, {3, 3, 1}}), "flat");
    assertRefused(
        () -> Mesh.of(SQUARE, new int[][] {{0, 1, 2}, {1, 2, 3}, {2, 1, 0}}), "3 cells share");
    assertRefused(
        () -> Mesh.of(new double[][] {{0}, {1}, {2}, {3}}, new int[][] {{0, 1}, {2, 3}}),
        "gap",
        "x = 1");
  }

  @Test
  void badQuestionsAreRefused() {
    Mesh mesh = Mesh.rectangle(0, 1, 0, 1, 2, 2);
    assertRefused(() -> mesh.partFacets("Left"), "\"left\", \"right\"");
    assertRefused(() -> mesh.withPart("far", (x, y) -> x > 2), "would be empty");
    assertRefused(() -> mesh.withPart("end", x -> x > 0), "(x, y) ->");
    assertRefused(() -> mesh.locate(0.5), "2 coordinates");
    assertRefused(() -> Mesh.lShape(1).withCells(8), "refined()");
    assertThat(mesh.locate(Double.NaN, 0)).isEqualTo(-1);
  }

  @Test
  void aBillionCellsAreRefusedBeforeAnyIsMade() {
    int most = Integer.MAX_VALUE;
    List<ThrowingCallable> calls =
        List.of(
            () -> Mesh.interval(0, 1, 1_000_000_000),
            () -> Mesh.rectangle(0, 1, 0, 1, 65_536, 65_536),
            () -> Mesh.box(0, 1, 0, 1, 0, 1, most, most, most),
            () -> Mesh.rectangle(0, 1, 0, 1, 1, 9).withCells(most),
            () -> Mesh.disk(1, 1e-4),
            () -> Mesh.annulus(1, 2, 1e-300),
            () -> Mesh.lShape(1e-5),
            () -> Mesh.polygon(1e-5, new double[][] {{0, 0}, {1, 0}, {0, 1}}),
            () -> Mesh.lShape(1).refined(15),
            () -> Mesh.interval(0, 1, 1).refined(most));
    calls.forEach(call -> assertRefused(call, "100 million", "larger cells"));
    assertRefused(() -> Mesh.annulus(1 - 1e-12, 1, 0.1), "memory", "narrowest gaps");
  }
}
