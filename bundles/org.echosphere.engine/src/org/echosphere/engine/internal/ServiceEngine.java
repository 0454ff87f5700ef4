package org.echosphere.engine.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.Arguments;
import org.echosphere.api.InputException;
import org.echosphere.api.Notice;
import org.echosphere.api.Parameter;
import org.echosphere.api.Progress;
import org.echosphere.api.Settings;
import org.echosphere.api.Text;
import org.echosphere.api.Warnings;
import org.echosphere.api.drawing.Drawing;
import org.echosphere.api.drawing.Site;
import org.echosphere.api.engine.Catalog;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.engine.MeasuredPosition;
import org.echosphere.api.engine.Session;
import org.echosphere.api.hardware.ArrayModel;
import org.echosphere.api.hardware.Hardware;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.api.hardware.SphericalArray;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Metadata;
import org.echosphere.api.room.RoomParameter;
import org.echosphere.api.room.RoomParameters;
import org.echosphere.api.room.RoomSurvey;
import org.echosphere.api.room.Scene;
import org.echosphere.api.room.Simulator;
import org.echosphere.api.treatment.Advice;
import org.echosphere.engine.internal.catalog.ChosenService;
import org.echosphere.engine.internal.catalog.EngineOptions;
import org.echosphere.engine.internal.catalog.OutputOptions;
import org.echosphere.engine.internal.setup.ChannelCalibration;
import org.echosphere.engine.internal.setup.InputFiles;
import org.echosphere.engine.internal.setup.SetupStage;
import org.echosphere.engine.internal.setup.StageCache;
import org.echosphere.engine.internal.window.WindowStage;
import org.echosphere.math.Rotation;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The engine, built on whatever the catalog holds. */
@Component
public final class ServiceEngine implements Engine {
  private static final String SIMULATOR = "simulator";
  private static final String DEFAULT_SIMULATOR = "image-source";
  private final Catalog catalog;
  private final DrawingStage drawings;

  /** The files of a campaign share their arrays, and judging one costs more than a window. */
  private final StageCache<Hardware> microphone = new StageCache<>();

  private final StageCache<Hardware> loudspeaker = new StageCache<>();

