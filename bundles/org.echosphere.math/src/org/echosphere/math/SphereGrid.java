package org.echosphere.math;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Sets of directions that cover the sphere. */
public final class SphereGrid {
  /** A quadrature node. The weights of a rule add up to 4π. */
  public record Node(Direction direction, double weight) {}

  private SphereGrid() {}

  /** Nearly uniform directions along a golden-angle spiral. */
  public static List<Direction> spiral(int count) {
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                Direction.fromAzimuthElevation(
                    i * 180 * (3 - Math.sqrt(5)),
                    Math.toDegrees(Math.asin(1 - (2.0 * i + 1) / count))))
        .toList();
  }

  /** The Gauss-Legendre rule that integrates products of harmonics up to an order exactly. */
  public static List<Node> gauss(int order) {
    int rings = order + 1;
    List<Node> nodes = new ArrayList<>();
    for (int ring = 0; ring < rings; ring++) {
      double z = Math.cos(Math.PI * (ring + 0.75) / (rings + 0.5));
      double slope = 1;
      for (int step = 0; step < 8; step++) {
        double[] p = Harmonics.legendre(rings, z);
        slope = Harmonics.legendreSlopes(p)[rings];
        z -= p[rings] / slope;
      }
      double weight = 2 * Math.PI / (rings * (1 - z * z) * slope * slope);
      for (int k = 0; k < 2 * rings; k++) {
        nodes.add(
            new Node(
                Direction.fromAzimuthElevation(180.0 * k / rings, Math.toDegrees(Math.asin(z))),
                weight));
      }
    }
    return nodes;
  }
}
