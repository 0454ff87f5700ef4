package org.echosphere.room.internal.observed;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.math.Direction;
import org.echosphere.math.Statistics;

/**
 * The distance to the loudspeaker from the reflections alone, which latency in the file cannot
 * spoil.
 *
 * <p>A single bounce makes a triangle with the direct path. Its angles at both arrays fix the ratio
 * of the two lengths, and its extra delay fixes their difference. Paths that bounced more often
 * give scattered values, so the densest cluster is taken.
 */
public final class DistanceTriangulation {
  private static final double AGREE = 0.06;
  private static final double ROUGHLY = 0.25;
  private static final int STRONGEST = 12;

  /** A path from the floor or the ceiling lies this near to the direct sound's azimuth. */
  private static final double ASIDE_DEG = 6;

  /**
   * Its elevation's cosine is at most this share of the direct sound's, or errors of the angle grow
   * too large.
   */
  private static final double STEEPER = 0.95;

  private DistanceTriangulation() {}

  /** The distance from the DORs, or else a rough one from the floor and the ceiling. */
  public static OptionalDouble rough(DirectPath directPath, List<Reflection> reflections) {
    List<Reflection> later = directPath.later(reflections);
    OptionalDouble triangulated =
        distance(
            directPath.direct(),
            later.stream().filter(Reflection::isClaimed).toList(),
            directPath.speedOfSound());
    return triangulated.isPresent() ? triangulated : overLevelPlanes(directPath, later);
  }

  /** The distance from the DOAs and DORs, if at least two paths agree on it. */
  public static OptionalDouble distance(
      Reflection direct, List<Reflection> later, double speedOfSound) {
    Direction directDor = direct.dor();
    List<Double> estimates = new ArrayList<>();
    for (Reflection path : later.subList(0, Math.min(12, later.size()))) {
      Direction dor = path.dor();
      if (dor == null || directDor == null) {
        continue;
      }
      double atMicrophone = Math.toRadians(path.doa().angleDeg(direct.doa()));
      double atLoudspeaker = Math.toRadians(dor.angleDeg(directDor));
      // Thin triangles magnify the errors of the angles.
      if (Math.min(atMicrophone, atLoudspeaker) < Math.toRadians(12)
          || atMicrophone + atLoudspeaker > Math.toRadians(160)) {
        continue;
      }
      double ratio =
          (Math.sin(atMicrophone) + Math.sin(atLoudspeaker))
              / Math.sin(atMicrophone + atLoudspeaker);
      estimates.add((path.delayMs() - direct.delayMs()) * speedOfSound / 1000 / (ratio - 1));
    }
    return firstCluster(estimates, AGREE);
  }

  /**
   * A rough distance for an ordinary loudspeaker. A bounce on a level floor or ceiling keeps the
   * direct sound's azimuth and its length over the ground.
   */
  public static OptionalDouble overLevelPlanes(DirectPath directPath, List<Reflection> later) {
    Direction direct = directPath.direct().doa();
    double flat = Math.hypot(direct.x(), direct.y());
    List<Double> estimates = new ArrayList<>();
    for (Reflection path :
        later.stream()
            .sorted(Comparator.comparingDouble(any -> -any.levelDb()))
            .limit(STRONGEST)
            .toList()) {
      double steep = Math.hypot(path.doa().x(), path.doa().y());
      double aside =
          steep * Math.abs(Math.IEEEremainder(path.doa().azimuthDeg() - direct.azimuthDeg(), 360));
      if (aside < ASIDE_DEG && steep < STEEPER * flat && steep > 1 - STEEPER) {
        estimates.add(directPath.observation(path).extraMetres() * steep / (flat - steep));
      }
    }
    return estimates.size() == 1
        ? OptionalDouble.of(estimates.getFirst())
        : firstCluster(estimates, ROUGHLY);
  }

  /** Earlier paths are likelier to have bounced once, so the first cluster of two or more wins. */
  private static OptionalDouble firstCluster(List<Double> estimates, double agree) {
    return estimates.stream()
        .map(
            centre ->
                estimates.stream()
                    .filter(other -> Math.abs(other / centre - 1) < agree)
                    .mapToDouble(Double::doubleValue)
                    .toArray())
        .filter(cluster -> cluster.length >= 2)
        .mapToDouble(Statistics::median)
        .findFirst();
  }
}
