package org.echosphere.room.internal.observed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.echosphere.math.Direction;
import org.echosphere.math.Gaussian;
import org.echosphere.math.Statistics;
import org.echosphere.math.Vector3;
import org.echosphere.math.geometry.Plane;

/**
 * Tests whether the first arrival is a reflection, as it is from a loudspeaker round a corner.
 *
 * <p>Among square walls, no path covers less way along an axis of the room than the direct sound
 * does. So paths that seem to come from less deep than the first arrival speak against it. The wall
 * that it met also stands between the microphone and where it seems to come from, and other paths
 * mirror each other in that wall. Two opposite walls give such pairs about some plane too. But only
 * a real wall gives a pair whose far member lies just as deep behind it as the first arrival, and
 * to one side: its near member left the loudspeaker itself, and bounced on another wall.
 */
public final class HiddenLoudspeaker {
  /** How many of the clearest paths are paired. */
  private static final int PAIRED = 80;

  /** The microphone and the loudspeaker stand at least this far from the wall. */
  private static final double CLEAR_METRES = 0.4;

  /**
   * The least cosine of the bounce. A flatter one comes from nearly where the loudspeaker is, so no
   * corner stands between them.
   */
  private static final double GRAZING = 0.3;

  /** How far a direction and a length may depart from those of flat mirrors. */
  private static final double ANGLE = Math.toRadians(1);

  private static final double METRES = 0.04;

  /** Places are alike within this many deviations. */
  private static final double GATE = 3;

  /** The share of the paths whose mirror image in a wall is heard too. */
  private static final double HEARD = 0.3;

  /** A pair that is not as deep as the first arrival counts this much. */
  private static final double OTHER_PAIR = 0.5;

  /** What a perfect mirror's path counts if it is too shallow, and no oblique face explains it. */
  private static final double SHALLOW = 8;

  /**
   * The logarithm of the odds against chance that a wall needs. The pairs are not independent, and
   * rooms with the loudspeaker in sight come to 17.
   */
  private static final double LEAST_LOG_ODDS = 20;

  /**
   * Where a path seems to come from.
   *
   * @param variance of that place along each axis across the path, in square metres
   * @param density of the other images around it, per cubic metre
   */
  private record Image(Vector3 place, double metres, double variance, double density) {}

  /**
   * Two images that mirror each other in some plane.
   *
   * @param far the index of the further one
   * @param variance of that plane's distance
   * @param odds against chance, per metre of that distance
   */
  private record Pair(int far, double wallMetres, double variance, double odds) {
    double logOdds(double metres) {
      return Math.log1p(HEARD * odds * Gaussian.density(metres - wallMetres, variance));
    }
  }

  private final Vector3 first;
  private final List<Image> images;

  private HiddenLoudspeaker(Vector3 first, List<MeasuredPath> later) {
    this.first = first;
    List<MeasuredPath> clearest =
        later.stream()
            .sorted(Comparator.comparingDouble(MeasuredPath::logClutter))
            .limit(PAIRED)
            .toList();
    List<PathObservation> all = clearest.stream().map(MeasuredPath::seen).toList();
    images =
        clearest.stream()
            .map(
                path -> {
                  double metres = first.length() + path.seen().extraMetres();
                  return new Image(
                      path.seen().doa().times(metres),
                      metres,
                      (path.variances()[PathObservation.DOA] + ANGLE * ANGLE) * metres * metres,
                      ClutterModel.crowding(path.seen(), all) / (metres * metres));
                })
            .toList();
  }

