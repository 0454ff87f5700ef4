package org.echosphere.engine.internal.setup;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.echosphere.api.Arguments;
import org.echosphere.api.Notice;
import org.echosphere.api.Progress;
import org.echosphere.api.Settings;
import org.echosphere.api.Warnings;
import org.echosphere.api.engine.Catalog;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.hardware.Hardware;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.api.hardware.Wave;
import org.echosphere.api.measurement.HealthCheck;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Metadata;
import org.echosphere.api.measurement.Repair;
import org.echosphere.api.measurement.ResponseReader;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.measurement.Survey;
import org.echosphere.engine.internal.catalog.ChosenService;
import org.echosphere.engine.internal.catalog.EngineOptions;
import org.jspecify.annotations.Nullable;

/** The stages from files to a checked setup. Each keeps its last result. */
public final class SetupStage {
  /**
   * A setup with the settings that gave it, what the user should know about it, and whether the
   * data contradict it.
   *
   * @param recorded the responses with the input's own channels
   */
  public record Prepared(
      Setup setup,
      Measurement recorded,
      Settings used,
      List<Notice> warnings,
      boolean contradicted) {}

  private record Finding(Notice warning, boolean voidsDirections) {}

  private record Read(
      Measurement measurement, List<Path> files, Settings used, List<Notice> warnings) {}

  private record Repaired(Setup setup, List<Notice> warnings) {}

  private final Engine engine;
  private final HardwareStage hardware;
  private final Catalog catalog;
  private final List<Path> inputs;
  private final @Nullable Measurement given;
  private final StageCache<Read> read = new StageCache<>();

  private final StageCache<Repaired> setup = new StageCache<>();
  private final StageCache<List<Finding>> health = new StageCache<>();

  /** The stage for some files, or for a measurement in memory. */
  public SetupStage(Engine engine, List<Path> inputs, @Nullable Measurement given) {
    this.engine = engine;
    this.hardware = new HardwareStage(engine);
    this.catalog = engine.catalog();
    this.inputs = inputs;
    this.given = given;
  }

  /** The stage for another file. */
  public SetupStage forFile(Path file) {
    return new SetupStage(engine, List.of(file), null);
  }

  /** The measurement as read or deconvolved, before any profile is applied. */
  public Measurement measurement(
      Settings settings, Function<String, HardwareProfile> profiles, Progress progress) {
    return read(settings, profiles, progress).measurement;
  }

  private Read read(
      Settings settings, Function<String, HardwareProfile> profiles, Progress progress) {
    Optional<DeconvolutionStage> recording = DeconvolutionStage.of(catalog, settings);
    if (given != null && recording.isEmpty()) {
      return new Read(given, List.of(), Settings.NONE, List.of());
    }
    List<Path> all = given != null ? List.of() : InputFiles.files(catalog, inputs);
    List<Path> files = recording.map(stage -> stage.recordings(all)).orElse(all);
    ChosenService<ResponseReader> reader =
        given != null
            ? null
            : ChosenService.of(InputFiles.reader(catalog, files, settings), settings);
    int drivers = speakerId(settings).map(id -> profiles.apply(id).elements().size()).orElse(0);
    List<Notice> doubt =
        given != null ? List.of() : InputFiles.doubt(catalog, files.getFirst(), settings);
    Settings used = reader == null ? Settings.NONE : reader.given();
    BiFunction<List<Path>, Integer, Measurement> raw =
        (some, count) ->
            reader == null
                ? requireNonNull(given)
                : reader.call((service, arguments) -> service.read(some, arguments, count));
    Optional<HardwareProfile> microphone =
        settings
            .get(Keys.MIC)
            .filter(id -> recording.isPresent() && files.size() > 1)
            .map(profiles);
    IntPredicate isMicrophone =
        count -> microphone.flatMap(profile -> hardware.fitting(profile, count)).isPresent();
    boolean laidOut = used.values().keySet().stream().anyMatch(key -> key.endsWith(".layout"));
    Supplier<Read> compute =
        () -> {
          if (recording.isEmpty()) {
            return new Read(BufferedResponses.of(raw.apply(files, drivers)), files, used, doubt);
          }
          DeconvolutionStage stage = recording.get();
          Measurement responses =
              stage.responses(raw, files, laidOut, isMicrophone, drivers, progress);
          return new Read(
              BufferedResponses.of(responses),
              List.of(),
              used.with(stage.deconvolver().given()),
              doubt);
        };
    return read.get(compute, files, reader, doubt, drivers, recording, microphone);
  }

  /** The loudspeaker's profile, unless it is an ordinary one. */
  public static Optional<String> speakerId(Settings settings) {
    return settings.get(Keys.SPEAKER).filter(id -> !id.equalsIgnoreCase("none"));
  }

