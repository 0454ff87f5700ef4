package org.echosphere.mapping.internal;

import static org.echosphere.api.Text.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.hardware.Hardware;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.room.ReflectionMapper;
import org.echosphere.math.Direction;
import org.echosphere.math.Statistics;

/** How far a finished fit can be believed, and what its user should know. */
record Verdict(Frames frames, Acceptance acceptance, Setup setup, double untilMs) {
  /** The map is trusted while a path this far below the strongest would stand out. */
  private static final double DUE_DB = 20;

  /**
   * With more of the loudest arrival than this unexplained, the arrays are not as the profiles say.
   */
  private static final double CONTRADICTED = 0.3;

  /** A channel's gain is mentioned from this error on. */
  private static final double GROSS_GAIN_DB = 5;

  private static final int NAMED = 6;

  /** The result, given the time of the first loud arrival in samples. */
  ReflectionMapper.Paths of(Fit fit, List<Reflection> reflections, double loud) {
    Baseband baseband = frames.baseband();
    double directMs = setup.survey().directMs();
    int first = (int) baseband.toTime(directMs - 1);
    OptionalDouble explained =
        OptionalDouble.of(
            Math.clamp(
                1 - fit.unexplained(first, (int) Math.ceil(baseband.toTime(untilMs))), 0, 1));
    if (reflections.isEmpty()) {
      return new ReflectionMapper.Paths(
          reflections,
          baseband.bandHz(),
          explained,
          OptionalDouble.of(directMs),
          List.of("No path stands out from the noise."));
    }
    double misfit = fit.misfit(loud);

    if (misfit > CONTRADICTED) {
      return new ReflectionMapper.Paths(
          reflections.stream().map(path -> path.judged(Reflection.Kind.SCATTERED, 0)).toList(),
          baseband.bandHz(),
          explained,
          OptionalDouble.of(directMs),
          List.of(
              format(
                  "The paths leave %.0f%% of the first loud arrival unexplained, so none is"
                      + " claimed. Check that the profiles are those of the hardware, and the order"
                      + " of the channels.",
                  100 * misfit)));
    }
    List<String> warnings =
        new ArrayList<>(gains(fit.data().microphones(), setup.microphone(), "microphone channel"));
    Hardware loudspeaker = setup.loudspeaker();
    if (loudspeaker != null) {
      warnings.addAll(gains(fit.data().drivers(), loudspeaker, "driver"));
    }
    double trustedMs = Math.clamp(hiddenFromMs(fit), Math.min(directMs, untilMs), untilMs);
    if (trustedMs < untilMs) {
      warnings.add(
          format(
              "From %.1f ms on, diffuse sound or noise can hide paths that are within %.0f dB of"
                  + " the strongest.",
              trustedMs, DUE_DB));
    }
    return new ReflectionMapper.Paths(
        reflections, baseband.bandHz(), explained, OptionalDouble.of(trustedMs), warnings);
  }

  /** The start of the first frame in which a due path would fail the acceptance rule. */
  private double hiddenFromMs(Fit fit) {
    double due = fit.strongest() * Statistics.powerRatio(-DUE_DB);
    return frames
        .inspect(
            new Fit(fit.data(), fit.model(), List.of(), fit.residual()),
            frame -> true,
            (frame, work) -> {
              Ray probe =
                  Ray.plain(
                      (frame.coreStart() + frame.coreEnd()) / 2.0,
                      new Direction(3, 2, 1),
                      new Direction(1, 2, 3),
                      0);
              double energy = work.model().atom(probe).norm() * due / fit.model().power(probe);
              return energy < acceptance.blind() * work.noise()
                  ? frames.baseband().toMs(frame.coreStart())
                  : Double.POSITIVE_INFINITY;
            })
        .stream()
        .min(Double::compare)
        .orElse(untilMs);
  }

  private static List<String> gains(Gains gains, Hardware hardware, String noun) {
    double[] levels =
        Arrays.stream(gains.factors())
            .map(factor -> Statistics.decibels(factor * factor))
            .toArray();
    // A channel at the lower limit is dead, which the health checks say.
    List<String> off =
        IntStream.range(0, levels.length)
            .filter(
                channel ->
                    Math.abs(levels[channel]) > GROSS_GAIN_DB
                        && gains.factors()[channel] > 1 / Gains.MOST)
            .mapToObj(
                channel ->
                    format("%d by %+.0f dB", hardware.channelNumber(channel), levels[channel]))
            .toList();
    return off.isEmpty()
        ? List.of()
        : List.of(
            format(
                "The gain of a %s is off: %s%s. The map allows for it; analyze needs it corrected"
                    + " in the profile.",
                noun,
                String.join(", ", off.subList(0, Math.min(off.size(), NAMED))),
                off.size() > NAMED ? ", and " + (off.size() - NAMED) + " more" : ""));
  }
}
