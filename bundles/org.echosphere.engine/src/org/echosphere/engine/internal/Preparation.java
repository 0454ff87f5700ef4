package org.echosphere.engine.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.echosphere.api.Arguments;
import org.echosphere.api.InputException;
import org.echosphere.api.Parameter;
import org.echosphere.api.Progress;
import org.echosphere.api.Setting;
import org.echosphere.api.Settings;
import org.echosphere.api.engine.Catalog;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.hardware.ArrayModel;
import org.echosphere.api.hardware.Hardware;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.api.hardware.Wave;
import org.echosphere.api.internal.Text;
import org.echosphere.api.measurement.HealthCheck;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Metadata;
import org.echosphere.api.measurement.ResponseReader;
import org.echosphere.api.measurement.Setup;
import org.echosphere.math.Rotation;
import org.jspecify.annotations.Nullable;

/** The stages from files to a checked setup. Each keeps its last result. */
final class Preparation {
  /**
   * A setup with the settings that gave it, what the user should know about it, and whether the
   * data contradict it.
   */
  record Prepared(Setup setup, Settings used, List<String> warnings, boolean contradicted) {}

  private record Finding(String warning, boolean voidsDirections) {}

  private record Read(Measurement measurement, Settings used, List<String> warnings) {}

  private final Engine engine;
  private final Catalog catalog;
  private final List<Path> inputs;
  private final @Nullable Measurement given;
  private final Memo<Read> read = new Memo<>();
  private final Memo<Hardware> microphone = new Memo<>();
  private final Memo<Hardware> loudspeaker = new Memo<>();
  private final Memo<Setup> setup = new Memo<>();
  private final Memo<List<Finding>> health = new Memo<>();

  Preparation(Engine engine, List<Path> inputs, @Nullable Measurement given) {
    this.engine = engine;
    this.catalog = engine.catalog();
    this.inputs = inputs;
    this.given = given;
  }

  Measurement measurement(Settings settings, Function<String, HardwareProfile> profiles) {
    return read(settings, profiles).measurement;
  }

  private Read read(Settings settings, Function<String, HardwareProfile> profiles) {
    if (given != null) {
      return new Read(given, Settings.NONE, List.of());
    }
    List<Path> files = Inputs.files(catalog, inputs);
    Chosen<ResponseReader> reader = Chosen.of(Inputs.reader(catalog, files, settings), settings);
    int drivers = speakerId(settings).map(id -> profiles.apply(id).elements().size()).orElse(0);
    List<String> doubt = Inputs.doubt(catalog, files.getFirst(), settings);
    return read.get(
        () ->
            new Read(
                reader.call(
                    (service, arguments) -> {
                      Measurement measurement = service.read(files, arguments, drivers);
                      return measurement.with(HeldResponses.of(measurement.responses()));
                    }),
                reader.given(),
                doubt),
        files,
        reader,
        doubt,
        drivers);
  }

  static Optional<String> speakerId(Settings settings) {
    return settings.get(Keys.SPEAKER).filter(id -> !id.equalsIgnoreCase("none"));
  }

  synchronized Prepared prepare(
      Settings settings, Function<String, HardwareProfile> profiles, Progress progress) {
    Options.checkKeys(catalog, settings);
    Arguments options = Options.arguments(Engine.Stage.SETUP, catalog, settings);
    progress.report("Reading", 0);
    Read input = read(settings, profiles);
    Measurement recorded = input.measurement;
    Metadata metadata = recorded.metadata();
    List<String> warnings = new ArrayList<>(input.warnings);
    warnings.addAll(metadata.warnings());
    HardwareProfile micProfile =
        profile(
            recorded,
            false,
            settings.get(Keys.MIC).map(profiles),
            options.has(Keys.MIC_MODEL) ? new ArrayList<>() : warnings);
    Hardware mic =
        hardware(
            microphone,
            recorded,
            false,
            options.has(Keys.MIC_MODEL)
                ? remodelled(micProfile, options.require(Keys.MIC_MODEL))
                : micProfile,
            options);
    Hardware speaker =
        recorded.responses().drivers() == 1 && speakerId(settings).isEmpty()
            ? null
            : hardware(
                loudspeaker,
                recorded,
                true,
                profile(recorded, true, speakerId(settings).map(profiles), warnings),
                options);
    if (speaker == null && options.has(Keys.EXCLUDE_DRIVERS)) {
      throw Keys.EXCLUDE_DRIVERS.fault(
          "needs a loudspeaker array, but this measurement has one driver.");
    }
    OptionalDouble celsius =
        options.has(Keys.TEMPERATURE)
            ? OptionalDouble.of(options.require(Keys.TEMPERATURE))
            : metadata.temperatureCelsius();
    double speed =
        options
            .get(Keys.SPEED_OF_SOUND)
            .orElse(
                celsius.isPresent()
                    ? Math.rint(100 * Wave.speedAt(celsius.getAsDouble())) / 100
                    : Wave.DEFAULT_SPEED);
    Setup ready =
        setup.get(
            () -> {
              Measurement corrected = Wiring.corrected(recorded, mic, speaker);
              return new Setup(
                  corrected, mic, speaker, speed, new Scan(corrected, mic, speaker, progress));
            },
            recorded,
            mic,
            speaker,
            speed);
    warnings.addAll(mic.warnings());
    warnings.addAll(speaker == null ? List.of() : speaker.warnings());
    List<Catalog.Entry<HealthCheck>> checks = catalog.all(HealthCheck.class);
    List<Finding> findings =
        health.get(
            () -> checks.stream().flatMap(check -> run(check, ready).stream()).toList(),
            ready,
            checks);
    findings.forEach(finding -> warnings.add(finding.warning));
    return new Prepared(
        ready,
        input.used.with(options.settings()).with(Keys.SPEED_OF_SOUND, speed),
        warnings,
        findings.stream().anyMatch(Finding::voidsDirections));
  }

