package org.fracplanck.mesh.internal.plane;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tinfour.common.Vertex;

/** A node on the boundary. It also stands for the boundary edge from it to the next. */
final class RimNode extends Vertex {
  /** Delaunay refinement cannot mend the triangles in a corner sharper than 60°. */
  private static final double SHARP_COSINE = 0.5;

  RimNode next = this;

  /** The corner at which this node's side starts; itself, for a corner. */
  RimNode corner = this;

  /** For a corner, the next corner. */
  RimNode nextCorner = this;

  RimNode(double x, double y) {
    super(x, y, 0);
  }

  /** Returns the nodes of this outline in order, from this one. */
  List<RimNode> ring() {
    List<RimNode> ring = new ArrayList<>(List.of(this));
    for (RimNode node = next; !node.equals(this); node = node.next) {
      ring.add(node);
    }
    return ring;
  }

  /** Puts a new node after this one, on the same side. */
  RimNode append(double x, double y) {
    RimNode added = new RimNode(x, y);
    added.corner = corner;
    added.next = next;
    next = added;
    return added;
  }

  /**
   * Returns how far along to split this edge. Next to a corner that is at a power of two from it:
   * then the nodes on its two sides pair up, and stop encroaching on each other's edges.
   */
  double splitShare() {
    if (isCorner() == next.isCorner()) {
      return 0.5;
    }
    double length = getDistance(next);
    double share = Math.scalb(1.0, Math.getExponent(length / 1.5)) / length;
    return isCorner() ? share : 1 - share;
  }

  /** Whether a point lies in the circle of which this edge is a diameter. */
  boolean isEncroachedBy(Vertex point) {
    return (x - point.x) * (next.x - point.x) + (y - point.y) * (next.y - point.y) < 0;
  }

  /** Returns the edge of the boundary that runs from a to b, if there is one. */
  static @Nullable RimNode edge(Vertex a, Vertex b) {
    return a instanceof RimNode node && node.next.equals(b) ? node : null;
  }

  /** Whether the edge from a to b goes straight across a sharp corner. */
  static boolean spansSharpCorner(Vertex a, Vertex b) {
    return a instanceof RimNode first
        && b instanceof RimNode second
        && (first.faces(second) || second.faces(first));
  }

  private boolean faces(RimNode other) {
    RimNode apex = corner.nextCorner;
    boolean onNextSide = other.corner.equals(apex) || other.equals(apex.nextCorner);
    double mine = getDistance(apex);
    double theirs = other.getDistance(apex);
    double product = (x - apex.x) * (other.x - apex.x) + (y - apex.y) * (other.y - apex.y);
    return onNextSide
        && product > SHARP_COSINE * mine * theirs
        && Math.abs(mine - theirs) <= getDistance(other) / 2;
  }

  private boolean isCorner() {
    return corner.equals(this);
  }
}
