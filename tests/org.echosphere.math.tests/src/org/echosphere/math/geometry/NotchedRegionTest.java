package org.echosphere.math.geometry;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import org.echosphere.math.Direction;
import org.echosphere.math.Vector3;
import org.junit.jupiter.api.Test;

class NotchedRegionTest {
  private static final Direction LEFT = new Direction(0, 1, 0);

  @Test
  void aBoxLessACornerHasTheVolumeAndTheFacesOfAnEll() {
    Random random = new Random(1);
    for (int trial = 0; trial < 20; trial++) {
      double x = random.nextDouble(1, 9);
      double y = random.nextDouble(1, 7);
      Plane floor = new Plane(Direction.UP.opposite(), 0);
      Plane inner = new Plane(Direction.FRONT, x);
      NotchedRegion ell =
          new NotchedRegion(
              new ConvexRegion(
                  List.of(
                      floor,
                      new Plane(Direction.UP, 3),
                      new Plane(Direction.FRONT.opposite(), 0),
                      new Plane(Direction.FRONT, 10),
                      new Plane(LEFT.opposite(), 0),
                      new Plane(LEFT, 8))),
              List.of(List.of(inner, new Plane(LEFT, y))));
      Vector3 near = new Vector3(0.5, 0.5, 1);
      double area = 80 - (10 - x) * (8 - y);
      List<Vector3> plan = Outline.corners(ell.face(floor, near));
      assertEquals(3 * area, ell.volume(near), 1e-4);
      assertEquals(6, plan.size());
      assertEquals(area, new Polygon(plan).area(), 1e-4);
      assertEquals(
          3 * (8 - y), ell.face(inner, near).stream().mapToDouble(Polygon::area).sum(), 1e-4);
    }
  }
}
