package org.echosphere.math.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.echosphere.math.Vector3;

/** Cuts a nearly flat polygon into triangles, also if it is concave (Meisters 1975). */
public final class EarClipping {
  private EarClipping() {}

  /**
   * Three indices into the corners for each triangle. A polygon that crosses itself is cut somehow.
   */
  public static int[] triangles(List<Vector3> corners) {
    Vector3 front = new Polygon(corners).areaVector();
    List<Integer> left = new ArrayList<>(IntStream.range(0, corners.size()).boxed().toList());
    IntStream.Builder cut = IntStream.builder();
    boolean stuck = false;
    for (int at = 0, passed = 0; left.size() > 2; at %= left.size()) {
      int[] ear = {
        left.get(at), left.get((at + 1) % left.size()), left.get((at + 2) % left.size())
      };
      stuck |= passed > left.size();
      if (stuck || left.size() == 3 || isEar(corners, ear, left, front)) {
        cut.add(ear[0]).add(ear[1]).add(ear[2]);
        left.remove((at + 1) % left.size());
        passed = 0;
      } else {
        at++;
        passed++;
      }
    }
    return cut.build().toArray();
  }

  /** A corner may come twice, where a bridge leads to a hole. */
  private static boolean isEar(
      List<Vector3> corners, int[] ear, List<Integer> left, Vector3 front) {
    Polygon triangle = new Polygon(Arrays.stream(ear).mapToObj(corners::get).toList());
    return triangle.areaVector().dot(front) > 0
        && left.stream()
            .map(corners::get)
            .noneMatch(point -> !triangle.corners().contains(point) && triangle.contains(point));
  }
}
