package org.echosphere.math.geometry;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Which triangles of a mesh meet at each place. Vertices within about a millimetre are one place.
 */
final class MeshAdjacency {
  private static final double PER_METRE = 1000;

  /** The hub of a wider fan is left out. Its triangles still meet at the rim. */
  private static final int WIDEST_FAN = 256;

  private final int[] places;
  private final int[] starts;
  private final int[] triangles;

  MeshAdjacency(TriangleMesh mesh) {
    double[] xyz = mesh.coordinates();
    long[] keys =
        IntStream.range(0, xyz.length / 3)
            .mapToLong(
                v -> (cell(xyz[3 * v]) << 42) + (cell(xyz[3 * v + 1]) << 21) + cell(xyz[3 * v + 2]))
            .toArray();
    long[] sorted = keys.clone();
    Arrays.sort(sorted);
    int[] ofVertex =
        Arrays.stream(keys).mapToInt(key -> Arrays.binarySearch(sorted, key)).toArray();
    places = Arrays.stream(mesh.corners()).map(vertex -> ofVertex[vertex]).toArray();
    starts = new int[keys.length + 1];
    Arrays.stream(places).forEach(place -> starts[place + 1]++);
    Arrays.parallelPrefix(starts, Integer::sum);
    triangles = new int[places.length];
    int[] next = starts.clone();
    for (int corner = 0; corner < places.length; corner++) {
      triangles[next[places[corner]]++] = corner / 3;
    }
  }

  private static long cell(double metres) {
    return Math.round(metres * PER_METRE);
  }

  /**
   * Visits the triangles that share a place with one, itself included. Some come more than once.
   */
  void around(int triangle, IntConsumer visit) {
    for (int corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
      int from = starts[places[corner]];
      int to = starts[places[corner] + 1];
      for (int at = from; at < to && to - from <= WIDEST_FAN; at++) {
        visit.accept(triangles[at]);
      }
    }
  }

  /** Whether an earlier triangle has the same corners, as the two sides of a sheet do. */
  boolean isRepeated(int triangle) {
    boolean[] repeated = {false};
    around(
        triangle,
        other ->
            repeated[0] |=
                other < triangle
                    && has(other, places[3 * triangle])
                    && has(other, places[3 * triangle + 1])
                    && has(other, places[3 * triangle + 2]));
    return repeated[0];
  }

  private boolean has(int triangle, int place) {
    return places[3 * triangle] == place
        || places[3 * triangle + 1] == place
        || places[3 * triangle + 2] == place;
  }
}
