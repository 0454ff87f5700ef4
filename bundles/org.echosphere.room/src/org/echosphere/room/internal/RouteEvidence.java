package org.echosphere.room.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.math.Gaussian;
import org.echosphere.math.Statistics;
import org.echosphere.math.Vector3;
import org.echosphere.room.internal.observed.PathObservation;

/**
 * What tells whether a path's route is right. The fit's own odds are too sure, since they hold only
 * if the room is of the kind that is fitted. So the weights here are those of a logistic regression
 * on simulated rooms and a measured one, as docs/accuracy.md describes.
 *
 * @param faces the probability that the least sure of the route's faces is real
 * @param visibility the probability that the faces reach the bounces, and that none is in the way
 * @param legMetres the shortest way between two bounces. A short one may have been run the other
 *     way round
 * @param lengthDeviations how far the path's length is from the route's
 * @param lengthMetres the deviation that the planes and the cabinet give the route's length
 * @param levelDb how far the path's level is from the route's
 * @param roughness the logarithm of the bounces, times that of the room's error over the least. In
 *     a rough room, some long route fits any path
 */
record RouteEvidence(
    double faces,
    double visibility,
    double legMetres,
    double lengthDeviations,
    double lengthMetres,
    double levelDb,
    double roughness) {
  /** Beyond these, a longer leg and a larger error tell nothing more. */
  private static final double LONG_METRES = 0.3;

  private static final double MOST_DEVIATIONS = 4;

  /** A wrong route does this many times the harm that a right one does good. */
  private static final double HARM = 3;

  /** The route of a path this far below the direct sound does half as much good. */
  private static final double WEAK_DB = -20;

  static RouteEvidence of(
      RouteMatch match, ModelEstimate estimate, double faces, double visibility) {
    PathObservation seen = match.measured().seen();
    PathObservation expected = estimate.model().predict(match.route());
    double[] errors = seen.minus(expected);
    double[] doubt = estimate.doubt(match.route(), expected, seen);
    List<Vector3> corners = estimate.model().images().corners(match.route());
    ModelError error = estimate.modelError();
    return new RouteEvidence(
        faces,
        visibility,
        IntStream.range(1, match.route().size())
            .mapToDouble(bounce -> corners.get(bounce).minus(corners.get(bounce + 1)).length())
            .reduce(LONG_METRES, Math::min),
        Math.min(
            MOST_DEVIATIONS,
            Math.abs(errors[PathObservation.LENGTH]) / Math.sqrt(doubt[PathObservation.LENGTH])),
        Math.sqrt(
            doubt[PathObservation.LENGTH] - error.lengthVariance(estimate.model(), match.route())),
        Math.abs(errors[PathObservation.LEVEL]),
        Math.log(match.route().size()) * Math.log(error.metres() / ModelError.LEAST.metres()));
  }

  /** The probability that the route is right. */
  double probability() {
    return Gaussian.logistic(
        0.37
            + 0.56 * logOdds(faces)
            + 0.76 * Math.log(visibility + 0.02)
            + 0.63 * Math.log(legMetres + 0.01)
            - 1.24 * lengthDeviations
            - 0.53 * Math.log(Math.hypot(lengthMetres, ModelError.LEAST.metres()))
            - 0.17 * levelDb
            - 0.22 * roughness);
  }

  /** Whether to give the route of a path at some level over the direct sound's. */
  boolean isWorthGiving(double overDirectDb) {
    double good = 1 / (1 + Statistics.powerRatio(WEAK_DB - overDirectDb));
    return probability() * good > (1 - probability()) * HARM;
  }

  private static double logOdds(double probability) {
    double doubt = 1 - Reflection.CERTAIN;
    return Math.log((probability + doubt) / (1 - probability + doubt));
  }
}
