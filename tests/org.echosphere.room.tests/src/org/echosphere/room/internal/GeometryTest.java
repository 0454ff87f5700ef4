package org.echosphere.room.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.echosphere.api.room.Shoebox;
import org.echosphere.api.room.Wall;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Fourier;
import org.echosphere.math.Statistics;
import org.echosphere.math.Vector3;
import org.echosphere.math.geometry.Patch;
import org.echosphere.math.geometry.Plane;
import org.junit.jupiter.api.Test;

class GeometryTest {
  private static final Shoebox BOX =
      new Shoebox(new Vector3(7, 5, 3), new Vector3(2, 2, 1.2), new Vector3(5, 3, 1.6));
  private static final Vector3 SOURCE = BOX.loudspeaker().minus(BOX.microphone());

  private static Layout layout(List<Plane> walls) {
    return new Layout(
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
        new Routes(layout(BOX.walls().stream().map(Wall::plane).toList()))
            .visible(3, 100).stream()
                .collect(Collectors.groupingBy(List::size, Collectors.counting()));
    assertEquals(Map.of(1, 6L, 2, 18L, 3, 38L), byOrder);
  }

  @Test
  void everyVisibleRouteIsFoundAgainFromItsPath() {
    Layout layout = splayed(new Random(1));
    Routes routes = new Routes(layout);
    for (List<Integer> route : routes.visible(4, 30)) {
      assertTrue(routes.behind(layout.predict(route)).contains(route), route.toString());
    }
  }

  @Test
  void theSlopesAreThoseOfThePrediction() {
    Layout layout = splayed(new Random(2));
    for (List<Integer> route : new Routes(layout).visible(3, 30)) {
      Sighting predicted = layout.predict(route);
      Slopes.Row[] rows = new Slopes(layout).of(route, predicted, predicted);
      for (int k = 0; k < layout.unknowns(); k++) {
        double[] step = new double[layout.unknowns()];
        step[k] = 1e-7;
        double[] change = predicted.minus(layout.moved(step).predict(route));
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

  @Test
  void aColoursFilterHasItsMagnitudeAndIsCausal() {
    double[] frequencies = IntStream.range(0, 256).mapToDouble(f -> f * 24_000 / 512.0).toArray();
    ComplexVector filter = Colour.of(band -> -2.0 * band).filter(frequencies);
    assertEquals(
        -2 * Math.log(3000 / 125.0) / Math.log(2), Statistics.decibels(filter.power(64)), 0.05);
    double[] response = Fourier.signal(filter);
    double before = Arrays.stream(response, 256, 512).map(sample -> sample * sample).sum();
    assertTrue(before < 1e-3 * response[0] * response[0]);
  }

  private static Layout splayed(Random random) {
    return layout(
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
