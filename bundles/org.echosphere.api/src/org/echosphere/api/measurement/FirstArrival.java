package org.echosphere.api.measurement;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.echosphere.api.hardware.Element;
import org.echosphere.math.SphereGrid;
import org.echosphere.math.Statistics;

/** What the first peak of a response shows about how it was recorded. */
public final class FirstArrival {
  /**
   * The spread of the peaks' times, in samples, that an array must give for the test to mean
   * something.
   */
  private static final double RESOLVED = 2.5;

  /** Peaks within this share of that spread are simultaneous. */
  private static final double TOGETHER = 0.4;

  /** Exporters align channels on their peaks, or where they reach a share of them. */
  private static final double[] THRESHOLDS = {1, 0.5, 0.3, 0.1};

  private FirstArrival() {}

  /** Whether a wave from any direction reaches the capsules at clearly different times. */
  public static boolean isResolved(Setup setup) {
    return spreads(setup).allMatch(spread -> spread >= RESOLVED);
  }

  /**
   * Whether the arrival at some time peaks in all capsules at once, which no wave does on this
   * array.
   */
  public static boolean isSimultaneous(Setup setup, double timeMs) {
    Measurement measurement = setup.measurement();
    int reach = measurement.toSamples(0.2 + 2 * setup.leadMs());
    // A cut start would pass for a common onset.
    int thresholds = measurement.toSamples(timeMs) < reach ? 1 : THRESHOLDS.length;
    float[][][] samples =
        measurement.responses().readPadded(measurement.toSamples(timeMs) - reach, 2 * reach + 1);
    List<double[]> loudest =
        Arrays.stream(samples)
            .map(driver -> Arrays.stream(driver).map(FirstArrival::magnitudes).toList())
            .max(
                Comparator.comparingDouble(
                    driver -> driver.stream().flatMapToDouble(Arrays::stream).sum()))
            .orElse(List.of());
    double measured =
        Arrays.stream(THRESHOLDS, 0, thresholds)
            .map(share -> spread(crossings(loudest, share)))
            .min()
            .orElseThrow();
    return spreads(setup).allMatch(spread -> spread >= RESOLVED && measured < TOGETHER * spread);
  }

  private static double[] magnitudes(float[] samples) {
    double[] magnitudes = new double[samples.length];
    Arrays.setAll(magnitudes, i -> Math.abs(samples[i]));
    return magnitudes;
  }

  /** When each channel first reaches a share of its peak; none if many have before the window. */
  private static double[] crossings(List<double[]> channels, double share) {
    double[] times =
        channels.stream()
            .filter(channel -> channel[Statistics.argMax(channel)] > 0)
            .mapToDouble(channel -> crossing(channel, share))
            .toArray();
    return times.length > 0 && Statistics.median(times) > 2 ? times : new double[0];
  }

  private static int crossing(double[] channel, double share) {
    double level = share * channel[Statistics.argMax(channel)];
    int first = 0;
    while (channel[first] < level) {
      first++;
    }
    return first;
  }

  /** The spread of a plane wave's arrival times in samples, for each of many directions. */
  private static DoubleStream spreads(Setup setup) {
    List<Element> elements = setup.microphone().array().elements();
    if (elements.size() < 4 || !setup.microphone().halfSpace().isEmpty()) {
      return DoubleStream.of(0);
    }
    double perMetre = setup.measurement().sampleRateHz() / setup.speedOfSound();
    // Opposite directions give the same spread.
    return SphereGrid.spiral(200).subList(0, 100).stream()
        .mapToDouble(
            from ->
                perMetre
                    * spread(
                        elements.stream()
                            .mapToDouble(one -> one.radiusMetres() * one.direction().dot(from))
                            .toArray()));
  }

  /** From the first tenth to the last of some times, which are sorted in place. */
  private static double spread(double[] times) {
    Arrays.sort(times);
    return times.length < 4
        ? Double.POSITIVE_INFINITY
        : Statistics.quantile(times, 0.9) - Statistics.quantile(times, 0.1);
  }
}
