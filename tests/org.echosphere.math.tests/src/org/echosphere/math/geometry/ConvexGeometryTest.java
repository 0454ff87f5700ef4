package org.echosphere.math.geometry;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.echosphere.math.Direction;
import org.echosphere.math.Vector3;
import org.junit.jupiter.api.Test;

class ConvexGeometryTest {
  /** A box of 7 × 5 × 3 m around the origin. */
  private static final List<Plane> BOX =
      List.of(
          plane(-1, 0, 0, 5),
          plane(1, 0, 0, 2),
          plane(0, -1, 0, 3),
          plane(0, 1, 0, 2),
          plane(0, 0, -1, 1),
          plane(0, 0, 1, 2));

  private static Plane plane(double x, double y, double z, double metres) {
    return new Plane(new Direction(x, y, z), metres);
  }

  private static Vector3 near(Random random) {
    return new Vector3(
        random.nextDouble() - 0.5, random.nextDouble() - 0.5, random.nextDouble() - 0.5);
  }

  @Test
  void aBoxHasItsVolumeItsFacesAndItsReach() {
    ConvexRegion box = new ConvexRegion(BOX);
    assertEquals(7 * 5 * 3, box.volume(Vector3.ZERO), 1e-5);
    assertEquals(7 * 5, box.face(BOX.get(4), Vector3.ZERO).area(), 1e-5);
    assertEquals(2 * Math.sqrt(2), box.reach(Vector3.ZERO, new Direction(1, 0, 1)), 1e-9);
    assertEquals(1 + 2, box.excess(new Vector3(3, 4, 0)), 1e-9);
    assertTrue(box.contains(new Vector3(2.05, 0, 0), 0.1));
    assertFalse(box.contains(new Vector3(2.15, 0, 0), 0.1));
  }

  @Test
  void aDiagonalCutHalvesASquare() {
    Polygon square = Polygon.square(plane(0, 0, 1, 2), Vector3.ZERO, 1);
    assertEquals(2, square.clipped(plane(1, 1, 0, 0)).area(), 1e-9);
  }

  @Test
  void everyRouteObeysTheLawOfReflectionAndIsAsLongAsItsImageIsFar() {
    Random random = new Random(1);
    for (int room = 0; room < 20; room++) {
      List<Plane> walls =
          BOX.stream()
              .map(
                  wall ->
                      new Plane(
                          wall.normal()
                              .moved(0.05 * random.nextGaussian(), 0.05 * random.nextGaussian()),
                          wall.distanceMetres()))
              .toList();
      ImageSources images = new ImageSources(near(random), walls);
      List<List<Integer>> routes = routes(images, Collections.nCopies(6, Extent.WHOLE), 3);
      assertTrue(routes.size() > 50);
      for (List<Integer> route : routes) {
        List<Vector3> corners = images.corners(route);
        List<Vector3> legs =
            IntStream.range(1, corners.size())
                .mapToObj(i -> corners.get(i).minus(corners.get(i - 1)))
                .toList();
        assertEquals(
            images.image(route).length(), legs.stream().mapToDouble(Vector3::length).sum(), 1e-9);
        assertEquals(
            0,
            images
                .departure(route, images.image(route).direction())
                .angleDeg(legs.getFirst().direction()),
            1e-6);
        for (int bounce = 0; bounce < route.size(); bounce++) {
          Direction normal = walls.get(route.get(bounce)).normal();
          assertEquals(
              legs.get(bounce).direction().dot(normal),
              -legs.get(bounce + 1).direction().dot(normal),
              1e-6);
        }
      }
    }
  }

  @Test
  void aSingleBounceIsPlacedByItsLengthAndDirection() {
    // A floor 1.5 m below two arrays 4 m apart makes two 3-4-5 triangles.
    Vector3 bounce = ImageSources.singleBounce(new Vector3(4, 0, 0), new Direction(2, 0, -1.5), 5);
    assertEquals(0, bounce.minus(new Vector3(2, 0, -1.5)).length(), 1e-9);
  }

  @Test
  void aDeskReflectsOnlyWhereItIsAndHidesTheFloorBelow() {
    ImageSources images =
        new ImageSources(new Vector3(2, 0, 0), List.of(plane(0, 0, -1, 0.5), plane(0, 0, -1, 1.5)));
    // The desk's bounce is at x = 1. The floor's passes the desk's height at x = 1/3 and 5/3.
    BiFunction<Double, Double, List<List<Integer>>> deskBetween =
        (from, to) ->
            routes(
                images,
                List.of(point -> point.x() > from && point.x() < to ? 1 : 0, Extent.WHOLE),
                2);
    assertEquals(List.of(List.of(0), List.of(1)), deskBetween.apply(0.5, 1.5));
    assertEquals(List.of(List.of(0)), deskBetween.apply(0.2, 1.5));
    assertEquals(List.of(), deskBetween.apply(1.5, 1.8));
    assertEquals(List.of(List.of(1)), deskBetween.apply(0.5, 0.9));
  }

  private static List<List<Integer>> routes(
      ImageSources images, List<Extent> extents, int bounces) {
    return new Visibility(images, extents, 1e-9)
        .routes(bounces, 100, 0.5).stream().map(Visibility.Route::walls).toList();
  }
}
