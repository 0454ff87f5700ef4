package org.echosphere.room.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.echosphere.api.room.Shoebox;
import org.echosphere.api.room.Wall;
import org.echosphere.math.Vector3;
import org.echosphere.math.geometry.Extent;
import org.echosphere.math.geometry.Plane;
import org.echosphere.math.geometry.Visibility;
import org.echosphere.room.internal.observed.PathObservation;
import org.junit.jupiter.api.Test;

class GeometryTest {
  private static final Shoebox BOX =
      new Shoebox(new Vector3(7, 5, 3), new Vector3(2, 2, 1.2), new Vector3(5, 3, 1.6));
  private static final Vector3 SOURCE = BOX.loudspeaker().minus(BOX.microphone());

  private static RoomModel model(List<Plane> walls) {
    return new RoomModel(
        new Vector3(0.4, -0.7, 0.2),
        SOURCE,
        Vector3.ZERO,
        Vector3.ZERO,
        walls,
        Collections.nCopies(walls.size(), -2.0),
        Collections.nCopies(walls.size(), 0.0));
  }

  @Test
  void aShoeboxHasFourNSquaredPlusTwoImagesOfEachOrder() {
    Map<Integer, Long> byOrder =
        routes(model(BOX.walls().stream().map(Wall::plane).toList()), 3, 100).stream()
            .collect(Collectors.groupingBy(List::size, Collectors.counting()));
    assertEquals(Map.of(1, 6L, 2, 18L, 3, 38L), byOrder);
  }

  @Test
  void everyVisibleRouteIsFoundAgainFromItsPath() {
    RoomModel model = splayed(new Random(1));
    for (List<Integer> route : routes(model, 4, 30)) {
      Vector3 image = model.image(route);
      assertTrue(
          visibility(model).traced(image.direction(), image.length(), 0.01, 4, 0.01).stream()
              .anyMatch(ray -> ray.walls().equals(route)),
          route.toString());
    }
  }

  @Test
  void theSlopesAreThoseOfThePrediction() {
    RoomModel model = splayed(new Random(2));
    for (List<Integer> route : routes(model, 3, 30)) {
      PathObservation predicted = model.predict(route);
      PathJacobian.Row[] rows = new PathJacobian(model).of(route, predicted, predicted);
      for (int k = 0; k < model.unknowns(); k++) {
        double[] step = new double[model.unknowns()];
        step[k] = 1e-7;
        double[] change = predicted.minus(model.moved(step).predict(route));
        for (int row = 0; row < rows.length; row++) {
          int at = Arrays.binarySearch(rows[row].unknowns(), k);
          assertEquals(
              -change[row] / 1e-7,
              at < 0 ? 0 : rows[row].values()[at],
              1e-4,
              route + " row " + row + " unknown " + k);
        }
      }
    }
  }

  private static RoomModel splayed(Random random) {
    return model(
        BOX.walls().stream()
            .map(
                wall ->
                    new Plane(
                        wall.normal()
                            .moved(0.05 * random.nextGaussian(), 0.05 * random.nextGaussian()),
                        wall.distanceMetres()))
            .toList());
  }

  private static Visibility visibility(RoomModel model) {
    return new Visibility(
        model.images(), Collections.nCopies(model.walls().size(), Extent.WHOLE), 1e-9);
  }

  private static List<List<Integer>> routes(RoomModel model, int bounces, double metres) {
    return visibility(model).routes(bounces, metres, 0.5).stream()
        .map(Visibility.Route::walls)
        .toList();
  }
}
