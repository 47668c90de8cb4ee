package org.fracplanck.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fracplanck.mesh.MeshTest.partSize;
import static org.fracplanck.mesh.MeshTest.regionSize;

import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RefinementTest {
  static final Mesh TETRAHEDRON =
      Mesh.of(
          new double[][] {{0, 0, 0}, {1, 0.1, 0}, {0.7, 1, 0}, {0.2, 0.6, 0.9}},
          new int[][] {{0, 1, 2, 3}});

  static Stream<Mesh> meshes() {
    return Stream.of(
        Mesh.nodes(0, 0.1, 0.7, 1).withRegion("some", x -> x > 0.2),
        Mesh.lShape(0.8).withRegion("some", (x, y) -> x > 0.2),
        Mesh.rectangle(0, 1, 0, 2, 3, 5).withRegion("some", (x, y) -> x > y),
        Mesh.box(0, 1, 0, 1, 0, 1, 2, 1, 3).withRegion("some", (x, y, z) -> x > y),
        TETRAHEDRON
            .refined()
            .withPart("base", (x, y, z) -> z == 0)
            .withRegion("some", (x, y, z) -> z > 0.3));
  }

  @ParameterizedTest
  @MethodSource("meshes")
  void childrenFillTheirParentsAndKeepTheirNames(Mesh coarse) {
    Mesh fine = coarse.refined(2);
    int children = 1 << (2 * coarse.dimension());
    assertThat(fine.cellCount()).isEqualTo(children * coarse.cellCount());
    assertThat(fine.facetCount()).isEqualTo(children / 4 * coarse.facetCount());
    int[] inRegion = fine.regionCells("some");
    for (int cell = 0; cell < fine.cellCount(); cell++) {
      int parent = coarse.locate(fine.data().cellCentre(cell));
      assertThat(children * fine.cellVolume(cell))
          .isCloseTo(coarse.cellVolume(parent), within(1e-14));
      assertThat(Arrays.binarySearch(inRegion, cell) >= 0)
          .isEqualTo(Arrays.binarySearch(coarse.regionCells("some"), parent) >= 0);
    }
    assertThat(regionSize(fine, "some")).isCloseTo(regionSize(coarse, "some"), within(1e-14));
    for (String part : coarse.partNames()) {
      assertThat(partSize(fine, part)).isCloseTo(partSize(coarse, part), within(1e-14));
      assertThat(fine.partFacets(part)).hasSize(children / 4 * coarse.partFacets(part).length);
    }
  }

  /** A sixth of a cube splits into eight copies of itself, but not along its longest diagonal. */
  @Test
  void tetrahedraKeepTheirShapeInAnyOrderOfCorners() {
    double[][] points = {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {1, 1, 1}};
    for (int[] corners : new int[][] {{0, 1, 2, 3}, {0, 2, 3, 1}, {0, 3, 1, 2}}) {
      assertThat(Mesh.of(points, new int[][] {corners}).refined(3).cellSize())
          .isEqualTo(Math.sqrt(3) / 8);
    }
  }

  @Test
  void theAreaOfARingConvergesAtSecondOrder() {
    Mesh ring = Mesh.annulus(0.5, 1, 0.2);
    double exact = 0.75 * Math.PI;
    assertThat((ring.refined().volume() - exact) / (ring.refined(2).volume() - exact))
        .isCloseTo(4, within(0.1));
  }
}
