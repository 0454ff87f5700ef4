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
 * @param steps that line's time constant: the steps in which its energy falls by a factor of e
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
    double tail = Math.max(least, mean(energy, last, energy.length));
    Optional<RegressionLine> line =
        line(energy, 3 * shortest, tail, Double.POSITIVE_INFINITY)
            .or(() -> line(energy, shortest, tail, Double.POSITIVE_INFINITY));
    double noise = tail;
    int longest = Math.max(shortest, energy.length / 8);
    for (int round = 0; round < ROUNDS && line.isPresent(); round++) {
      RegressionLine known = line.get();
      int quiet = Math.clamp((long) known.reaches(Statistics.decibels(noise) - BELOW_DB), 0, last);
      noise = Math.max(least, mean(energy, quiet, energy.length));
      int interval = Math.clamp((long) (-INTERVAL_DB / known.slope()), shortest, longest);
      line = line(energy, interval, noise, RANGE_DB).or(() -> Optional.of(known));
    }
    if (line.isEmpty()) {
      return Optional.empty();
    }
    RegressionLine late = line.get();
    int crossing = Math.clamp((long) late.reaches(Statistics.decibels(noise)), 1, last);
    double level = Statistics.powerRatio(late.start() + late.slope() * crossing);
    double steps = -10 / Math.log(10) / late.slope();
    return Optional.of(new LundebyTruncation(crossing, noise, level, steps));
  }

  /** The line through the last part of the decay that is clear of the noise. */
  private static Optional<RegressionLine> line(
      double[] energy, int interval, double noise, double rangeDb) {
    double[] levels = new double[energy.length / interval];
    Arrays.setAll(levels, i -> Statistics.decibels(mean(energy, i * interval, (i + 1) * interval)));
    if (levels.length < 3) {
      return Optional.empty();
    }
    double bottom = Statistics.decibels(noise) + ABOVE_DB;
    int top = Statistics.argMax(levels);
    // The response may be silent between its first arrivals, so the decay ends where it stays low.
    int end = top;
    while (end < levels.length
        && !Arrays.stream(levels, end, Math.min(levels.length, end + 4))
            .allMatch(level -> level < bottom)) {
      end++;
    }
    int start =
        IntStream.range(top, end).filter(i -> levels[i] > bottom + rangeDb).max().orElse(top);
    if (end - start < 3) {
      return Optional.empty();
    }
    double[] fitted =
        Arrays.stream(levels, start, end)
            .map(level -> Math.max(level, bottom - ABOVE_DB))
            .toArray();
    RegressionLine line = RegressionLine.through(fitted, (start + 0.5) * interval, interval);
    return line.slope() < 0 ? Optional.of(line) : Optional.empty();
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
