package org.echosphere.engine.internal.window;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.echosphere.api.Notice;
import org.echosphere.api.Range;
import org.echosphere.api.Text;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.measurement.Taper;
import org.echosphere.math.Statistics;

/**
 * Keeps a window's edges off the paths. A path that an edge cuts has a wrong level and direction.
 */
final class WindowEdges {
  /** How long the taper's ramp is, and about how long a pulse is. */
  private static final double RAMP_MS = 0.5;

  /** How far the end may move to find a gap. */
  private static final double REACH_MS = 2;

  private static final double STEP_MS = 0.05;

  /** A gap is good enough if it is this far below the window's peak. */
  private static final double GAP = Statistics.powerRatio(-30);

  /** So is one in which nothing is this many times above the diffuse sound. */
  private static final double STANDS_OUT = 3;

  private WindowEdges() {}

  /**
   * The window from before the direct sound to a gap near a time: the next good one, or else the
   * deepest.
   */
  static Range around(Setup setup, double nearMs) {
    Measurement measurement = setup.measurement();
    double direct = setup.survey().directMs();
    double start = Math.max(0, Math.floor(100 * (direct - 1)) / 100);
    if (nearMs >= measurement.durationMs()) {
      return new Range(start, measurement.durationMs());
    }
    double[] energy = setup.survey().energy();
    double[] nearby = between(measurement, energy, nearMs - REACH_MS, nearMs + REACH_MS);
    double enough =
        Math.max(
            GAP * peak(measurement, energy, start, nearMs),
            nearby.length == 0 ? 0 : STANDS_OUT * Statistics.median(nearby));
    double beforeMs = RAMP_MS + setup.leadMs();
    ToDoubleFunction<Double> atEdge =
        time -> peak(measurement, energy, time - beforeMs, time + RAMP_MS / 2);
    int steps = (int) (REACH_MS / STEP_MS);
    double end =
        IntStream.concat(
                IntStream.rangeClosed(0, steps), IntStream.rangeClosed(1, steps).map(step -> -step))
            .mapToObj(step -> Math.floor(100 * (nearMs + step * STEP_MS)) / 100)
            .filter(time -> time <= measurement.durationMs() && time > direct + REACH_MS)
            .min(Comparator.comparingDouble(time -> Math.max(enough, atEdge.applyAsDouble(time))))
            .orElse(nearMs);
    return new Range(start, end);
  }

  private static double peak(Measurement measurement, double[] energy, double fromMs, double toMs) {
    return Arrays.stream(between(measurement, energy, fromMs, toMs)).max().orElse(0);
  }

  private static double[] between(
      Measurement measurement, double[] energy, double fromMs, double toMs) {
    return Arrays.copyOfRange(
        energy,
        Math.clamp(measurement.toSamples(fromMs), 0, energy.length),
        Math.clamp(measurement.toSamples(toMs), 0, energy.length));
  }

  /** A warning if an edge cuts one of the claimed paths. */
  static Optional<Notice> warning(Setup setup, AnalysisWindow window, List<Reflection> paths) {
    Range time = window.timeMs();
    double ramp = window.taper() == Taper.NONE ? 0 : RAMP_MS / 2;
    // The nearest elements hear a path early, and carry most of its energy.
    Range whole =
        new Range(
            time.low() > 0 ? time.low() + ramp + setup.leadMs() : 0,
            time.high() - ramp - RAMP_MS / 4);
    List<String> cut =
        paths.stream()
            .filter(path -> path.isClaimed() && !whole.contains(path.delayMs()))
            .map(path -> Text.fixed(path.delayMs(), 1))
            .distinct()
            .toList();
    if (cut.isEmpty()) {
      return Optional.empty();
    }
    String text =
        "The window %s ms cuts the sound at %s ms, so its level and directions are unreliable. Move"
            + " that edge into a gap.";
    return Optional.of(
        Notice.of("window-cuts-path", text, time, String.join(" and ", cut)).about(Keys.WINDOW));
  }
}
