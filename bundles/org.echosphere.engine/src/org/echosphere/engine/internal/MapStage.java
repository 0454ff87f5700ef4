package org.echosphere.engine.internal;

import static org.echosphere.api.Text.format;

import java.util.ArrayList;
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
import org.echosphere.api.Text;
import org.echosphere.api.Warnings;
import org.echosphere.api.analysis.Analysis;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.drawing.Site;
import org.echosphere.api.engine.Catalog;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.engine.Session;
import org.echosphere.api.measurement.Measurement;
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
import org.echosphere.math.Statistics;
import org.echosphere.math.Vector3;
import org.jspecify.annotations.Nullable;

/** The stages from a setup to the whole early response and the walls. */
final class MapStage {
  /** The customary end of the early response, after the direct sound. */
  private static final double EARLY_MS = 50;

  /** Arrivals this near the strongest extend the default end, up to twice as far. */
  private static final double STRONG_DB = 6;

  private static final double LONGEST_MS = 1000;

  private final Catalog catalog;
  private final DrawingStage drawings;
  private final StageCache<Mapped> mapped = new StageCache<>();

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
    ReflectionMap paths = paths(prepared, settings, distance, finder, progress);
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
  Session.Hearing hear(SetupStage.Prepared prepared, Settings settings, Progress progress) {
    WallFinder.Distance distance =
        distance(
            prepared.setup(),
            EngineOptions.arguments(Engine.Stage.MAP, catalog, settings),
            new ArrayList<>());
    return new Session.Hearing(paths(prepared, settings, distance, null, progress), distance);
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
        until(
            setup,
            options,
            settings.get(Keys.LIMIT).map(text -> Limit.parse(text).withinMs()).orElse(0.0),
            warnings);
    Optional<Range> band = options.get(Keys.MAP_BAND);
    band.ifPresent(
        range ->
            BandChoice.checkBelowNyquist(
                setup.measurement(), Keys.MAP_BAND, range.toString(), range));
    ChosenService<PathClassifier> classifier = classifier(settings);
    UnaryOperator<List<Reflection>> classified =
        some ->
            classifier.call(
                (service, arguments) -> service.classify(some, setup, distance, true, arguments));
    // A prediction interrupts the mapper, whose last report is repeated so that it can be
    // cancelled.
    AtomicReference<Runnable> repeat = new AtomicReference<>(() -> progress.report("Mapping", 0));
    Progress remembered =
        (stage, share) -> {
          repeat.set(() -> progress.report(stage, share));
          progress.report(stage, share);
        };
    Settings forWindows =
        settings
            .without(List.of(Keys.WINDOW, Keys.COUNT, Keys.DISTANCE))
            .without(Keys.OF_PARAMETERS)
            .without(Keys.OF_FIGURES)
            .without(Keys.OF_TREATMENT)
            .without(Keys.OF_DRAWING);
    UnaryOperator<List<Reflection>> prediction =
        finder == null
            ? null
            : found ->
                finder
                    .call(
                        (service, arguments) ->
                            service.predict(
                                classified.apply(heard(setup, found)),
                                distance,
                                setup.speedOfSound(),
                                until,
                                arguments,
                                (stage, share) -> repeat.get().run()))
                    .stream()
                    .filter(path -> setup.heard(path).equals(path))
                    .toList();
    Mapped result =
        mapped.get(
            () -> {
              Task task =
                  new Task(
                      prepared,
                      until,
                      band,
                      remembered,
                      new WindowStage(catalog),
                      forWindows,
                      new AtomicReference<>(Settings.NONE),
                      prediction);
              return new Mapped(
                  mapper.call((service, arguments) -> service.map(task, arguments)),
                  task.used.get());
            },
            setup,
            mapper,
            until,
            band,
            forWindows,
            finder,
            distance,
            classifier,
            WindowStage.SERVICES.stream().map(catalog::all).toList());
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
        contradicted ? Reflection.unclaimed(listed) : classified.apply(listed),
        null,
        paths.explainedEnergy(),
        contradicted ? OptionalDouble.of(setup.survey().directMs()) : paths.trustedUntilMs(),
        Warnings.of(warnings));
  }

  private static List<Reflection> heard(Setup setup, List<Reflection> paths) {
    return Reflection.normalised(paths.stream().map(setup::heard).toList());
  }

  /**
   * The end that the user gave, or else one that covers the early response and some time after the
   * direct sound.
   */
  private static double until(
      Setup setup, Arguments options, double leastMs, List<Notice> warnings) {
    Measurement measurement = setup.measurement();
    double direct = setup.survey().directMs();
    double duration = Math.floor(100 * measurement.durationMs()) / 100;
    if (options.has(Keys.UNTIL)) {
      double until = options.require(Keys.UNTIL);
      if (until <= direct) {
        throw Keys.UNTIL.fault(
            format(
                "%s is before the direct sound at %.2f ms. It counts from the file's" + " start.",
                Text.number(until), direct));
      }
      if (until > duration + 0.05) {
        warnings.add(
            Notice.of(
                    "end-past-file",
                    "%s %s is past the end of the file, so the map ends at %.2f ms.",
                    Keys.UNTIL,
                    Text.number(until),
                    duration)
                .about(Keys.UNTIL));
      }
      if (Math.min(until, duration) > direct + LONGEST_MS) {
        throw Keys.UNTIL.fault(
            format(
                "may be at most %.0f ms after the direct sound, which is at %.2f ms.",
                LONGEST_MS, direct));
      }
      return Math.min(until, duration);
    }
    double[] energy = setup.survey().energy();
    double strong = energy[Statistics.argMax(energy)] * Statistics.powerRatio(-STRONG_DB);
    double end = direct + EARLY_MS;
    for (int i = measurement.toSamples(end - 3);
        i < Math.min(energy.length, measurement.toSamples(direct + 2 * EARLY_MS));
        i++) {
      if (energy[i] > strong) {
        end = measurement.toMs(i) + 3;
      }
    }
    return Math.min(duration, Math.floor(100 * Math.max(end, direct + leastMs + 1)) / 100);
  }

  private record Task(
      SetupStage.Prepared prepared,
      double untilMs,
      Optional<Range> bandHz,
      Progress progress,
      WindowStage analysis,
      Settings settings,
      AtomicReference<Settings> used,
      @Nullable UnaryOperator<List<Reflection>> prediction)
      implements ReflectionMapper.Task {
    @Override
    public Setup setup() {
      return prepared.setup();
    }

    @Override
    public List<Reflection> predict(List<Reflection> found) {
      return prediction == null ? List.of() : prediction.apply(found);
    }

    @Override
    public boolean wantsDoubtful() {
      return prediction == null;
    }

    @Override
    public Analysis analyze(Range windowMs) {
      Settings banded =
          bandHz.isPresent() && !settings.has(Keys.FREQUENCY)
              ? settings.with(Keys.BAND, bandHz.get())
              : settings;
      Analysis result =
          analysis.run(prepared, banded.with(Keys.WINDOW, windowMs), false, Progress.NONE);
      used.set(result.settings().without(Keys.OF_ONE_WINDOW));
      return result;
    }
  }
}
