package org.echosphere.parameters.internal;

import static org.echosphere.api.Text.format;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.echosphere.api.Notice;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.RecordingQuality;
import org.echosphere.math.Statistics;

/**
 * The samples of a response that hold the room's decay: from the direct sound up to any fade.
 *
 * @param interrupted whether it is that of a steady sound, from where that was switched off
 */
record DecayInterval(int onset, int end, boolean interrupted) {
  /** The response starts where it first comes this near to its peak (ISO 3382-1, A.3.4). */
  private static final double ONSET = Statistics.powerRatio(-20);

  /** A pulse is no direct sound if it is this weak, and this much silence follows it. */
  private static final double WEAK = Statistics.powerRatio(-6);

  private static final double SILENT = Statistics.powerRatio(-20);
  private static final double SILENT_MS = 40;

  /** Crosstalk stands at the file's start, where a short silence is enough. */
  private static final double CROSSTALK_MS = 0.6;

  private static final double CROSSTALK_SILENT_MS = 3;
  private static final double PULSE_MS = 1;
  private static final double AFTER_MS = 20;

  /** The bass of a response may rise this much before its treble. */
  private static final double AHEAD_MS = 3;

  private static final int BLOCKS = 16;
  private static final int PARTS = 8;

  /** The first blocks hold the build-up, and single reflections. */
  private static final int SETTLED = 3;

  /** A fade steepens the fall from block to block by at least this much. */
  private static final double FADING_DB = 5;

  /** A fall that is within this of the slowest so far is not yet part of a fade. */
  private static final double STEADY_DB = 1;

  /**
   * The decay of the response that lies between two samples.
   *
   * @param treble the pressure without the bass, whose thumps are no start
   */
  static DecayInterval of(
      float[] pressure,
      float[] treble,
      int from,
      int end,
      Measurement measurement,
      List<Notice> warnings) {
    double perMs = measurement.sampleRateHz() / 1000;
    int earliest =
        (int)
            Math.max(
                from,
                loud(treble, from, ONSET * energies(treble, from, end).getMax())
                    - AHEAD_MS * perMs);
    double peak = energies(pressure, earliest, end).getMax();
    int first = loud(pressure, earliest, ONSET * peak);
    int onset = first;
    for (int next = pastPulse(pressure, onset, peak, perMs);
        next > onset && next < end;
        next = pastPulse(pressure, onset, peak, perMs)) {
      onset = next;
    }
    if (onset > first) {
      warnings.add(skipped(first / perMs, onset / perMs));
    }
    // Where a recording stopped with its sweep, the treble ends early by itself.
    int steady =
        measurement.metadata().quality().flatMap(RecordingQuality::cutoff).isPresent()
            ? end
            : beforeFade(pressure, onset, end);
    if (end - steady > (end - onset) / 10) {
      warnings.add(
          Notice.of(
              "faded-out",
              "The response seems to be faded out. The parameters use it up to %s s.",
              format("%.2f", steady / perMs / 1000)));
    }
    return new DecayInterval(onset, steady, false);
  }

  /** Whether some samples are loud enough to pass for the start of a response. */
  static boolean isLoud(float[] pressure, int from, int to) {
    return energies(pressure, from, to).getMax()
        > ONSET * energies(pressure, 0, pressure.length).getMax();
  }

  static Notice skipped(double atMs, double onsetMs) {
    return Notice.of(
        "pulse-before-decay",
        "A sound at %.1f ms is not the response. It is taken as a thump, crosstalk or a click, and"
            + " the decay starts at %.1f ms.",
        atMs,
        onsetMs);
  }

  private static double square(double sample) {
    return sample * sample;
  }

  private static int loud(float[] pressure, int from, double energy) {
    return IntStream.range(from, pressure.length)
        .filter(i -> square(pressure[i]) >= energy)
        .findFirst()
        .orElse(-1);
  }

  private static DoubleSummaryStatistics energies(float[] pressure, double from, double to) {
    return IntStream.range((int) from, (int) Math.min(to, pressure.length))
        .mapToDouble(i -> square(pressure[i]))
        .summaryStatistics();
  }

  /** Where the next sound starts, if what starts here is a lone, weak pulse; else here. */
  private static int pastPulse(float[] pressure, int start, double peak, double perMs) {
    int past = start + (int) (PULSE_MS * perMs);
    int next = loud(pressure, past, ONSET * peak);
    return next - past > (start < CROSSTALK_MS * perMs ? CROSSTALK_SILENT_MS : SILENT_MS) * perMs
            && energies(pressure, start, past).getMax() < WEAK * peak
            && energies(pressure, past, next - PULSE_MS * perMs).getAverage()
                < SILENT * energies(pressure, next, next + AFTER_MS * perMs).getAverage()
        ? next
        : start;
  }

  /**
   * The late level of a room falls steadily or ever more slowly, and that of noise not at all.
   * Where it falls faster again, it is being faded.
   */
  private static int beforeFade(float[] pressure, int onset, int end) {
    int part = (end - onset - 1) / (BLOCKS * PARTS);
    if (part < PARTS) {
      return end;
    }
    // Differences of samples are steadier than a signal with rumble, and a median ignores a knock.
    double[] levels = new double[BLOCKS];
    for (int block = 0; block < BLOCKS; block++) {
      int start = onset + block * PARTS * part;
      double[] parts = new double[PARTS];
      Arrays.setAll(parts, p -> differenceEnergy(pressure, start + p * part, part));
      levels[block] = Statistics.decibels(Statistics.median(parts));
    }
    double slowest = Double.POSITIVE_INFINITY;
    int steady = SETTLED;
    for (int block = SETTLED; block < BLOCKS; block++) {
      double fall = levels[block - 1] - levels[block];
      if (fall > slowest + FADING_DB
          && Arrays.stream(levels, block, BLOCKS).max().orElseThrow() < levels[block] + STEADY_DB) {
        return onset + steady * PARTS * part;
      }
      slowest = Math.min(slowest, Math.max(0, (levels[block - 2] - levels[block]) / 2));
      steady = fall < slowest + STEADY_DB ? block + 1 : steady;
    }
    return end;
  }

  private static double differenceEnergy(float[] pressure, int start, int count) {
    return IntStream.range(start, start + count)
        .mapToDouble(i -> square(pressure[i + 1] - pressure[i]))
        .sum();
  }
}
