package org.echosphere.room.internal.observed;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.echosphere.math.Statistics;

/**
 * The latency that the files of one campaign usually share. It gives a distance where a position's
 * own paths say little.
 */
public final class CommonLatency {
  /** Rough distances err by this share. */
  private static final double ROUGH = 0.35;

  private CommonLatency() {}

  /**
   * The latency as a length, if most rough distances agree on one and it is too long for their
   * errors.
   *
   * @param directPaths those whose distance is from the delay
   * @param rough for each, the distance that its reflections suggest, if they do
   */
  public static OptionalDouble metres(List<DirectPath> directPaths, List<OptionalDouble> rough) {
    List<Integer> known =
        IntStream.range(0, rough.size()).filter(i -> rough.get(i).isPresent()).boxed().toList();
    if (known.size() < 2) {
      return OptionalDouble.empty();
    }
    double[] latencies =
        known.stream()
            .mapToDouble(i -> directPaths.get(i).distance().metres() - rough.get(i).orElseThrow())
            .toArray();
    double latency = Statistics.median(latencies);
    double error =
        ROUGH
            * Statistics.median(
                known.stream().mapToDouble(i -> rough.get(i).orElseThrow()).toArray());
    boolean shared =
        3 * Arrays.stream(latencies).filter(own -> Math.abs(own - latency) < error).count()
                > 2L * latencies.length
            && directPaths.stream().allMatch(path -> path.distance().metres() > latency + error);
    return shared && latency > 2 * error ? OptionalDouble.of(latency) : OptionalDouble.empty();
  }
}