  /**
   * Whether the paths show an upright wall that the first arrival met.
   *
   * @param first where that arrival seems to come from
   * @param upright the normals of some upright faces, to one of which the wall is parallel or
   *     square
   * @param unrouted the probability that a path is specular, unless the room that takes that
   *     arrival as direct gives it a route
   */
  public static boolean isShown(
      Vector3 first,
      List<MeasuredPath> later,
      List<Direction> upright,
      ToDoubleFunction<MeasuredPath> unrouted) {
    HiddenLoudspeaker test = new HiddenLoudspeaker(first, later);
    return upright.stream()
        .flatMap(
            normal ->
                List.of(
                    new Direction(normal.x(), normal.y(), 0),
                    new Direction(-normal.y(), normal.x(), 0))
                    .stream())
        .map(axis -> first.dot(axis.vector()) > 0 ? axis : axis.opposite())
        .filter(normal -> first.direction().dot(normal) > GRAZING)
        .anyMatch(
            normal ->
                test.logOdds(normal)
                        + SHALLOW
                            * later.stream()
                                .filter(path -> test.isShallow(path, normal))
                                .mapToDouble(
                                    path ->
                                        unrouted.applyAsDouble(path)
                                            * Statistics.powerRatio(
                                                Math.min(0, path.seen().coefficientDb()) / 2))
                                .sum()
                    > LEAST_LOG_ODDS);
  }

  /** Whether a path covers clearly less way along a normal than the first arrival. */
  private boolean isShallow(MeasuredPath path, Direction normal) {
    double metres = first.length() + path.seen().extraMetres();
    return metres * Math.abs(path.seen().doa().dot(normal))
        < first.dot(normal.vector())
            - Math.max(2 * CLEAR_METRES, GATE * metres * Math.hypot(path.deviation(), ANGLE));
  }

  /** Those of the best wall with a normal. */
  private double logOdds(Direction normal) {
    List<Pair> pairs = pairs(normal);
    Vector3 sideways = normal.vector().cross(Direction.UP.vector());
    double best = 0;
    for (Pair proposer : pairs) {
      Image far = images.get(proposer.far);
      if (isAsDeep(far, normal)
          && Math.pow(far.place.minus(first).dot(sideways), 2) > GATE * GATE * spread(far)) {
        double[] byImage = new double[images.size()];
        for (Pair pair : pairs) {
          byImage[pair.far] =
              Math.max(
                  byImage[pair.far],
                  pair.logOdds(proposer.wallMetres)
                      * (isAsDeep(images.get(pair.far), normal) ? 1 : OTHER_PAIR));
        }
        best = Math.max(best, Arrays.stream(byImage).sum());
      }
    }
    return best;
  }

  private boolean isAsDeep(Image image, Direction normal) {
    return Math.pow(image.place.minus(first).dot(normal.vector()), 2)
        < Gaussian.CONE_95 * Gaussian.CONE_95 * spread(image);
  }

  /** The variance of an image's place against the first arrival's. */
  private double spread(Image image) {
    return image.variance + Math.pow(ANGLE * first.length(), 2);
  }

  /**
   * The pairs about planes with a normal that lie before the first arrival. Their lengths, which
   * are known best, place each plane.
   */
  private List<Pair> pairs(Direction normal) {
    double furthest = first.dot(normal.vector()) - CLEAR_METRES;
    List<Pair> pairs = new ArrayList<>();
    for (Image near : images) {
      double depth = near.place.dot(normal.vector());
      for (int index = 0; index < images.size() && depth < furthest; index++) {
        Image far = images.get(index);
        double farDepth =
            Math.sqrt(depth * depth + far.metres * far.metres - near.metres * near.metres);
        double metres = (depth + farDepth) / 2;
        if (far.metres > near.metres && metres > CLEAR_METRES && metres < furthest) {
          double off = new Plane(normal, metres).mirror(near.place).minus(far.place).length();
          double variance = near.variance + far.variance;
          // The far image's length changes by this much for each metre of the wall's distance.
          double slope = 2 * farDepth / far.metres;
          if (off * off < GATE * GATE * variance) {
            pairs.add(
                new Pair(
                    index,
                    metres,
                    near.variance * Math.pow(metres / farDepth, 2) + Math.pow(METRES / slope, 2),
                    Gaussian.density(off, variance)
                        * Gaussian.density(0, variance)
                        / (far.density * slope)));
          }
        }
      }
    }
    return pairs;
  }
}
