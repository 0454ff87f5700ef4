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
import org.echosphere.math.geometry.Patch;
import org.echosphere.math.geometry.Plane;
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
        Collections.nCopies(walls.size(), Patch.WHOLE));
  }

  @Test
  void aShoeboxHasFourNSquaredPlusTwoImagesOfEachOrder() {
    Map<Integer, Long> byOrder =
        new RouteTracer(model(BOX.walls().stream().map(Wall::plane).toList()))
            .visible(3, 100).stream()
                .collect(Collectors.groupingBy(List::size, Collectors.counting()));
    assertEquals(Map.of(1, 6L, 2, 18L, 3, 38L), byOrder);
  }

  @Test
  void everyVisibleRouteIsFoundAgainFromItsPath() {
    RoomModel model = splayed(new Random(1));
    RouteTracer routes = new RouteTracer(model);
    for (List<Integer> route : routes.visible(4, 30)) {
      assertTrue(routes.behind(model.predict(route)).contains(route), route.toString());
    }
  }

  @Test
  void theSlopesAreThoseOfThePrediction() {
    RoomModel model = splayed(new Random(2));
    for (List<Integer> route : new RouteTracer(model).visible(3, 30)) {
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
}
