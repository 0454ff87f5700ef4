package org.echosphere.mapping.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.Parameter;
import org.echosphere.api.Range;
import org.echosphere.api.analysis.Analysis;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Spectra;
import org.echosphere.api.room.ReflectionMapper;
import org.echosphere.math.Statistics;
import org.osgi.service.component.annotations.Component;

/**
 * Slides the user's smoothing, counter and estimator along the response, and keeps from each window
 * the reflections in its middle.
 */
@Component
public final class SlidingWindow implements ReflectionMapper {
  private static final double SAME_MS = 0.3;
  private static final double SAME_DEG = 8;

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "sliding-window",
        "Sliding window",
        "Repeats the analysis of one window along the response, with any smoothing and estimator",
        "",
        Parameter.number(
                "length", "ms", 1, 100, "Length of each window; they overlap by two thirds")
            .orElse(3),
        Parameter.number("range", "dB", 0, 120, "How far below the strongest path to report")
            .orElse(30));
  }

  @Override
  public Paths map(Task task, Arguments arguments) {
    Measurement measurement = task.setup().measurement();
    double length = arguments.number("length");
    double hop = length / 3;
    double first = task.setup().survey().directMs() - hop / 2;
    double[] energy = task.setup().survey().energy();
    List<Reflection> found = new ArrayList<>();
    Range band = task.bandHz().orElse(task.setup().fittingBandHz());
    for (int step = 0; first + step * hop < task.untilMs(); step++) {
      double start = first + step * hop;
      task.progress().report("Sliding the window", (start - first) / (task.untilMs() - first));
      Range window =
          new Range(Math.max(0, start - hop), Math.min(measurement.durationMs(), start + 2 * hop));
      double total =
          Arrays.stream(
                  energy, measurement.toSamples(window.low()), measurement.toSamples(window.high()))
              .sum();
      if (total == 0 || Spectra.samplesIn(measurement, window) < 4) {
        continue;
      }
      Analysis analysis = task.analyze(window);
      band = analysis.settings().get(Keys.BAND).orElse(band);
      // Levels are relative within a window; its energy puts them on one scale.
      List<Reflection> paths = analysis.reflections();
      double sum = paths.stream().mapToDouble(path -> Statistics.powerRatio(path.levelDb())).sum();
      double offset = 10 * Math.log10(total / sum);
      for (Reflection path : paths) {
        if (path.delayMs() >= start - SAME_MS / 3
            && path.delayMs() < start + hop
            && found.stream()
                .noneMatch(
                    known ->
                        Math.abs(known.delayMs() - path.delayMs()) < SAME_MS
                            && known.doa().angleDeg(path.doa()) < SAME_DEG)) {
          found.add(
              new Reflection(path.delayMs(), path.levelDb() + offset, path.doa(), path.dor()));
        }
      }
    }
    double leastDb = -arguments.number("range");
    List<Reflection> strong =
        Reflection.normalised(found).stream().filter(path -> path.levelDb() >= leastDb).toList();
    return new Paths(strong, band, OptionalDouble.empty(), OptionalDouble.empty(), List.of());
  }
}
