package org.echosphere.room.internal;

import java.util.List;
import java.util.stream.Stream;
import org.echosphere.math.Statistics;
import org.echosphere.room.internal.observed.PathObservation;

/**
 * How far real paths depart from a room of flat mirrors, beyond their own uncertainty. It is
 * estimated with the walls, so that a precise room is held to its precision and a rough one is not.
 *
 * @param metres for each bounce
 */
record ModelError(double angleDeg, double metres) {
  static final ModelError USUAL = new ModelError(2, 0.04);

  static final ModelError LEAST = new ModelError(0.25, 0.005);
  private static final double MOST_METRES = 0.08;
  private static final double FIRST_SHARE = 0.35;

  /** What one loss for each wall and one beam leave unexplained of a level. */
  private static final double LEVEL_DB = 3;

  /** What one acoustic centre leaves unexplained of the path that leaves a monitor sideways. */
  private static final double CABINET_METRES = 0.03;

  /** Half and twice as much of each part, as far as the limits allow. */
  List<ModelError> neighbours(double mostDeg) {
    return Stream.of(
            new ModelError(angleDeg / 2, metres),
            new ModelError(angleDeg * 2, metres),
            new ModelError(angleDeg, metres / 2),
            new ModelError(angleDeg, metres * 2))
        .filter(
            other ->
                other.angleDeg >= LEAST.angleDeg
                    && other.angleDeg <= Math.max(angleDeg, mostDeg)
                    && other.metres >= LEAST.metres
                    && other.metres <= MOST_METRES)
        .toList();
  }

  /**
   * The variances, in the order of {@link PathObservation#minus}.
   *
   * @param offAxis from 0 for sound that leaves an ordinary loudspeaker forward, to 2 for backward
   */
  double[] variances(RoomModel model, List<Integer> route, double offAxis) {
    double angle = Math.pow(Math.toRadians(angleDeg), 2);
    double cabinet = CABINET_METRES * offAxis;
    return new double[] {
      lengthVariance(model, route) + cabinet * cabinet,
      LEVEL_DB * LEVEL_DB,
      angle,
      angle,
      angle,
      angle
    };
  }

  /** The variance that the faces' roughness gives a route's length. */
  double lengthVariance(RoomModel model, List<Integer> route) {
    return metres * metres * Math.max(1, route.size()) + model.reliefVariance(route);
  }

  /**
   * The error to start a search with: well below the paths' own. With more, a false face bends to
   * fit paths that are not its own.
   */
  static ModelError first(List<ArrayPosition> positions) {
    double[] variances =
        positions.stream()
            .flatMap(position -> position.clutter().all().stream())
            .mapToDouble(path -> path.variances()[PathObservation.DOA])
            .toArray();
    double ownDeg =
        variances.length == 0 ? 0 : Math.toDegrees(Math.sqrt(Statistics.median(variances)));
    ModelError error = USUAL;
    while (error.angleDeg > Math.max(LEAST.angleDeg, FIRST_SHARE * ownDeg)) {
      error = new ModelError(error.angleDeg / 2, error.metres / 2);
    }
    return error;
  }
}
