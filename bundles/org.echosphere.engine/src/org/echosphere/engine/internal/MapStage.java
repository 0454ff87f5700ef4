package org.echosphere.engine.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.echosphere.api.Arguments;
import org.echosphere.api.Notice;
import org.echosphere.api.Progress;
import org.echosphere.api.Range;
import org.echosphere.api.Settings;
import org.echosphere.api.Warnings;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.drawing.Site;
import org.echosphere.api.engine.Catalog;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.engine.Session;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.room.DistanceOrigin;
import org.echosphere.api.room.Geometry;
import org.echosphere.api.room.PathClassifier;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.api.room.ReflectionMapper;
import org.echosphere.api.room.SurfaceDescriber;
import org.echosphere.api.room.Wall;
import org.echosphere.api.room.WallFinder;
import org.echosphere.api.treatment.Limit;
import org.echosphere.engine.internal.catalog.ChosenService;
import org.echosphere.engine.internal.catalog.EngineOptions;
import org.echosphere.engine.internal.setup.EmptyBandCheck;
import org.echosphere.engine.internal.setup.FileDistance;
import org.echosphere.engine.internal.setup.SetupStage;
import org.echosphere.engine.internal.setup.StageCache;
import org.echosphere.engine.internal.window.BandChoice;
import org.echosphere.engine.internal.window.WindowStage;
import org.echosphere.math.Vector3;
import org.jspecify.annotations.Nullable;

/** The stages from a setup to the whole early response and the walls. */
final class MapStage {

  /** Predictions do not gain from a distance that is better by less than this share. */
  private static final double SAME_DISTANCE = 0.05;

  private final Catalog catalog;
  private final DrawingStage drawings;
  private final StageCache<Mapped> mapped = new StageCache<>();
  private final StageCache<Object> searched = new StageCache<>();
  private final StageCache<Object> confirmed = new StageCache<>();

  private record Mapped(ReflectionMapper.Paths paths, Settings windowSettings) {}

  /** A wall finder, in the room's drawing if there is one. */
  private record Finder(ChosenService<WallFinder> chosen, Optional<Site> site) {
    <R> R call(BiFunction<WallFinder, Arguments, R> work) {
      return chosen.call(
          (service, arguments) -> work.apply(site.map(service::at).orElse(service), arguments));
    }
  }

  MapStage(Catalog catalog, DrawingStage drawings) {
    this.catalog = catalog;
    this.drawings = drawings;
  }

  ReflectionMap run(SetupStage.Prepared prepared, Settings settings, Progress progress) {
    Setup setup = prepared.setup();
    Arguments options = EngineOptions.arguments(Engine.Stage.MAP, catalog, settings);
    Finder finder =
        new Finder(
            ChosenService.of(
                catalog, WallFinder.class, options.require(Keys.WALL_FINDER), settings),
            drawings.site(settings));
    List<Notice> doubts = new ArrayList<>(drawings.warnings(settings));
    WallFinder.Distance distance = distance(setup, options, doubts);
    ReflectionMap paths = paths(prepared, PositionPool.NONE, settings, distance, finder, progress);
    WallFinder.Room room =
        finder.call(
            (service, arguments) ->
                service.find(
                    paths.reflections(),
                    distance,
                    setup.speedOfSound(),
                    arguments,
                    (stage, share) -> progress.report(stage, 1)));
    List<Reflection> judged =
        classifier(settings)
            .call(
                (service, arguments) ->
                    service.listed(
                        service.classify(room.reflections(), setup, distance, true, arguments),
                        paths.settings().get(Keys.MAP_BAND).orElseThrow(),
                        arguments));
    Geometry geometry = room.geometry();
    Settings used =
        paths.settings().with(DrawingStage.used(finder.site)).with(finder.chosen.given());
    SurfaceDescriber.Surfaces surfaces =
        geometry == null
            ? new SurfaceDescriber.Surfaces(List.of(), List.of())
            : described(
                catalog,
                settings.with(used),
                geometry.walls(),
                List.of(
                    new SurfaceDescriber.Position(
                        Vector3.ZERO, geometry, judged, setup.speedOfSound())));
    return new ReflectionMap(
        used,
        judged,
        geometry == null ? null : geometry.with(surfaces.walls()),
        paths.explainedEnergy(),
        paths.trustedUntilMs(),
        Stream.of(Warnings.of(doubts), paths.warnings(), room.warnings(), surfaces.warnings())
            .reduce(List.of(), Warnings::concat));
  }

  static SurfaceDescriber.Surfaces described(
      Catalog catalog,
      Settings settings,
      List<Wall> walls,
      List<SurfaceDescriber.Position> positions) {
    return ChosenService.of(catalog, SurfaceDescriber.class, "specular", settings)
        .call(
            (service, arguments) ->
                service.describe(walls, positions, settings.get(Keys.MAP_BAND), arguments));
  }

  private ChosenService<PathClassifier> classifier(Settings settings) {
    return ChosenService.of(catalog, PathClassifier.class, "mirror-level", settings);
  }

  /** The paths for a survey, which allows for latency and so needs no warning of it. */
  Session.Hearing hear(
      SetupStage.Prepared prepared, PositionPool pool, Settings settings, Progress progress) {
    WallFinder.Distance distance =
        distance(
            prepared.setup(),
            EngineOptions.arguments(Engine.Stage.MAP, catalog, settings),
            new ArrayList<>());
    return new Session.Hearing(paths(prepared, pool, settings, distance, null, progress), distance);
  }

