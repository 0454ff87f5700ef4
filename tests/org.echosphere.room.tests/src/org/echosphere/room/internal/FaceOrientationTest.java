package org.echosphere.room.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.echosphere.math.Direction;
import org.echosphere.math.SphereGrid;
import org.echosphere.math.geometry.Plane;
import org.junit.jupiter.api.Test;

class FaceOrientationTest {
  private static final List<Plane> ROOM = List.of(new Plane(toward(20, 1), 3));

  private static Direction toward(double azimuthDeg, double elevationDeg) {
    return Direction.fromAzimuthElevation(azimuthDeg, elevationDeg);
  }

  @Test
  void eachDensitySumsToOneOverTheSphere() {
    List<FaceOrientation> all =
        SphereGrid.spiral(40_000).stream()
            .map(normal -> FaceOrientation.of(normal, Math.pow(Math.toRadians(2), 2), ROOM))
            .toList();
    for (ToDoubleFunction<FaceOrientation> kind :
        List.<ToDoubleFunction<FaceOrientation>>of(
            FaceOrientation::level, FaceOrientation::upright, FaceOrientation::other)) {
      assertEquals(1, 4 * Math.PI * all.stream().mapToDouble(kind).average().orElseThrow(), 0.02);
    }
  }

  @Test
  void theNearestSquareNormalFollowsTheRoomsHeading() {
    assertEquals(
        0, FaceOrientation.nearestSquare(toward(283, -9), ROOM).angleDeg(toward(290, 0)), 1e-6);
    assertEquals(Direction.UP, FaceOrientation.nearestSquare(toward(283, 70), ROOM));
  }

  @Test
  void aSplayedWallAndAPitchedRoofAreNotAskewButACornersBisectorIs() {
    assertFalse(FaceOrientation.standsAskew(toward(117, 0), ROOM));
    assertFalse(FaceOrientation.standsAskew(toward(110, 60), ROOM));
    assertTrue(FaceOrientation.standsAskew(toward(65, 0), ROOM));
  }
}