  /** A check that fails must not stop the analysis that it was meant to protect. */
  private static List<Finding> run(Catalog.Entry<HealthCheck> check, Setup setup) {
    try {
      return check.call(
          service ->
              service.check(setup).stream()
                  .map(warning -> new Finding(warning, service.voidsDirections()))
                  .toList());
    } catch (IllegalStateException e) {
      return List.of(new Finding("The health check " + e.getMessage(), false));
    }
  }

  private HardwareProfile profile(
      Measurement recorded,
      boolean radiates,
      Optional<HardwareProfile> chosen,
      List<String> warnings) {
    Metadata.End end = end(recorded, radiates);
    HardwareProfile own = end.profile();
    if (chosen.isPresent()) {
      return chosen.get();
    }
    if (own == null) {
      throw new InputException(
          recorded.name()
              + " has "
              + count(recorded, radiates)
              + " but does not hold their geometry. Give "
              + (radiates ? Keys.SPEAKER : Keys.MIC)
              + " with a profile's id or file."
              + fitting(recorded, radiates));
    }
    if (!end.caveat().isEmpty()) {
      warnings.add(end.caveat());
    }
    return own;
  }

  private HardwareProfile remodelled(HardwareProfile profile, String model) {
    List<String> foreign =
        catalog.get(ArrayModel.class, profile.model()).descriptor().parameters().stream()
            .map(Parameter::key)
            .filter(
                key ->
                    catalog.get(ArrayModel.class, model).descriptor().parameters().stream()
                        .noneMatch(parameter -> parameter.key().equals(key)))
            .toList();
    return new HardwareProfile(
        profile.name(),
        model,
        profile.parameters().only(key -> !foreign.contains(key)),
        profile.elements(),
        profile.folder(),
        profile.sources());
  }

  private Hardware hardware(
      Memo<Hardware> memo,
      Measurement recorded,
      boolean radiates,
      HardwareProfile plain,
      Arguments options) {
    Setting<String> option = radiates ? Keys.EXCLUDE_DRIVERS : Keys.EXCLUDE_MICS;
    HardwareProfile profile =
        options.has(option)
            ? plain.with(
                plain
                    .parameters()
                    .with(
                        "exclude",
                        plain.parameters().get("exclude").map(list -> list + ", ").orElse("")
                            + options.require(option)))
            : plain;
    int channels = channels(recorded, radiates);
    Rotation orientation = end(recorded, radiates).orientation();
    return memo.get(
        () -> {
          Hardware built = engine.hardware(profile, channels);
          int expected = built.calibration().channels().size();
          if (expected != channels) {
            throw new InputException(
                recorded.name()
                    + " has "
                    + count(recorded, radiates)
                    + ", but the profile "
                    + Text.quote(profile.name())
                    + " has "
                    + expected
                    + "."
                    + fitting(recorded, radiates)
                    + (channels % expected == 0
                        ? " If the file holds several drivers, give "
                            + Keys.SPEAKER
                            + " and "
                            + Setting.mention("layout")
                            + "."
                        : ""));
          }
          return built.rotated(orientation);
        },
        profile,
        channels,
        orientation,
        catalog.all(ArrayModel.class));
  }

  private String fitting(Measurement recorded, boolean radiates) {
    List<String> ids = engine.fittingProfiles(channels(recorded, radiates), radiates);
    return ids.isEmpty() ? "" : " These fit the count: " + String.join(", ", ids) + ".";
  }

  private static Metadata.End end(Measurement recorded, boolean radiates) {
    return radiates ? recorded.metadata().loudspeaker() : recorded.metadata().microphone();
  }

  private static int channels(Measurement recorded, boolean radiates) {
    return radiates ? recorded.responses().drivers() : recorded.responses().microphones();
  }

  private static String count(Measurement recorded, boolean radiates) {
    return channels(recorded, radiates)
        + (radiates ? " driver" : " microphone channel")
        + (channels(recorded, radiates) == 1 ? "" : "s");
  }
}