  /** Reads the measurement, builds its hardware, repairs it and checks its health. */
  public synchronized Prepared prepare(
      Settings settings, Function<String, HardwareProfile> profiles, Progress progress) {
    EngineOptions.checkKeys(catalog, settings);
    Arguments options = EngineOptions.arguments(Engine.Stage.SETUP, catalog, settings);
    progress.report("Reading", 0);
    Read input = read(settings, profiles, progress);
    Metadata metadata = input.measurement.metadata();
    List<Notice> warnings = new ArrayList<>(input.warnings);
    warnings.addAll(Warnings.notices(metadata.warnings()));
    HardwareProfile micProfile =
        hardware.profile(
            input.measurement,
            false,
            settings.get(Keys.MIC).map(profiles),
            options.has(Keys.MIC_MODEL) ? new ArrayList<>() : warnings);
    HardwareStage.Channels channels =
        hardware.microphone(
            input.measurement,
            input.files,
            options.has(Keys.MIC_MODEL)
                ? hardware.remodelled(micProfile, options.require(Keys.MIC_MODEL))
                : micProfile,
            options,
            speakerId(settings).isPresent());
    warnings.addAll(channels.warnings());
    Measurement recorded = channels.recorded();
    Hardware mic = channels.microphone();
    Hardware speaker =
        recorded.responses().drivers() == 1 && speakerId(settings).isEmpty()
            ? null
            : hardware.loudspeaker(
                recorded,
                hardware.profile(recorded, true, speakerId(settings).map(profiles), warnings),
                options);
    if (speaker == null && options.has(Keys.EXCLUDE_DRIVERS)) {
      throw Keys.EXCLUDE_DRIVERS.fault(
          "needs a loudspeaker array, but this measurement has one driver.");
    }
    double speed = speedOfSound(options, metadata);
    List<ChosenService<Repair>> repairs =
        catalog.all(Repair.class).stream().map(entry -> ChosenService.of(entry, settings)).toList();
    Function<Measurement, Setup> scan =
        samples ->
            new Setup(samples, mic, speaker, speed, Survey.of(samples, mic, speaker, progress));
    Supplier<Repaired> repair =
        () -> repaired(repairs, ChannelCalibration.corrected(recorded, mic, speaker), scan);
    Repaired repaired = setup.get(repair, recorded, mic, speaker, speed, repairs);
    Setup ready = repaired.setup;
    warnings.addAll(repaired.warnings);
    warnings.addAll(Warnings.notices(mic.warnings()));
    warnings.addAll(speaker == null ? List.of() : Warnings.notices(speaker.warnings()));
    List<Catalog.Entry<HealthCheck>> checks = catalog.all(HealthCheck.class);
    List<Finding> findings =
        health.get(
            () -> checks.stream().flatMap(check -> run(check, ready).stream()).toList(),
            ready,
            checks);
    findings.forEach(finding -> warnings.add(finding.warning));
    Settings used = input.used.with(options.settings()).with(channels.used());
    for (ChosenService<Repair> one : repairs) {
      used = used.with(one.given());
    }
    boolean contradicted = findings.stream().anyMatch(Finding::voidsDirections);
    return new Prepared(
        ready, recorded, used.with(Keys.SPEED_OF_SOUND, speed), warnings, contradicted);
  }

  private static double speedOfSound(Arguments options, Metadata metadata) {
    double celsius =
        options.get(Keys.TEMPERATURE).orElse(metadata.temperatureCelsius().orElse(Double.NaN));
    double inAir =
        Double.isNaN(celsius) ? Wave.DEFAULT_SPEED : Math.rint(100 * Wave.speedAt(celsius)) / 100;
    return options.get(Keys.SPEED_OF_SOUND).orElse(inAir);
  }

  private static Repaired repaired(
      List<ChosenService<Repair>> repairs,
      Measurement measurement,
      Function<Measurement, Setup> scan) {
    Setup setup = scan.apply(measurement);
    List<Notice> warnings = new ArrayList<>();
    for (ChosenService<Repair> repair : repairs) {
      Setup faulty = setup;
      Optional<Measurement> mended =
          repair.call((service, arguments) -> service.apply(faulty, arguments));
      if (mended.isPresent()) {
        Setup ready = scan.apply(mended.get());
        warnings.addAll(
            Warnings.notices(repair.entry().call(service -> service.warnings(faulty, ready))));
        setup = ready;
      }
    }
    return new Repaired(setup, warnings);
  }

  /** A check that fails must not stop the analysis that it was meant to protect. */
  private static List<Finding> run(Catalog.Entry<HealthCheck> check, Setup setup) {
    try {
      return check.call(
          service ->
              Warnings.notices(service.check(setup)).stream()
                  .map(warning -> new Finding(warning, service.voidsDirections()))
                  .toList());
    } catch (IllegalStateException e) {
      return List.of(
          new Finding(Notice.of("check-failed", "The health check " + e.getMessage()), false));
    }
  }
}
