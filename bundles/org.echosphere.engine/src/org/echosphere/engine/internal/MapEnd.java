package org.echosphere.engine.internal;

import static org.echosphere.api.Text.format;

import java.util.List;
import org.echosphere.api.Arguments;
import org.echosphere.api.Notice;
import org.echosphere.api.Text;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Setup;
import org.echosphere.math.Statistics;

/** Where a map ends, from the file's start. */
final class MapEnd {
  /** The customary end of the early response, after the direct sound. */
  private static final double EARLY_MS = 50;

  /** Arrivals this near the strongest extend the default end, up to twice as far. */
  private static final double STRONG_DB = 6;

  private static final double LONGEST_MS = 1000;

  private MapEnd() {}

  /**
   * The end that the user gave, or else one that covers the early response and some time after the
   * direct sound.
   */
  static double until(Setup setup, Arguments options, double leastMs, List<Notice> warnings) {
    Measurement measurement = setup.measurement();
    double direct = setup.survey().directMs();
    double duration = Math.floor(100 * measurement.durationMs()) / 100;
    if (options.has(Keys.UNTIL)) {
      double until = options.require(Keys.UNTIL);
      if (until <= direct) {
        throw Keys.UNTIL.fault(
            format(
                "%s is before the direct sound at %.2f ms. It counts from the file's" + " start.",
                Text.number(until), direct));
      }
      if (until > duration + 0.05) {
        warnings.add(
            Notice.of(
                    "end-past-file",
                    "%s %s is past the end of the file, so the map ends at %.2f ms.",
                    Keys.UNTIL,
                    Text.number(until),
                    duration)
                .about(Keys.UNTIL));
      }
      if (Math.min(until, duration) > direct + LONGEST_MS) {
        throw Keys.UNTIL.fault(
            format(
                "may be at most %.0f ms after the direct sound, which is at %.2f ms.",
                LONGEST_MS, direct));
      }
      return Math.min(until, duration);
    }
    return usualEnd(setup, leastMs);
  }

  /** The paths are fitted to the usual end or halfway there, so that most ends share one fit. */
  static double reach(Setup setup, double until) {
    double usual = usualEnd(setup, 0);
    double half = Math.min(usual, setup.survey().directMs() + EARLY_MS / 2);
    return until <= half ? half : Math.max(until, usual);
  }

  private static double usualEnd(Setup setup, double leastMs) {
    Measurement measurement = setup.measurement();
    double direct = setup.survey().directMs();
    double duration = Math.floor(100 * measurement.durationMs()) / 100;
    double[] energy = setup.survey().energy();
    double strong = energy[Statistics.argMax(energy)] * Statistics.powerRatio(-STRONG_DB);
    double end = direct + EARLY_MS;
    for (int i = measurement.toSamples(end - 3);
        i < Math.min(energy.length, measurement.toSamples(direct + 2 * EARLY_MS));
        i++) {
      if (energy[i] > strong) {
        end = measurement.toMs(i) + 3;
      }
    }
    return Math.min(duration, Math.floor(100 * Math.max(end, direct + leastMs + 1)) / 100);
  }
}
