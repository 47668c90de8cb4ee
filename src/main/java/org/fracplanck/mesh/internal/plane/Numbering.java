package org.fracplanck.mesh.internal.plane;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fracplanck.mesh.internal.Group;
import org.fracplanck.mesh.internal.MeshData;
import org.tinfour.common.IQuadEdge;
import org.tinfour.common.Vertex;

/** Turns a finished triangulation into arrays, with the nodes in rows from the bottom. */
final class Numbering {
  private Numbering() {}

  static MeshData of(
      List<IQuadEdge> triangles,
      List<Outline> outlines,
      List<RimNode> rings,
      double scale,
      boolean round) {
    List<Vertex> corners =
        triangles.stream().flatMap(t -> Stream.of(t.getA(), t.getB(), Triangles.apex(t))).toList();
    List<Vertex> nodes =
        corners.stream()
            .distinct()
            .sorted(Comparator.comparingDouble(Vertex::getY).thenComparingDouble(Vertex::getX))
            .toList();
    IntStream.range(0, nodes.size()).forEach(i -> nodes.get(i).setIndex(i));
    List<Group> parts = new ArrayList<>();
    for (RimNode first : rings) {
      IntStream.Builder members = IntStream.builder();
      first.ring().forEach(edge -> members.add(edge.getIndex()).add(edge.next.getIndex()));
      parts.add(
          new Group(outlines.get(parts.size()).name(), Group.NO_NUMBER, members.build().toArray()));
    }
    double[] coordinates =
        nodes.stream().flatMapToDouble(v -> DoubleStream.of(v.x / scale, v.y / scale)).toArray();
    // Cells in the order of their nodes are assembled with fewer cache misses.
    int[] cells =
        triangles.stream()
            .sorted(Comparator.comparingInt(t -> t.getA().getIndex()))
            .flatMapToInt(
                t ->
                    IntStream.of(
                        t.getA().getIndex(), t.getB().getIndex(), Triangles.apex(t).getIndex()))
            .toArray();
    return new MeshData(2, coordinates, cells, parts, List.of(), new int[0], round);
  }
}
