package org.fracplanck.mesh.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.fracplanck.mesh.Mesh;
import org.junit.jupiter.api.Test;

class OverlayTest {
  @Test
  void piecesTileEachCellOfBothMeshes() {
    assertTiles(Mesh.nodes(0, 0.3, 1), Mesh.interval(0, 1, 7));
    assertTiles(
        Mesh.rectangle(0, 1, 0, 1, 7, 2),
        Mesh.polygon(0.3, new double[][] {{0, 0}, {1, 0}, {1, 1}, {0, 1}}));
    assertTiles(Mesh.box(0, 1, 0, 1, 0, 1, 3, 2, 4), Mesh.box(0, 1, 0, 1, 0, 1, 2, 5, 1));
  }

  private static void assertTiles(Mesh a, Mesh b) {
    double[] inA = new double[a.cellCount()];
    double[] inB = new double[b.cellCount()];
    Overlay.forEachPiece(
        a,
        b,
        (cellA, cellB, corners) -> {
          inA[cellA] += Simplices.volume(a.dimension(), corners);
          inB[cellB] += Simplices.volume(a.dimension(), corners);
        });
    assertThat(inA).containsExactly(volumes(a), within(1e-14));
    assertThat(inB).containsExactly(volumes(b), within(1e-14));
  }

  private static double[] volumes(Mesh mesh) {
    return IntStream.range(0, mesh.cellCount()).mapToDouble(mesh::cellVolume).toArray();
  }
}
