package org.echosphere.room.internal.pose;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.echosphere.api.drawing.Placement;
import org.echosphere.math.Direction;
import org.echosphere.math.Rotation;
import org.echosphere.math.Vector3;

/**
 * Where the arrays stand in a drawing, as a Gaussian estimate that each matched path narrows (an
 * extended Kalman filter).
 *
 * @param firstMetres the length of the first arrival's path, which latency hides
 * @param covariance of the microphone's place, its turn about the drawing's axes, the loudspeaker's
 *     place, and that length
 * @param score the logarithm of its probability so far, up to a constant
 */
public record Pose(
    Placement microphone, Vector3 source, double firstMetres, double[][] covariance, double score) {
  private static final int TURN = 3;
  private static final int SOURCE = 6;
  private static final int FIRST = 9;
  private static final int UNKNOWNS = 10;

  /** A microphone on a stand is about this far from plumb. */
  private static final double TILT = Math.toRadians(1.5);

  /** A place with more doubt than this is not known at all. */
  private static final double LOST_METRES = 1;

  /** Poses further apart than these are two answers. */
  private static final double APART_METRES = 0.6;

  private static final double APART_DEG = 12;

  /** An estimate with some deviations, which says nothing yet of the loudspeaker's place. */
  static Pose around(
      Placement microphone,
      Vector3 placeDoubt,
      double yawDoubtDeg,
      Vector3 source,
      double firstMetres,
      double firstDoubt) {
    double free = 10 * (firstMetres + placeDoubt.length());
    double[] deviations = {
      placeDoubt.x(),
      placeDoubt.y(),
      placeDoubt.z(),
      TILT,
      TILT,
      Math.toRadians(yawDoubtDeg),
      free,
      free,
      free,
      firstDoubt
    };
    double[][] covariance = new double[UNKNOWNS][UNKNOWNS];
    IntStream.range(0, UNKNOWNS).forEach(k -> covariance[k][k] = deviations[k] * deviations[k]);
    return new Pose(microphone, source, firstMetres, covariance, 0);
  }

  /** The deviations of the microphone's place. */
  public Vector3 placeDoubt() {
    return new Vector3(
        Math.sqrt(covariance[0][0]), Math.sqrt(covariance[1][1]), Math.sqrt(covariance[2][2]));
  }

  /** The deviation of the first arrival's length. */
  public double firstDoubt() {
    return Math.sqrt(covariance[FIRST][FIRST]);
  }

  /** Whether another pose is the same answer. */
  boolean isNear(Pose other) {
    return isNear(other.microphone)
        && source.minus(other.source).length()
            < APART_METRES + firstMetres * Math.toRadians(APART_DEG) / 2;
  }

  /** Whether its microphone stands about as another does. */
  boolean isNear(Placement other) {
    return areNear(microphone, other);
  }

  static boolean areNear(Placement one, Placement other) {
    return one.origin().minus(other.origin()).length() < APART_METRES
        && one.turn().front().angleDeg(other.turn().front()) < APART_DEG;
  }

  Pose scored(double gain) {
    return new Pose(microphone, source, firstMetres, covariance, score + gain);
  }

  /**
   * How far an image may seem from its place, through this estimate's own doubt, on a path of some
   * length.
   */
  double imageDoubt(double metres) {
    double place = Math.max(covariance[0][0], Math.max(covariance[1][1], covariance[2][2]));
    return Math.sqrt(
        4 * place
            + 2 * covariance[FIRST][FIRST]
            + metres * metres * Math.max(covariance[TURN][TURN], covariance[TURN + 2][TURN + 2]));
  }

  /**
   * This estimate once a path is taken to have come by a route. Its score gains the logarithm of
   * the density of the path's length and DOA.
   *
   * @param extraMetres the path's length over the first arrival's
   * @param lengthVariance in square metres
   * @param angleVariance along each axis, in square radians
   */
  Pose with(
      Direction doa,
      double extraMetres,
      RouteMirror route,
      double lengthVariance,
      double angleVariance) {
    Vector3 image = route.image(source).minus(microphone.origin());
    // The equations are taken along the image's direction, unless the path's own is far better
    // known.
    boolean lost =
        covariance[0][0] + covariance[1][1] + covariance[2][2] > LOST_METRES * LOST_METRES;
    Direction toward = lost ? microphone.turn().apply(doa) : image.direction();
    double metres = lost ? firstMetres + extraMetres : image.length();
    Vector3 heard = microphone.turn().apply(doa).times(metres);
    double[][] after = Arrays.stream(covariance).map(double[]::clone).toArray(double[][]::new);
    double[] step = new double[UNKNOWNS];
    double logDensity = 2 * Math.log(metres);
    for (int axis = 0; axis < 3; axis++) {
      Vector3 way = (axis == 0 ? toward : toward.tangent(axis - 1)).vector();
      Vector3 turning = toward.times(metres).cross(way);
      Vector3 back = route.turnedBack(way);
      double[] slopes = {
        way.x(),
        way.y(),
        way.z(),
        turning.x(),
        turning.y(),
        turning.z(),
        -back.x(),
        -back.y(),
        -back.z(),
        axis == 0 ? 1 : 0
      };
      logDensity +=
          update(
              after,
              step,
              slopes,
              axis == 0 ? image.dot(way) - firstMetres - extraMetres : image.minus(heard).dot(way),
              axis == 0 ? lengthVariance : angleVariance * metres * metres);
    }
    Vector3 turn = part(step, TURN);
    UnaryOperator<Direction> turned =
        old -> old.vector().plus(turn.cross(old.vector())).direction();
    return new Pose(
        new Placement(
            microphone.origin().plus(part(step, 0)),
            Rotation.fromViewAndUp(
                turned.apply(microphone.turn().front()), turned.apply(microphone.turn().up()))),
        source.plus(part(step, SOURCE)),
        firstMetres + step[FIRST],
        after,
        score + logDensity);
  }

  /**
   * Takes one observation into a covariance and a step, and returns the logarithm of its density.
   */
  private static double update(
      double[][] covariance, double[] step, double[] slopes, double error, double variance) {
    double[] gains = new double[UNKNOWNS];
    double total = variance;
    double left = error;
    for (int i = 0; i < UNKNOWNS; i++) {
      for (int j = 0; j < UNKNOWNS; j++) {
        gains[i] += covariance[i][j] * slopes[j];
      }
      total += slopes[i] * gains[i];
      left -= slopes[i] * step[i];
    }
    for (int i = 0; i < UNKNOWNS; i++) {
      double gain = gains[i] / total;
      step[i] += gain * left;
      for (int j = 0; j < UNKNOWNS; j++) {
        covariance[i][j] -= gain * gains[j];
      }
    }
    return -(left * left / total + Math.log(2 * Math.PI * total)) / 2;
  }

  private static Vector3 part(double[] step, int first) {
    return new Vector3(step[first], step[first + 1], step[first + 2]);
  }
}
