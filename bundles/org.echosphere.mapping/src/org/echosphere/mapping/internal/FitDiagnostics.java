package org.echosphere.mapping.internal;

import static org.echosphere.api.Text.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.echosphere.api.Notice;
import org.echosphere.api.Range;
import org.echosphere.api.Subject;
import org.echosphere.api.Warnings;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.hardware.Hardware;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.room.ReflectionMapper.Paths;
import org.echosphere.math.Direction;
import org.echosphere.math.Statistics;

/**
 * Judges a finished fit: the share of the energy that it explains, the time up to which it is
 * trusted, and its warnings.
 */
record FitDiagnostics(TimeFrames frames, AcceptanceRule acceptance, Setup setup, double untilMs) {
  /** The map is trusted while a path this far below the strongest would stand out. */
  private static final double DUE_DB = 20;

  /**
   * With more of the loudest arrival than this unexplained, the arrays are not as the profiles say.
   */
  private static final double CONTRADICTED = 0.3;

  /** A channel's gain is mentioned from this error on. */
  private static final double GROSS_GAIN_DB = 5;

  private static final int NAMED = 6;

  Paths of(FitState fit, List<Reflection> reflections) {
    Baseband baseband = frames.baseband();
    double directMs = setup.survey().directMs();
    int first = (int) baseband.toTime(directMs - 1);
    OptionalDouble explained =
        OptionalDouble.of(
            Math.clamp(
                1 - fit.unexplained(first, (int) Math.ceil(baseband.toTime(untilMs))), 0, 1));
    Range band = baseband.bandHz();
    OptionalDouble untrusted = OptionalDouble.of(directMs);
    if (reflections.isEmpty()) {
      Notice notice = Notice.of("no-paths", "No path stands out from the noise.");
      return new Paths(reflections, band, explained, untrusted, Warnings.of(notice));
    }
    double misfit = fit.misfit(baseband.toTime(setup.loudMs()));

    if (misfit > CONTRADICTED) {
      Notice notice =
          Notice.of(
              "model-misfit",
              "The paths leave %.0f%% of the first loud arrival unexplained, so none is claimed."
                  + " Check that the profiles are those of the hardware, and the order of the"
                  + " channels.",
              100 * misfit);
      List<Reflection> unclaimed =
          reflections.stream().map(path -> path.judged(Reflection.Kind.SCATTERED, 0)).toList();
      return new Paths(unclaimed, band, explained, untrusted, Warnings.of(notice));
    }
    List<Notice> warnings =
        new ArrayList<>(gains(fit.data().microphones(), setup.microphone(), false));
    Hardware loudspeaker = setup.loudspeaker();
    if (loudspeaker != null) {
      warnings.addAll(gains(fit.data().drivers(), loudspeaker, true));
    }
    double trustedMs = Math.clamp(hiddenFromMs(fit), Math.min(directMs, untilMs), untilMs);
    if (trustedMs < untilMs) {
      warnings.add(
          Notice.of(
              "hidden-paths",
              "From %.1f ms on, diffuse sound or noise can hide paths that are within %.0f dB of"
                  + " the strongest.",
              trustedMs,
              DUE_DB));
    }
    return new Paths(
        reflections, band, explained, OptionalDouble.of(trustedMs), Warnings.of(warnings));
  }

  /**
   * The start of the first frame in which a path {@link #DUE_DB} below the strongest would fail the
   * acceptance rule.
   */
  private double hiddenFromMs(FitState fit) {
    double due = fit.strongest() * Statistics.powerRatio(-DUE_DB);
    BiFunction<TimeFrames.Frame, FrameFit, Double> hiddenMs =
        (frame, work) -> {
          double middle = (frame.coreStart() + frame.coreEnd()) / 2.0;
          Ray probe = Ray.plain(middle, new Direction(3, 2, 1), new Direction(1, 2, 3), 0);
          double energy = work.model().atom(probe).norm() * due / fit.model().power(probe);
          return energy < acceptance.blind() * work.residual().noise()
              ? frames.baseband().toMs(frame.coreStart())
              : Double.POSITIVE_INFINITY;
        };
    FitState bare = new FitState(fit.data(), fit.model(), List.of(), fit.residual());
    return frames.inspect(bare, frame -> true, hiddenMs).stream()
        .min(Double::compare)
        .orElse(untilMs);
  }

  private static List<Notice> gains(ChannelGains gains, Hardware hardware, boolean drivers) {
    double[] levels =
        Arrays.stream(gains.factors())
            .map(factor -> Statistics.decibels(factor * factor))
            .toArray();
    // A channel at the lower limit is dead, which the health checks say.
    List<Integer> off = new ArrayList<>();
    for (int c = 0; c < levels.length; c++) {
      if (Math.abs(levels[c]) > GROSS_GAIN_DB && gains.factors()[c] > 1 / ChannelGains.MOST) {
        off.add(c);
      }
    }
    Object[] numbers = off.stream().map(hardware::channelNumber).toArray();
    List<String> named =
        Stream.of(numbers).limit(NAMED).map(number -> number + " by %+.0f dB").toList();
    String pattern =
        format(
            "The gain of a %s is off: %s%s. The map allows for it; analyze needs it corrected in"
                + " the profile.",
            drivers ? "driver" : "microphone channel",
            String.join(", ", named),
            off.size() > NAMED ? ", and " + (off.size() - NAMED) + " more" : "");
    Object[] values = off.stream().map(channel -> levels[channel]).toArray();

    Subject subject = (drivers ? Subject.Kind.DRIVERS : Subject.Kind.CHANNELS).of(numbers);
    return off.isEmpty()
        ? List.of()
        : List.of(Notice.of("channel-gain", pattern, values).about(subject));
  }
}
