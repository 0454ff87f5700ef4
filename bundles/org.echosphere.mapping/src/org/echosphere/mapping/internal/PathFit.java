package org.echosphere.mapping.internal;

import static org.echosphere.api.Text.format;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.InputException;
import org.echosphere.api.Parameter;
import org.echosphere.api.Range;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.hardware.Hardware;
import org.echosphere.api.hardware.Steering;
import org.echosphere.api.hardware.Wave;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.measurement.Spectra;
import org.echosphere.api.room.ReflectionMapper;
import org.echosphere.math.Statistics;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;

/**
 * Fits whole paths to the element signals, against a diffuse field and with the help of the room.
 * It uses the arrays' full series, so spatial aliasing is modelled and not mistaken for
 * reflections. {@link SearchStages} holds the stages, and {@link AcceptanceRule} the rule for
 * believing a path.
 */
@Component
public final class PathFit implements ReflectionMapper {
  private static final double NARROWEST_HZ = 300;

  private static final double MARGIN_MS = 1;
  private static final int STAGES = 4;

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
            "How many times a path's energy must exceed what chance gives; from false-alarms"),
        Parameter.number(
                "false-alarms",
                "",
                1e-6,
                100,
                "How many paths chance alone may add to a map, at most about")
            .orElse(1),
        Parameter.number("range", "dB", 6, 80, "How far below the strongest arrival to look")
            .orElse(36));
  }

  /** What the blind search has found, with the means to go on from there. */
  private record Search(
      Setup setup,
      AtomicReference<Runnable> report,
      SearchStages stages,
      ConfidenceIntervals intervals,
      FitState fit,
      List<Reflection> reflections) {
    Search guidedBy(List<Reflection> predicted) {
      RayConversion conversion = new RayConversion(stages.frames().baseband(), fit.model());
      return with(
          stages.predictedPaths(
              fit,
              predicted.stream().map(conversion::ray).toList(),
              predicted.stream()
                  .filter(path -> path.confidence().orElse(0.0) > 0.5)
                  .map(conversion::ray)
                  .toList()));
    }

    Search with(FitState next) {
      return new Search(
          setup,
          report,
          stages,
          intervals,
          next,
          new RayConversion(stages.frames().baseband(), next.model())
              .reflections(intervals.rate(next)));
    }
  }

  @Override
  public Paths map(Task task, Arguments arguments) {
    Search blind = task.searched(Search.class, () -> search(task, arguments));
    blind.report.set(() -> task.progress().report("Fitting paths", STAGES / (STAGES + 1.0)));
    Search done =
        task.wantsDoubtful()
            ? blind
            : task.confirmed(Search.class, () -> blind.guidedBy(task.predict(blind.reflections)));
    return new FitDiagnostics(
            done.stages.frames(), done.stages.pursuit().acceptance(), done.setup, task.untilMs())
        .of(done.fit, done.reflections);
  }

  private static Search search(Task task, Arguments arguments) {
    Optional<CapsuleFit.Learnt> capsules = CapsuleFit.of(task);
    Setup setup = capsules.map(CapsuleFit.Learnt::setup).orElse(task.setup());
    Range band =
        task.bandHz()
            .or(() -> capsules.map(CapsuleFit.Learnt::bandHz))
            .orElseGet(() -> FitBand.of(setup));
    if (band.width() < NARROWEST_HZ) {
      throw new InputException(
          format(
              "The band %s is too narrow to tell delays apart: the path fit needs at least %.0f"
                  + " Hz.%s",
              band,
              NARROWEST_HZ,
              task.bandHz().isPresent() ? "" : " Are the arrays' radii in metres?"));
    }
    Baseband baseband =
        Baseband.of(
            setup,
            band,
            capsules.isPresent() ? CapsuleArrival.FADED : Spectra.FADED,
            task.reachMs());
    PathModel model =
        PathModel.of(
            setup.microphoneSteering(baseband.frequenciesHz()),
            setup.loudspeakerSteering(baseband.frequenciesHz()),
            baseband);
    AtomicInteger stage = new AtomicInteger();
    AtomicReference<Runnable> report =
        new AtomicReference<>(
            () -> task.progress().report("Fitting paths", (1.0 + stage.get()) / (STAGES + 1)));
    Range samples = searched(task, baseband);
    DiffuseFieldModes microphone = modes(setup.microphone(), model.microphone(), setup, baseband);
    DiffuseFieldModes loudspeaker =
        modes(setup.loudspeaker(), model.loudspeaker(), setup, baseband);
    TimeFrames frames =
        new TimeFrames(baseband, microphone, loudspeaker, samples, () -> report.get().run());
    int channels = model.microphone().channels() * model.loudspeaker().channels();
    int refined = model.hasDor() ? 6 : 4;
    double falseAlarms = arguments.number("false-alarms");
    AcceptanceRule acceptance =
        arguments.has("significance")
            ? new AcceptanceRule(arguments.number("significance"), channels)
            : AcceptanceRule.withFalseAlarms(falseAlarms, samples.width(), channels, refined);
    MatchingPursuit pursuit =
        new MatchingPursuit(
            frames, new MatchedFilterSearch(model, microphone, loudspeaker), acceptance);
    SearchStages stages =
        new SearchStages(frames, pursuit, Statistics.powerRatio(-arguments.number("range")));
    ConfidenceIntervals intervals =
        new ConfidenceIntervals(
            frames, pursuit, capsules.stream().mapToDouble(CapsuleFit.Learnt::misfit).findFirst());
    double loud = baseband.toTime(setup.loudMs());

    FitState fit = stages.grossGains(FitState.empty(baseband, model), loud);
    fit = stages.pulse(fit, loud);
    stage.incrementAndGet();
    fit = stages.strongPaths(fit);
    stage.incrementAndGet();
    fit = stages.weakPaths(fit);
    stage.incrementAndGet();
    return new Search(setup, report, stages, intervals, fit, List.of()).with(fit);
  }

  /**
   * The samples in which rays are sought. Those just past the end count, or their skirts would
   * become false ones.
   */
  private static Range searched(Task task, Baseband baseband) {
    Setup setup = task.setup();
    double first =
        Math.max(
            0,
            baseband.toTime(setup.survey().directMs() - MARGIN_MS) - NormalEquations.COUPLED / 2);
    double last =
        Math.min(
            baseband.toTime(task.reachMs() + MARGIN_MS) + NormalEquations.COUPLED,
            baseband.toTime(setup.measurement().durationMs()));
    return new Range(
        first, Math.max(first + 1, Math.min(baseband.length() - NormalEquations.COUPLED, last)));
  }

  private static DiffuseFieldModes modes(
      @Nullable Hardware hardware, Steering steering, Setup setup, Baseband baseband) {
    Wave low = new Wave(baseband.frequenciesHz()[baseband.frame() / 8], setup.speedOfSound());
    return hardware == null
        ? DiffuseFieldModes.single(baseband.frame())
        : DiffuseFieldModes.of(hardware.array(), low, steering);
  }
}
