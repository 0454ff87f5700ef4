package org.echosphere.api.measurement;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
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
    return leastSpread(setup) >= RESOLVED;
  }

  /**
   * Whether the arrival at some time peaks in all capsules at once, which no wave does on this
   * array.
   */
  public static boolean isSimultaneous(Setup setup, double timeMs) {
    double least = leastSpread(setup);
    if (least < RESOLVED) {
      return false;
    }
    Measurement measurement = setup.measurement();
    int reach = measurement.toSamples(0.2 + 2 * setup.leadMs());
    // A cut start would pass for a common onset.
    int thresholds = measurement.toSamples(timeMs) < reach ? 1 : THRESHOLDS.length;
    return Arrays.stream(
            measurement
                .responses()
                .readPadded(measurement.toSamples(timeMs) - reach, 2 * reach + 1))
        .map(
            driver ->
                Arrays.stream(driver)
                    .map(
                        channel ->
                            IntStream.range(0, channel.length)
                                .mapToDouble(i -> Math.abs(channel[i]))
                                .toArray())
                    .toList())
        .max(
            Comparator.comparingDouble(
                driver -> driver.stream().flatMapToDouble(Arrays::stream).sum()))
        .filter(
            driver ->
                DoubleStream.of(THRESHOLDS)
                    .limit(thresholds)
                    .anyMatch(share -> spread(crossings(driver, share)) < TOGETHER * least))
        .isPresent();
  }

  /** When each channel first reaches a share of its peak; none if many have before the window. */
  private static double[] crossings(List<double[]> channels, double share) {
    double[] times =
        channels.stream()
            .filter(channel -> channel[Statistics.argMax(channel)] > 0)
            .mapToDouble(
                channel -> {
                  double level = share * channel[Statistics.argMax(channel)];
                  return IntStream.range(0, channel.length)
                      .filter(i -> channel[i] >= level)
                      .findFirst()
                      .orElse(0);
                })
            .toArray();
    return times.length > 0 && Statistics.median(times) > 2 ? times : new double[0];
  }

  private static double leastSpread(Setup setup) {
    List<Element> elements = setup.microphone().array().elements();
    if (elements.size() < 4 || !setup.microphone().halfSpace().isEmpty()) {
      return 0;
    }
    return setup.measurement().sampleRateHz()
        / setup.speedOfSound()
        * SphereGrid.spiral(200).stream()
            .mapToDouble(
                from ->
                    spread(
                        elements.stream()
                            .mapToDouble(
                                element -> element.radiusMetres() * element.direction().dot(from))
                            .toArray()))
            .min()
            .orElse(0);
  }

  private static double spread(double[] times) {
    return times.length < 4
        ? Double.POSITIVE_INFINITY
        : Statistics.quantile(times, 0.9) - Statistics.quantile(times, 0.1);
  }
}