  /** An engine on these services. */
  @Activate
  public ServiceEngine(@Reference Catalog catalog) {
    this.catalog = catalog;
    drawings = new DrawingStage(catalog);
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
            settings.get(key).stream()
                .flatMap(ids -> Arrays.stream(ids.split("\\+", -1)))
                .forEach(id -> ChosenService.of(catalog, kind, id, settings)));
  }

  @Override
  public List<Parameter> sceneOptions() {
    return sceneOptions(catalog.get(Simulator.class, DEFAULT_SIMULATOR));
  }

  private List<Parameter> sceneOptions(Catalog.Entry<Simulator> simulator) {
    List<Parameter> drawing =
        EngineOptions.drawing().stream()
            .filter(
                option ->
                    Stream.of(Keys.MODEL, Keys.MODEL_UP, Keys.MODEL_UNIT)
                        .anyMatch(key -> key.key().equals(option.key())))
            .toList();
    return Stream.of(EngineOptions.profiles(catalog), simulator.descriptor().parameters(), drawing)
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public Hardware hardware(HardwareProfile profile, int channels) {
    try {
      Catalog.Entry<ArrayModel> entry = catalog.get(ArrayModel.class, profile.model());
      Supplier<Hardware> build = () -> entry.call(model -> Hardware.of(model, profile, channels));
      // A file that the profile names may have changed.
      return profile.namedFiles().isEmpty()
          ? (entry.call(ArrayModel::radiates) ? loudspeaker : microphone)
              .get(build, entry, profile, channels)
          : build.get();
    } catch (InputException e) {
      throw new InputException(
          "In the profile " + Text.quote(profile.name()) + ": " + e.getMessage(), e);
    }
  }

  @Override
  public List<String> fittingProfiles(int channels, boolean loudspeaker) {
    return catalog.profileIds().stream().filter(id -> fits(id, channels, loudspeaker)).toList();
  }

  private boolean fits(String id, int channels, boolean loudspeaker) {
    try {
      HardwareProfile profile = catalog.profile(id);
      if (profile.elements().isEmpty()) {
        return hardware(profile, channels).calibration().channels().size() == channels;
      }
      return profile.elements().size() == channels
          && catalog.get(ArrayModel.class, profile.model()).call(ArrayModel::radiates)
              == loudspeaker;
    } catch (InputException | IllegalStateException doesNotFit) {
      return false;
    }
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
        new MapStage(catalog, drawings));
  }

  @Override
  public List<Parameter> surveyOptions() {
    return EngineOptions.survey(catalog);
  }

  @Override
  public RoomSurvey survey(List<MeasuredPosition> positions, Settings settings, Progress progress) {
    check(settings);
    return new SurveyStage(catalog, drawings, settings, progress).of(positions);
  }

  @Override
  public List<Parameter> figureOptions() {
    return OutputOptions.figures();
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
    for (Map.Entry<Integer, InputException> failure : all.failed().entrySet()) {
      String name = positions.get(failure.getKey()).name();
      warnings.add(PositionResults.leftOut(name, failure.getValue().getMessage()));
    }
    warnings.addAll(positions.size() == 1 ? first.notices() : all.grouped(RoomParameters::notices));
    if (all.done().values().stream()
        .anyMatch(
            other -> !other.settings().get(Keys.BANDS).equals(first.settings().get(Keys.BANDS)))) {
      throw Keys.BANDS.fault("differs between the measurements. Give one value for all.");
    }
    List<RoomParameters.Position> named = new ArrayList<>();
    all.done()
        .forEach(
            (i, one) ->
                IntStream.range(0, one.positions().size())
                    .forEach(
                        k ->
                            named.add(
                                one.positions()
                                    .get(k)
                                    .named(
                                        positions.get(i).name()
                                            + (one.positions().size() > 1
                                                ? ", decay " + (k + 1)
                                                : "")))));
    Collection<RoomParameters> each = all.done().values();
    Settings common = all.common(RoomParameters::settings);
    return new RoomParameters(
        common,
        each.stream()
            .flatMap(one -> one.quantities().stream())
            .distinct()
            .sorted(Comparator.comparingInt(RoomParameter.Quantity::rank))
            .toList(),
        first.centresHz().stream()
            .filter(centre -> each.stream().allMatch(one -> one.centresHz().contains(centre)))
            .toList(),
        named,
        Warnings.of(warnings));
  }

  @Override
  public Simulator.Simulation simulate(Scene scene, Progress progress) {
    Catalog.Entry<Simulator> simulator =
        catalog.get(Simulator.class, scene.settings().get(SIMULATOR).orElse(DEFAULT_SIMULATOR));
    Settings given = scene.settings().only(key -> !key.equals(SIMULATOR));
    Arguments arguments = new Arguments("The scene's ", sceneOptions(simulator), given);
    Function<String, Hardware> device =
        id ->
            hardware(
                scene.profiles().containsKey(id) ? scene.profiles().get(id) : catalog.profile(id),
                0);
    Hardware microphone = device.apply(arguments.text(Keys.MIC.key()));
    Hardware loudspeaker = SetupStage.speakerId(scene.settings()).map(device).orElse(null);
    SphericalArray drivers = loudspeaker == null ? null : loudspeaker.array();
    Optional<Drawing> drawing = site(given).map(Site::drawing);
    Simulator.Simulation ideal =
        simulator.call(
            service ->
                drawing
                    .map(service::in)
                    .orElse(service)
                    .simulate(microphone.array(), drivers, scene.paths(), arguments, progress));
    Metadata metadata =
        ideal
            .measurement()
            .metadata()
            .withMicrophone(end(microphone))
            .withLoudspeaker(end(loudspeaker));
    Measurement recorded =
        ChannelCalibration.recorded(ideal.measurement(), microphone, loudspeaker).with(metadata);
    return new Simulator.Simulation(recorded, ideal.truth(), ideal.room(), ideal.walls());
  }

  private static Metadata.End end(@Nullable Hardware hardware) {
    return new Metadata.End(hardware == null ? null : hardware.profile(), "", Rotation.NONE);
  }

  @Override
  public Optional<Site> site(Settings settings) {
    return drawings.site(settings);
  }

  @Override
  public List<Parameter> treatmentOptions() {
    return OutputOptions.treatment();
  }

  @Override
  public List<Parameter> reportOptions() {
    return OutputOptions.report();
  }

  @Override
  public Advice advise(RoomSurvey survey, Settings settings) {
    return new TreatmentStage(catalog, settings).of(survey);
  }
}
