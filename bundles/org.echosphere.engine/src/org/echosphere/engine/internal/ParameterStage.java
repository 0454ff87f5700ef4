package org.echosphere.engine.internal;

import static org.echosphere.api.Text.format;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.echosphere.api.Arguments;
import org.echosphere.api.FileNames;
import org.echosphere.api.InputException;
import org.echosphere.api.Progress;
import org.echosphere.api.Settings;
import org.echosphere.api.Warnings;
import org.echosphere.api.engine.Catalog;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Responses;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.room.DecayEstimator;
import org.echosphere.api.room.RoomParameter;
import org.echosphere.api.room.RoomParameters;
import org.echosphere.engine.internal.catalog.ChosenService;
import org.echosphere.engine.internal.catalog.EngineOptions;
import org.echosphere.engine.internal.setup.SetupStage;

/**
 * The stages from a response to its room parameters: bands, decays, and each installed parameter.
 */
record ParameterStage(
    Catalog catalog,
    Settings settings,
    Function<String, HardwareProfile> profiles,
    Progress progress) {
  /** The strength refers to this distance. */
  private static final double REFERENCE_METRES = 10;

  /** What is measured, with the settings that gave it and what the user should know of it. */
  private record Input(DecayEstimator.Task task, Settings used, List<String> warnings) {}

  RoomParameters of(SetupStage source) {
    Arguments options = EngineOptions.arguments(EngineOptions.bands(), settings);
    Optional<Input> reference =
        options
            .get(Keys.REFERENCE)
            .map(
                name ->
                    input(
                        source.forFile(FileNames.resolve(Path.of(""), name)),
                        options,
                        new DecayEstimator.Extras(options.require(Keys.BINAURAL), false, null, 0)));
    Input input =
        input(
            source,
            options,
            new DecayEstimator.Extras(
                options.require(Keys.BINAURAL),
                options.require(Keys.STAGE),
                reference.map(Input::task).orElse(null),
                options.get(Keys.REFERENCE_DISTANCE).orElse(REFERENCE_METRES)));
    return of(input, options);
  }

  /** The parameters of arrays that are set up. */
  RoomParameters of(Setup arrays) {
    Arguments options = EngineOptions.arguments(EngineOptions.bands(), settings);
    return of(
        new Input(
            new DecayEstimator.Task(
                arrays.measurement(),
                arrays,
                0,
                true,
                options.require(Keys.BANDS).equals("third"),
                DecayEstimator.Extras.NONE,
                progress),
            Settings.NONE,
            List.of()),
        options);
  }

  private RoomParameters of(Input input, Arguments options) {
    ChosenService<DecayEstimator> estimator =
        ChosenService.of(catalog, DecayEstimator.class, "lundeby", settings);
    DecayEstimator.Decays decays =
        estimator.call((service, arguments) -> service.estimate(input.task, arguments));
    List<ChosenService<RoomParameter>> parameters =
        catalog.all(RoomParameter.class).stream()
            .sorted(Comparator.comparingInt(entry -> entry.call(RoomParameter::quantity).rank()))
            .map(entry -> ChosenService.of(entry, settings))
            .toList();
    Settings used =
        parameters.stream()
            .map(ChosenService::given)
            .reduce(
                input
                    .used
                    .with(
                        options
                            .settings()
                            .only(
                                key ->
                                    key.equals(Keys.BANDS.key()) || settings.get(key).isPresent()))
                    .with(estimator.given()),
                Settings::with);
    return new ParameterReadings(parameters, decays.repeats(), options.require(Keys.BASS))
        .result(input.task.measurement().name(), used)
        .withWarnings(Warnings.concat(input.warnings, decays.warnings()));
  }

  /** A mono response, two ears, the one channel that the settings pick, or else the arrays. */
  private Input input(SetupStage source, Arguments options, DecayEstimator.Extras extras) {
    Measurement measurement = source.measurement(settings, profiles, progress);
    Responses responses = measurement.responses();
    boolean thirds = options.require(Keys.BANDS).equals("third");
    Optional<Integer> picked =
        settings.get(Keys.CHANNELS).filter(text -> text.matches("\\d{1,4}")).map(Integer::valueOf);
    if (extras.binaural()
        && (responses.drivers() > 1 || responses.microphones() != 2 || picked.isPresent())) {
      throw Keys.BINAURAL.fault(
          "needs both channels of a file that has two, but "
              + measurement.name()
              + " gives "
              + (picked.isPresent() ? 1 : responses.drivers() * responses.microphones())
              + ".");
    }
    if (responses.drivers() == 1
        && responses.microphones() == 2
        && picked.isEmpty()
        && !extras.binaural()
        && !settings.has(Keys.MIC)) {
      throw new InputException(
          format(
              "%s has two channels. Pick one with %s, or give %s if they are the ears of a head.",
              measurement.name(), Keys.CHANNELS, Keys.BINAURAL));
    }
    if (!extras.binaural()
        && (responses.drivers() > 1
            || picked.isEmpty() && (settings.has(Keys.MIC) || responses.microphones() > 1))) {
      SetupStage.Prepared arrays = source.prepare(settings, profiles, progress);
      return new Input(
          new DecayEstimator.Task(
              arrays.setup().measurement(),
              arrays.setup(),
              0,
              !arrays.contradicted(),
              thirds,
              extras,
              progress),
          arrays.used(),
          Warnings.of(arrays.warnings()));
    }
    int number = picked.orElse(1);
    if (number < 1 || number > responses.microphones()) {
      throw Keys.CHANNELS.fault(
          format(
              "is %d, but %s has the channels 1 to %d.",
              number, measurement.name(), responses.microphones()));
    }
    return new Input(
        new DecayEstimator.Task(measurement, null, number - 1, false, thirds, extras, progress),
        EngineOptions.arguments(Engine.Stage.SETUP, catalog, settings).settings(),
        measurement.metadata().warnings());
  }
}
