package org.echosphere.room.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.echosphere.math.Direction;
import org.echosphere.math.Vector3;
import org.echosphere.math.geometry.Plane;
import org.junit.jupiter.api.Test;

class HeardExtentTest {
  private static final Plane DESK = new Plane(Direction.UP.opposite(), 0.5);
  private static final List<Vector3> BOUNCES = List.of(at(1, -0.5), at(2, 0.5));

  private static Vector3 at(double x, double y) {
    return new Vector3(x, y, -0.5);
  }

  private static HeardExtent passedAt(Vector3... passages) {
    return HeardExtent.of(DESK, Direction.FRONT, BOUNCES, List.of(passages));
  }

  @Test
  void aFaceIsSureBetweenItsBouncesAndLessSoFurtherOut() {
    HeardExtent extent = passedAt();
    assertFalse(extent.hasEdge());
    assertEquals(1, extent.cover(at(1.2, 0.4)));
    assertTrue(extent.cover(at(2.5, 0)) < 1 && extent.cover(at(2.5, 0)) > extent.cover(at(5, 0)));
    assertEquals(extent.cover(at(2.5, 0)), extent.cover(at(0.5, 0)), 1e-12);
  }

  @Test
  void aPathThroughThePlaneEndsTheFaceOnThatSideAlone() {
    HeardExtent extent = passedAt(at(3, 0));
    assertTrue(extent.hasEdge());
    assertEquals(0, extent.cover(at(3.1, 0)));
    assertEquals(passedAt().cover(at(0, 0)), extent.cover(at(0, 0)), 1e-12);
  }

  @Test
  void aPassageOffACornerLeavesAStripAlongEitherAxisButNotThePlaceItself() {
    HeardExtent extent = passedAt(at(3, 2));
    assertTrue(extent.cover(at(1.5, 6)) > 0.1 && extent.cover(at(6, 0)) > 0.1);
    assertEquals(0, extent.cover(at(3.1, 2.1)));
  }

  @Test
  void theNearerAPassageIsToTheBouncesTheLessLikelyIsTheFace() {
    double[] logs =
        Stream.of(at(6, 0), at(2.3, 0), at(1.5, 0))
            .mapToDouble(passage -> passedAt(passage).logProbability())
            .toArray();
    assertTrue(
        passedAt().logProbability() > logs[0] && logs[0] > logs[1] && logs[1] > logs[2],
        Arrays.toString(logs));
  }
}
