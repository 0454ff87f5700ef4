package org.echosphere.room.internal.observed;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.OptionalDouble;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.math.Direction;
import org.echosphere.math.Vector3;
import org.junit.jupiter.api.Test;

class DistanceTriangulationTest {
  /** A single bounce at a point, for a loudspeaker at (4, 0, 0) and 20 ms of latency. */
  private static Reflection bounce(double x, double y, double z) {
    Vector3 point = new Vector3(x, y, z);
    Vector3 leaving = point.minus(new Vector3(4, 0, 0));
    return new Reflection(
        20 + (point.length() + leaving.length()) / 0.343,
        -6,
        point.direction(),
        leaving.direction());
  }

  @Test
  void twoSingleBouncesGiveTheDistanceWhateverTheLatency() {
    Reflection direct =
        new Reflection(20 + 4 / 0.343, 0, Direction.FRONT, Direction.FRONT.opposite());
    List<Reflection> later = List.of(bounce(2, 0, -1.2), bounce(2, 0, 1.9));
    assertEquals(4, DistanceTriangulation.distance(direct, later, 343).orElseThrow(), 1e-6);
    assertEquals(
        4,
        DistanceTriangulation.overLevelPlanes(DirectPath.of(direct, null, 343), later)
            .orElseThrow(),
        1e-6);
    assertEquals(
        OptionalDouble.empty(), DistanceTriangulation.distance(direct, later.subList(0, 1), 343));
  }
}
