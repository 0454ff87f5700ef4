package org.echosphere.parameters.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.echosphere.math.Statistics;

/**
 * Where a decay meets the noise (Lundeby and others, 1995).
 *
 * @param crossing the step at which it does
 * @param noise the energy of the noise in each step
 * @param level the energy that the late decay's line has at the crossing
 * @param steps in how many the energy falls by a factor of e on that line
 */
record LundebyTruncation(int crossing, double noise, double level, double steps) {
  private static final int ROUNDS = 6;

  /** The line is fitted from this far above the noise, over this range. */
  private static final double ABOVE_DB = 7;

  private static final double RANGE_DB = 20;

  /** The noise is taken from where the line has fallen this far below it. */
  private static final double BELOW_DB = 8;

  /** The energy is averaged over the time in which it falls by this much. */
  private static final double INTERVAL_DB = 2;

  /**
   * The crossing, unless there is no decay.
   *
   * @param shortest the fewest steps over which the band's energy is steady
   */
  static Optional<LundebyTruncation> of(double[] energy, int shortest) {
    int last = energy.length - Math.max(1, energy.length / 10);
    double least = 1e-13 * Arrays.stream(energy).max().orElse(0) + Double.MIN_NORMAL;
    double noise = Math.max(least, mean(energy, last, energy.length));
    Optional<RegressionLine> line =
        line(energy, 3 * shortest, noise, Double.POSITIVE_INFINITY)
            .or(
                () ->
                    line(
                        energy,
                        shortest,
                        Math.max(least, mean(energy, last, energy.length)),
                        Double.POSITIVE_INFINITY));
    for (int round = 0; round < ROUNDS && line.isPresent(); round++) {
      RegressionLine known = line.get();
      noise =
          Math.max(
              least,
              mean(
                  energy,
                  Math.clamp((long) known.reaches(Statistics.decibels(noise) - BELOW_DB), 0, last),
                  energy.length));
      line =
          line(
                  energy,
                  Math.clamp(
                      (long) (-INTERVAL_DB / known.slope()),
                      shortest,
                      Math.max(shortest, energy.length / 8)),
                  noise,
                  RANGE_DB)
              .or(() -> Optional.of(known));
    }
    double floor = noise;
    return line.map(
        late -> {
          int crossing = Math.clamp((long) late.reaches(Statistics.decibels(floor)), 1, last);
          return new LundebyTruncation(
              crossing,
              floor,
              Statistics.powerRatio(late.start() + late.slope() * crossing),
              -10 / Math.log(10) / late.slope());
        });
  }

  /** The line through the last part of the decay that is clear of the noise. */
  private static Optional<RegressionLine> line(
      double[] energy, int interval, double noise, double rangeDb) {
    double[] levels =
        IntStream.range(0, energy.length / interval)
            .mapToDouble(i -> Statistics.decibels(mean(energy, i * interval, (i + 1) * interval)))
            .toArray();
    if (levels.length < 3) {
      return Optional.empty();
    }
    double bottom = Statistics.decibels(noise) + ABOVE_DB;
    int top = Statistics.argMax(levels);
    // The response may be silent between its first arrivals, so the decay ends where it stays low.
    int end =
        IntStream.range(top, levels.length)
            .filter(
                i ->
                    Arrays.stream(levels, i, Math.min(levels.length, i + 4))
                        .allMatch(level -> level < bottom))
            .findFirst()
            .orElse(levels.length);
    int start =
        IntStream.range(top, end).filter(i -> levels[i] > bottom + rangeDb).max().orElse(top);
    return end - start < 3
        ? Optional.empty()
        : Optional.of(
                RegressionLine.through(
                    Arrays.stream(levels, start, end)
                        .map(level -> Math.max(level, bottom - ABOVE_DB))
                        .toArray(),
                    (start + 0.5) * interval,
                    interval))
            .filter(line -> line.slope() < 0);
  }

  private static double mean(double[] values, int from, int to) {
    return Arrays.stream(values, from, to).average().orElse(0);
  }

  /**
   * Schroeder's integral of the energy less the noise up to the crossing, and of the line after it.
   */
  double[] remaining(double[] energy) {
    double[] remaining = new double[crossing + 1];
    remaining[crossing] = level * steps;
    double sum = remaining[crossing];
    for (int i = crossing - 1; i >= 0; i--) {
      sum += energy[i] - noise;
      remaining[i] = Math.max(sum, remaining[i + 1]);
    }
    return remaining;
  }
}
