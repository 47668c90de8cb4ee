package org.fracplanck.mesh.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.fracplanck.mesh.Mesh;
import org.junit.jupiter.api.Test;

class PeriodicTest {
  @Test
  void theHighSideIsPairedWithTheLow() {
    assertThat(Periodic.partners(Mesh.nodes(0, 1e-12, 1), 0)).containsExactly(0, 1, 0);
    Mesh box = Mesh.box(0, 0.3, -1, 1, 2, 5, 3, 1, 2);
    for (int axis = 0; axis < 3; axis++) {
      int[] partners = Periodic.partners(box, axis);
      for (int node = 0; node < partners.length; node++) {
        double[] expected = box.point(node);
        expected[axis] = expected[axis] == box.max(axis) ? box.min(axis) : expected[axis];
        assertThat(box.point(partners[node])).containsExactly(expected);
      }
    }
  }

  @Test
  void sidesThatDifferAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Periodic.partners(Mesh.lShape(0.8), 0))
        .withMessageContaining("4 and 2 facets");
    double[][] points = {{0, 0}, {1, 0}, {0, 0.5}, {1, 0.6}, {0, 1}, {1, 1}};
    Mesh skewed = Mesh.of(points, new int[][] {{0, 1, 3}, {0, 3, 2}, {2, 3, 5}, {2, 5, 4}});
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Periodic.partners(skewed, 0))
        .withMessageContaining("opposite the one at (1, 0.6)");
  }
}
