package org.echosphere.room.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.math.Direction;
import org.echosphere.math.internal.Statistics;

/**
 * The distance to the loudspeaker from the reflections alone, which latency in the file cannot
 * spoil.
 *
 * <p>A single bounce makes a triangle with the direct path. Its angles at both arrays fix the ratio
 * of the two lengths, and its extra delay fixes their difference. Paths that bounced more often
 * give scattered values, so the densest cluster is taken.
 */
final class Triangulation {
  private static final double AGREE = 0.06;

  private Triangulation() {}

  static OptionalDouble distance(Reflection direct, List<Reflection> later, double speedOfSound) {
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
    // Earlier paths are likelier to have bounced once, so the first cluster of two or more wins.
    return estimates.stream()
        .map(
            centre ->
                estimates.stream()
                    .filter(other -> Math.abs(other / centre - 1) < AGREE)
                    .mapToDouble(Double::doubleValue)
                    .toArray())
        .filter(cluster -> cluster.length >= 2)
        .mapToDouble(Statistics::median)
        .findFirst();
  }
}