  private static WallFinder.@Nullable Distance distance(
      Setup setup, Arguments options, List<Notice> warnings) {
    return options.has(Keys.DISTANCE)
        ? new WallFinder.Distance(options.require(Keys.DISTANCE), DistanceOrigin.OPTION)
        : FileDistance.of(setup, warnings);
  }

  /**
   * The paths, judged on their own. Without a wall finder to predict any, the doubtful ones stay.
   */
  private ReflectionMap paths(
      SetupStage.Prepared prepared,
      PositionPool pool,
      Settings settings,
      WallFinder.@Nullable Distance distance,
      @Nullable Finder finder,
      Progress progress) {
    Setup setup = prepared.setup();
    Arguments options = EngineOptions.arguments(Engine.Stage.MAP, catalog, settings);
    ChosenService<ReflectionMapper> mapper =
        ChosenService.of(catalog, ReflectionMapper.class, options.require(Keys.MAPPER), settings);
    setup.microphone().requireDirections();
    List<Notice> warnings = new ArrayList<>();
    double until =
        MapEnd.until(
            setup,
            options,
            settings.get(Keys.LIMIT).map(text -> Limit.parse(text).withinMs()).orElse(0.0),
            warnings);
    double reach = finder == null ? until : MapEnd.reach(setup, until);
    WallFinder.Distance rough = rough(setup, distance);
    Optional<Range> band = options.get(Keys.MAP_BAND);
    band.ifPresent(
        range ->
            BandChoice.checkBelowNyquist(
                setup.measurement(), Keys.MAP_BAND, range.toString(), range));
    ChosenService<PathClassifier> classifier = classifier(settings);
    BiFunction<List<Reflection>, WallFinder.@Nullable Distance, List<Reflection>> classified =
        (some, metres) ->
            classifier.call(
                (service, arguments) -> service.classify(some, setup, metres, true, arguments));
    // A prediction interrupts the mapper, whose last report is repeated so that it can be
    // cancelled.
    AtomicReference<Runnable> repeat = new AtomicReference<>(() -> progress.report("Mapping", 0));
    Progress remembered =
        (stage, share) -> {
          repeat.set(() -> progress.report(stage, share));
          progress.report(stage, share);
        };
    Settings forWindows = forWindows(settings);
    UnaryOperator<List<Reflection>> prediction =
        finder == null
            ? null
            : found ->
                finder
                    .call(
                        (service, arguments) ->
                            service.predict(
                                classified.apply(heard(setup, found), rough),
                                rough,
                                setup.speedOfSound(),
                                reach,
                                arguments,
                                (stage, share) -> repeat.get().run()))
                    .stream()
                    .filter(path -> setup.heard(path).equals(path))
                    .toList();
    List<?> ofSearch =
        List.of(
            setup,
            pool,
            mapper,
            reach,
            band,
            forWindows,
            WindowStage.SERVICES.stream().map(catalog::all).toList());
    List<?> ofPrediction = Arrays.asList(ofSearch, finder, rough, classifier);
    Mapped result =
        mapped.get(
            () -> {
              MapTask task =
                  new MapTask(
                      prepared,
                      pool,
                      until,
                      reach,
                      band,
                      remembered,
                      new WindowStage(catalog),
                      forWindows,
                      new AtomicReference<>(Settings.NONE),
                      prediction,
                      work -> searched.get(work, ofSearch),
                      work -> confirmed.get(work, ofPrediction));
              return new Mapped(
                  mapper.call((service, arguments) -> service.map(task, arguments)),
                  task.used().get());
            },
            ofPrediction,
            until);
    ReflectionMapper.Paths paths = result.paths;
    Optional<Notice> empty = EmptyBandCheck.warning(setup, paths.bandHz());
    List<Reflection> listed =
        heard(
            setup,
            paths.reflections().stream()
                .filter(reflection -> reflection.delayMs() <= until)
                .toList());
    boolean contradicted = empty.isPresent() || prepared.contradicted();
    warnings.addAll(contradicted ? empty.stream().toList() : Warnings.notices(paths.warnings()));
    return new ReflectionMap(
        result
            .windowSettings
            .with(options.settings())
            .with(Keys.UNTIL, until)
            .with(Keys.MAP_BAND, paths.bandHz())
            .with(mapper.given()),
        contradicted ? Reflection.unclaimed(listed) : classified.apply(listed, distance),
        null,
        paths.explainedEnergy(),
        contradicted ? OptionalDouble.of(setup.survey().directMs()) : paths.trustedUntilMs(),
        Warnings.of(warnings));
  }

  /** The settings that can change the analysis of a window which a mapper chooses. */
  private static Settings forWindows(Settings settings) {
    return settings
        .without(List.of(Keys.WINDOW, Keys.COUNT, Keys.DISTANCE, Keys.UNTIL, Keys.WALL_FINDER))
        .without(Keys.OF_PARAMETERS)
        .without(Keys.OF_FIGURES)
        .without(Keys.OF_TREATMENT)
        .without(Keys.OF_DRAWING);
  }

  /** The distance that the measurement itself gives, unless another is clearly different. */
  private static WallFinder.@Nullable Distance rough(
      Setup setup, WallFinder.@Nullable Distance distance) {
    WallFinder.Distance own = FileDistance.of(setup, new ArrayList<>());
    double metres =
        own != null
            ? own.metres()
            : (setup.survey().directMs() + setup.leadMs()) * setup.speedOfSound() / 1000;
    return distance != null && Math.abs(distance.metres() / metres - 1) < SAME_DISTANCE
        ? own
        : distance;
  }

  private static List<Reflection> heard(Setup setup, List<Reflection> paths) {
    return Reflection.normalised(paths.stream().map(setup::heard).toList());
  }
}
