package org.echosphere.room.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.echosphere.api.room.Geometry;
import org.echosphere.math.Direction;
import org.echosphere.math.Vector3;
import org.jspecify.annotations.Nullable;

/** Tells which walls a reflection met, by tracing its ray back from the microphone. */
record Routes(Geometry geometry) {
  private static final int MOST_BOUNCES = 12;

  /**
   * A ray that passes this near an edge, as a share of its length, may have met the walls in either
   * order.
   */
  private static final double NEAR_EDGE = 0.05;

  /** A path as measured: its length, its DOA and, if known, its DOR in the microphone's axes. */
  record Ray(double length, Direction doa, @Nullable Direction dor) {
    Vector3 image() {
      return doa.times(length);
    }
  }

  /** The path that these walls, met in this order, would give. */
  Ray predict(List<Integer> met) {
    Vector3 image = geometry.source();
    for (int wall : met) {
      image = geometry.walls().get(wall).mirror(image);
    }
    if (image.length() == 0) {
      return new Ray(0, Direction.UP, Direction.UP);
    }
    Direction dor = image.direction().opposite();
    for (int wall : met.reversed()) {
      dor = geometry.walls().get(wall).mirror(dor);
    }
    return new Ray(image.length(), image.direction(), dor);
  }

  /** The walls, in order, whose image agrees with a ray. */
  Optional<List<Integer>> explain(Ray ray, double toleranceDeg) {
    List<List<Integer>> traced = new ArrayList<>();
    trace(Vector3.ZERO, ray.doa, ray.length, List.of(), traced);
    return traced.stream()
        .filter(met -> mismatchDeg(ray, predict(met)) < toleranceDeg)
        .min(Comparator.comparingDouble(met -> mismatchDeg(ray, predict(met))));
  }

  /** The worst of the two angles and of the difference in length, with 4 cm or 0.4% to a degree. */
  private static double mismatchDeg(Ray measured, Ray predicted) {
    Direction dor = measured.dor;
    return Math.max(
        Math.max(
            measured.doa.angleDeg(predicted.doa),
            dor == null ? 0 : dor.angleDeg(requireNonNull(predicted.dor))),
        Math.abs(measured.length - predicted.length) / Math.max(0.04, 0.004 * measured.length));
  }

  private void trace(
      Vector3 from, Direction heading, double left, List<Integer> met, List<List<Integer>> traced) {
    traced.add(met);
    double[] reach =
        geometry.walls().stream()
            .mapToDouble(
                wall ->
                    wall.normal().dot(heading) > 1e-6
                        ? -wall.beyond(from) / wall.normal().dot(heading)
                        : Double.POSITIVE_INFINITY)
            .toArray();
    double nearest = Arrays.stream(reach).min().orElse(Double.POSITIVE_INFINITY);
    for (int i = 0; i < reach.length && met.size() < MOST_BOUNCES && traced.size() < 200; i++) {
      if (reach[i] < left && reach[i] <= nearest + NEAR_EDGE * left) {
        trace(
            from.plus(heading.times(reach[i])),
            geometry.walls().get(i).mirror(heading),
            left - reach[i],
            Stream.concat(Stream.of(i), met.stream()).toList(),
            traced);
      }
    }
  }
}
