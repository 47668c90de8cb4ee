package org.fracplanck.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fracplanck.mesh.internal.Group;
import org.fracplanck.mesh.internal.Simplices;

/**
 * Gives a box the parts and regions of the same box in other cells, if it can hold them exactly.
 */
final class Regridding {
  /** How far from a corner towards the centre a new cell looks for the old cell under it. */
  private static final double INWARDS = 1e-4;

  private Regridding() {}

  static Mesh carryOver(Mesh from, Mesh to) {
    int dimension = to.dimension();
    List<Group> parts = new ArrayList<>();
    int[][] oldFacets =
        parents(dimension, to.facetCount(), (facet, corner) -> facetUnder(from, to, facet, corner));
    for (Group part : from.data().parts()) {
      int[] facets =
          children(
              part, from.partFacets(part.name()), oldFacets, f -> size(from, f), f -> size(to, f));
      parts.add(part.withMembers(to.facets().members(Arrays.stream(facets))));
    }
    List<Group> regions = new ArrayList<>();
    int[][] oldCells =
        parents(
            dimension + 1,
            from.regionNames().isEmpty() ? 0 : to.cellCount(),
            (cell, corner) ->
                Grids.cellAt(
                    from, near(to.point(to.node(cell, corner)), to.data().cellCentre(cell))));
    for (Group region : from.data().regions()) {
      regions.add(
          region.withMembers(
              children(region, region.members(), oldCells, from::cellVolume, to::cellVolume)));
    }
    return to.withGroups(parts, regions);
  }

  private static int[][] parents(int corners, int count, IntBinaryOperator parent) {
    return IntStream.range(0, corners)
        .mapToObj(
            corner -> IntStream.range(0, count).map(i -> parent.applyAsInt(i, corner)).toArray())
        .toArray(int[][]::new);
  }

  private static int facetUnder(Mesh from, Mesh to, int facet, int corner) {
    double[] centre = to.data().centre(to.facets().nodes(facet), 0, to.dimension());
    int across =
        IntStream.range(0, centre.length)
            .filter(axis -> centre[axis] == from.min(axis) || centre[axis] == from.max(axis))
            .findFirst()
            .orElseThrow();
    double level = centre[across];
    double[] point = near(to.point(to.facetNode(facet, corner)), centre);
    // From just outside, the nearest cell is one with a whole facet on this side.
    point[across] += (level == from.min(across) ? -1 : 1) * from.cellSize();
    int cell = Grids.cellAt(from, point);
    int[] nodes =
        IntStream.rangeClosed(0, from.dimension())
            .map(i -> from.node(cell, i))
            .filter(node -> from.coordinate(node, across) == level)
            .toArray();
    return from.facets().among(nodes)[0];
  }

  private static double[] near(double[] corner, double[] centre) {
    Arrays.setAll(corner, axis -> corner[axis] + INWARDS * (centre[axis] - corner[axis]));
    return corner;
  }

  /** All corners of a child must agree, and the sizes too: a child could span a thin group. */
  private static int[] children(
      Group group,
      int[] old,
      int[][] parents,
      IntToDoubleFunction oldSize,
      IntToDoubleFunction newSize) {
    BitSet chosen = new BitSet();
    Arrays.stream(old).forEach(chosen::set);
    List<int[]> byCorner =
        Arrays.stream(parents)
            .map(
                under ->
                    IntStream.range(0, under.length).filter(i -> chosen.get(under[i])).toArray())
            .toList();
    int[] children = byCorner.get(0);
    double before = Arrays.stream(old).mapToDouble(oldSize).sum();
    double after = Arrays.stream(children).mapToDouble(newSize).sum();
    if (Math.abs(after - before) > 1e-9 * before
        || !byCorner.stream().allMatch(other -> Arrays.equals(other, children))) {
      throw new IllegalArgumentException(
          "The edge of "
              + group
              + " would cut through the new cells. Use a multiple of the present"
              + " number of cells, or start from the coarsest mesh.");
    }
    return children;
  }

  private static double size(Mesh mesh, int facet) {
    return Simplices.facetSize(mesh, mesh.facets().nodes(facet));
  }
}
