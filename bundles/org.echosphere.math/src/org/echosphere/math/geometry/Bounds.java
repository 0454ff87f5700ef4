package org.echosphere.math.geometry;

import org.echosphere.math.Vector3;

/** A box along the axes. */
public record Bounds(Vector3 low, Vector3 high) {
  private static final double FAR = Double.POSITIVE_INFINITY;

  /** The box around nothing. */
  public static final Bounds EMPTY =
      new Bounds(new Vector3(FAR, FAR, FAR), new Vector3(-FAR, -FAR, -FAR));

  /** The least box that also holds a point. */
  public Bounds with(Vector3 point) {
    return contains(point, 0)
        ? this
        : new Bounds(
            new Vector3(
                Math.min(low.x(), point.x()),
                Math.min(low.y(), point.y()),
                Math.min(low.z(), point.z())),
            new Vector3(
                Math.max(high.x(), point.x()),
                Math.max(high.y(), point.y()),
                Math.max(high.z(), point.z())));
  }

  /** Whether a point is inside, or no more than a margin outside. */
  public boolean contains(Vector3 point, double margin) {
    return meets(point, point, margin);
  }

  /** Whether another box comes within a margin. */
  public boolean meets(Bounds other, double margin) {
    return meets(other.low, other.high, margin);
  }

  private boolean meets(Vector3 from, Vector3 to, double margin) {
    return to.x() >= low.x() - margin
        && from.x() <= high.x() + margin
        && to.y() >= low.y() - margin
        && from.y() <= high.y() + margin
        && to.z() >= low.z() - margin
        && from.z() <= high.z() + margin;
  }

  /** The lengths of its sides. */
  public Vector3 size() {
    return high.minus(low);
  }

  /** Its middle. */
  public Vector3 middle() {
    return low.plus(high).times(0.5);
  }
}
