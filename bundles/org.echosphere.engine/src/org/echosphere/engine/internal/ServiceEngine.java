package org.echosphere.engine.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.echosphere.api.Arguments;
import org.echosphere.api.InputException;
import org.echosphere.api.Notice;
import org.echosphere.api.Parameter;
import org.echosphere.api.Progress;
import org.echosphere.api.Settings;
import org.echosphere.api.Text;
import org.echosphere.api.Warnings;
import org.echosphere.api.engine.Catalog;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.engine.MeasuredPosition;
import org.echosphere.api.engine.Session;
import org.echosphere.api.hardware.ArrayModel;
import org.echosphere.api.hardware.Hardware;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Metadata;
import org.echosphere.api.room.RoomParameters;
import org.echosphere.api.room.RoomSurvey;
import org.echosphere.api.room.Scene;
import org.echosphere.api.room.Simulator;
import org.echosphere.engine.internal.catalog.ChosenService;
import org.echosphere.engine.internal.catalog.EngineOptions;
import org.echosphere.engine.internal.setup.ChannelCalibration;
import org.echosphere.engine.internal.setup.InputFiles;
import org.echosphere.engine.internal.setup.SetupStage;
import org.echosphere.engine.internal.window.WindowStage;
import org.echosphere.math.Rotation;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The engine, built on whatever the catalog holds. */
@Component
public final class ServiceEngine implements Engine {
  private static final String SIMULATOR = "simulator";
  private static final String DEFAULT_SIMULATOR = "image-source";
  private final Catalog catalog;

  /** An engine on these services. */
  @Activate
  public ServiceEngine(@Reference Catalog catalog) {
    this.catalog = catalog;
  }

  @Override
  public Catalog catalog() {
    return catalog;
  }

  @Override
  public List<Parameter> options(Stage stage) {
    return EngineOptions.of(stage, catalog);
  }

  @Override
  public void check(Settings settings) {
    EngineOptions.checkKeys(catalog, settings);
    for (Stage stage : Stage.values()) {
      EngineOptions.arguments(stage, catalog, settings);
    }
    EngineOptions.SERVICES.forEach(
        (key, kind) ->
            settings
                .get(key)
                .ifPresent(
                    ids ->
                        Arrays.stream(ids.split("\\+", -1))
                            .forEach(id -> ChosenService.of(catalog, kind, id, settings))));
  }

  @Override
  public List<Parameter> sceneOptions() {
    return sceneOptions(catalog.get(Simulator.class, DEFAULT_SIMULATOR));
  }

  private List<Parameter> sceneOptions(Catalog.Entry<Simulator> simulator) {
    return Stream.concat(
            EngineOptions.profiles(catalog).stream(), simulator.descriptor().parameters().stream())
        .toList();
  }

  @Override
  public Hardware hardware(HardwareProfile profile, int channels) {
    try {
      return catalog
          .get(ArrayModel.class, profile.model())
          .call(model -> Hardware.of(model, profile, channels));
    } catch (InputException e) {
      throw new InputException(
          "In the profile " + Text.quote(profile.name()) + ": " + e.getMessage(), e);
    }
  }

  @Override
  public List<String> fittingProfiles(int channels, boolean loudspeaker) {
    return catalog.profileIds().stream()
        .filter(
            id -> {
              try {
                HardwareProfile profile = catalog.profile(id);
                if (!profile.elements().isEmpty()) {
                  return profile.elements().size() == channels
                      && catalog.get(ArrayModel.class, profile.model()).call(ArrayModel::radiates)
                          == loudspeaker;
                }
                return hardware(profile, channels).calibration().channels().size() == channels;
              } catch (InputException | IllegalStateException doesNotFit) {
                return false;
              }
            })
        .toList();
  }

  @Override
  public List<Path> files(List<Path> inputs) {
    return InputFiles.files(catalog, inputs);
  }

  @Override
  public Session open(List<Path> inputs) {
    return session(new SetupStage(this, List.copyOf(inputs), null));
  }

  @Override
  public Session open(Measurement measurement) {
    return session(new SetupStage(this, List.of(), measurement));
  }

  private Session session(SetupStage setupStage) {
    return new CachedSession(
        catalog,
        Map.of(),
        new ConcurrentHashMap<>(),
        setupStage,
        new WindowStage(catalog),
        new MapStage(catalog));
  }

  @Override
  public List<Parameter> surveyOptions() {
    return EngineOptions.survey(catalog);
  }

  @Override
  public RoomSurvey survey(List<MeasuredPosition> positions, Settings settings, Progress progress) {
    check(settings);
    return new SurveyStage(catalog, settings, progress).of(positions);
  }

  @Override
  public List<Parameter> figureOptions() {
    return EngineOptions.figures();
  }

  @Override
  public List<Parameter> parameterOptions() {
    return EngineOptions.bands();
  }

  @Override
  public RoomParameters parameters(
      List<MeasuredPosition> positions, Settings settings, Progress progress) {
    check(settings);
    PositionResults<RoomParameters> all =
        PositionResults.of(
            positions,
            share -> progress.report("Measuring the decays", share),
            (position, part) ->
                position.session().get().parameters(settings.with(position.settings()), part));
    RoomParameters first = all.done().firstEntry().getValue();
    List<Notice> warnings = new ArrayList<>();
    all.failed()
        .forEach(
            (index, fault) ->
                warnings.add(
                    PositionResults.leftOut(positions.get(index).name(), fault.getMessage())));
    warnings.addAll(positions.size() == 1 ? first.notices() : all.grouped(RoomParameters::notices));
    if (all.done().values().stream()
        .anyMatch(other -> !other.centresHz().equals(first.centresHz()))) {
      throw Keys.BANDS.fault("differs between the measurements. Give one value for all.");
    }
    return new RoomParameters(
        all.common(RoomParameters::settings),
        first.quantities(),
        first.centresHz(),
        all.done().entrySet().stream()
            .map(
                one ->
                    one.getValue().positions().getFirst().named(positions.get(one.getKey()).name()))
            .toList(),
        Warnings.of(warnings));
  }

  @Override
  public Simulator.Simulation simulate(Scene scene, Progress progress) {
    Catalog.Entry<Simulator> simulator =
        catalog.get(Simulator.class, scene.settings().get(SIMULATOR).orElse(DEFAULT_SIMULATOR));
    Arguments arguments =
        new Arguments(
            "The scene's ",
            sceneOptions(simulator),
            scene.settings().only(key -> !key.equals(SIMULATOR)));
    Function<String, Hardware> device =
        id ->
            hardware(
                scene.profiles().containsKey(id) ? scene.profiles().get(id) : catalog.profile(id),
                0);
    Hardware microphone = device.apply(arguments.text(Keys.MIC.key()));
    Hardware loudspeaker = SetupStage.speakerId(scene.settings()).map(device).orElse(null);
    Simulator.Simulation ideal =
        simulator.call(
            service ->
                service.simulate(
                    microphone.array(),
                    loudspeaker == null ? null : loudspeaker.array(),
                    scene.paths(),
                    arguments,
                    progress));
    Metadata metadata =
        ideal
            .measurement()
            .metadata()
            .withMicrophone(new Metadata.End(microphone.profile(), "", Rotation.NONE))
            .withLoudspeaker(
                new Metadata.End(
                    loudspeaker == null ? null : loudspeaker.profile(), "", Rotation.NONE));
    return new Simulator.Simulation(
        ChannelCalibration.recorded(ideal.measurement(), microphone, loudspeaker).with(metadata),
        ideal.truth(),
        ideal.room(),
        ideal.walls());
  }
}
