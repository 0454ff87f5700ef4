package org.echosphere.mapping.internal;

import static org.echosphere.api.Text.format;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.InputException;
import org.echosphere.api.Parameter;
import org.echosphere.api.Range;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.room.ReflectionMapper;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Peaks;
import org.echosphere.math.Statistics;
import org.osgi.service.component.annotations.Component;

/**
 * Fits whole paths to the element signals: delay, DOA, DOR, complex gain and spectral tilt. It uses
 * the arrays' full series, so spatial aliasing is modelled and not mistaken for reflections.
 */
@Component
public final class PathFit implements ReflectionMapper {
  private static final double NARROWEST_HZ = 300;

  /**
   * A much weaker ray just around a stronger one, in the same directions, is that path's own
   * ringing.
   */
  private static final Range RINGING_MS = new Range(-1, 2.5);

  private static final double RINGING_DB = -9;

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "path-fit",
        "Path fit",
        "Fits all paths jointly to the element signals, with uncertainties",
        "",
        Parameter.number(
                "significance",
                "",
                3,
                1000,
                "How many times a path's energy must exceed what chance gives")
            .orElse(22),
        Parameter.number("range", "dB", 6, 80, "How far below the strongest arrival to look")
            .orElse(36));
  }

  @Override
  public Paths map(Task task, Arguments arguments) {
    Setup setup = task.setup();
    Range band = task.bandHz().orElseGet(() -> setup.survey().clearBandHz(setup.fittingBandHz()));
    if (band.width() < NARROWEST_HZ) {
      throw new InputException(
          format(
              "The band %s is too narrow to tell delays apart: the path fit needs at least %.0f"
                  + " Hz.%s",
              band,
              NARROWEST_HZ,
              task.bandHz().isPresent() ? "" : " Are the arrays' radii in metres?"));
    }
    Baseband baseband = Baseband.of(setup, band, task.untilMs());
    PathModel model =
        new PathModel(
            setup.microphoneSteering(baseband.frequenciesHz()),
            setup.loudspeakerSteering(baseband.frequenciesHz()),
            baseband.weights());
    // Paths just past the end are fitted too, or their skirts would become false ones.
    int first = Math.max(2, (int) baseband.toTime(Math.max(0, setup.survey().directMs() - 1)));
    int last =
        (int)
            Math.min(
                baseband.length() - 3,
                baseband.toTime(
                    Math.min(
                        task.untilMs() + 1 + 3 / baseband.samplesPerMs(),
                        setup.measurement().durationMs())));
    Timeline timeline = new Timeline(baseband, model, first, last, task.progress());
    Pursuit pursuit = new Pursuit(timeline, arguments.number("significance"));
    pursuit.run(arguments.number("range"));
    List<Reflection> reflections =
        reflections(
            timeline,
            new Intervals(timeline, pursuit.background()).rate(),
            setup.loudspeaker() != null);
    return judged(timeline, reflections, band, task.untilMs());
  }

  private static List<Reflection> reflections(
      Timeline timeline, List<Intervals.Rated> all, boolean hasDor) {
    Baseband baseband = timeline.baseband();
    List<Intervals.Rated> paths =
        all.stream()
            .filter(
                path ->
                    path.ray().time() <= timeline.last() - 2
                        && all.stream()
                            .noneMatch(other -> isRinging(path, other, baseband.samplesPerMs())))
            .toList();
    // The common spectrum may have drifted in time; a path's delay is where its pulse peaks.
    ComplexVector common = timeline.model().spectrum();
    DoubleUnaryOperator envelope =
        time ->
            ComplexVector.phaseRamp(common.size(), 0, -2 * Math.PI * time / common.size())
                .dot(common)
                .power();
    double offset =
        Peaks.refine(
            envelope,
            Statistics.argMax(
                        IntStream.rangeClosed(-8, 8)
                            .mapToDouble(i -> envelope.applyAsDouble(i / 2.0))
                            .toArray())
                    / 2.0
                - 4,
            0.2);
    return paths.stream()
        .map(
            path -> {
              Intervals.Rated direct = paths.getFirst();
              double time = Math.hypot(path.time(), path.equals(direct) ? 0 : direct.time());
              return new Reflection(
                  baseband.toMs(path.ray().time() + offset),
                  Statistics.decibels(path.energy()),
                  path.ray().doa(),
                  hasDor ? path.ray().dor() : null,
                  new Reflection.Uncertainty(
                      time / baseband.samplesPerMs(), path.levelDb(), path.doaDeg(), path.dorDeg()),
                  null);
            })
        .toList();
  }

  private static boolean isRinging(
      Intervals.Rated path, Intervals.Rated stronger, double samplesPerMs) {
    double apart = path.ray().time() - stronger.ray().time();
    double angle = path.ray().angleDeg(stronger.ray());
    boolean twin =
        Math.abs(apart) < 1.5
            && angle < SelfCalibration.RINGING_DEG / 3
            && path.energy() < stronger.energy();
    return twin
        || RINGING_MS.contains(apart / samplesPerMs)
            && angle < SelfCalibration.RINGING_DEG
            && path.energy() < stronger.energy() * Statistics.powerRatio(RINGING_DB);
  }

  private static Paths judged(
      Timeline timeline, List<Reflection> reflections, Range band, double untilMs) {
    Explanation explanation = new Explanation(timeline, untilMs);
    double trustedMs = reflections.isEmpty() ? untilMs : explanation.trustedUntilMs();
    List<String> warnings =
        reflections.isEmpty()
            ? List.of("No path stands out from the noise.")
            : trustedMs < untilMs
                ? List.of(
                    format(
                        "From %.1f ms on, much of the sound is not explained. Reflections are"
                            + " missing there, and those listed are less sure.",
                        trustedMs))
                : List.of();
    return new Paths(
        reflections,
        band,
        OptionalDouble.of(explanation.share()),
        OptionalDouble.of(trustedMs),
        warnings);
  }
}
