package org.echosphere.room.internal;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.echosphere.api.room.Geometry;
import org.echosphere.api.room.Wall;
import org.echosphere.math.ComplexMatrix;
import org.echosphere.math.Direction;
import org.echosphere.math.Vector3;

/** Adjusts all walls together to every path that they explain, by Gauss-Newton steps. */
final class WallFit {
  private static final double PROBE = 1e-6;

  /** A length error of this many metres counts as much as an angle error of one radian. */
  private static final double METRES_PER_RADIAN = 1;

  private WallFit() {}

  static Geometry refine(Geometry start, Map<Routes.Ray, List<Integer>> explained) {
    Geometry geometry = start;
    int unknowns = 3 * start.walls().size() + 2;
    for (int iteration = 0; iteration < 3; iteration++) {
      double[] errors = errors(geometry, explained);
      double[][] slopes = new double[unknowns][];
      for (int k = 0; k < unknowns; k++) {
        double[] nudge = new double[unknowns];
        nudge[k] = PROBE;
        double[] moved = errors(moved(geometry, nudge), explained);
        slopes[k] =
            IntStream.range(0, errors.length)
                .mapToDouble(i -> (errors[i] - moved[i]) / PROBE)
                .toArray();
      }
      ComplexMatrix step =
          ComplexMatrix.ofReal(slopes)
              .transpose()
              .pseudoInverse(1e-6)
              .times(ComplexMatrix.ofReal(new double[][] {errors}).transpose());
      geometry =
          moved(
              geometry,
              IntStream.range(0, unknowns).mapToDouble(k -> step.get(k, 0).re()).toArray());
    }
    return geometry;
  }

  private static Geometry moved(Geometry geometry, double[] step) {
    Vector3 source = geometry.source();
    List<Wall> walls = geometry.walls();
    return new Geometry(
        source.direction().moved(step[0], step[1]).times(source.length()),
        geometry.distanceFrom(),
        IntStream.range(0, walls.size())
            .mapToObj(
                i ->
                    new Wall(
                        walls.get(i).normal().moved(step[3 * i + 2], step[3 * i + 3]),
                        walls.get(i).distanceMetres() + step[3 * i + 4]))
            .toList());
  }

  private static double[] errors(Geometry geometry, Map<Routes.Ray, List<Integer>> explained) {
    Routes routes = new Routes(geometry);
    DoubleStream.Builder errors = DoubleStream.builder();
    explained.forEach(
        (ray, met) -> {
          Routes.Ray predicted = routes.predict(met);
          // Paths of many bounces are weaker, and less surely assigned.
          double weight = 1.0 / Math.max(1, met.size());
          errors.add(weight * (predicted.length() - ray.length()) / METRES_PER_RADIAN);
          Direction dor = ray.dor();
          for (int axis = 0; axis < 2; axis++) {
            errors.add(weight * predicted.doa().dot(ray.doa().tangent(axis)));
            errors.add(
                dor == null ? 0 : weight * requireNonNull(predicted.dor()).dot(dor.tangent(axis)));
          }
        });
    return errors.build().toArray();
  }
}
