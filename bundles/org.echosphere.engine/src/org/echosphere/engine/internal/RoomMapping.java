package org.echosphere.engine.internal;

import static org.echosphere.api.Text.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.UnaryOperator;
import org.echosphere.api.Arguments;
import org.echosphere.api.InputException;
import org.echosphere.api.Progress;
import org.echosphere.api.Range;
import org.echosphere.api.Settings;
import org.echosphere.api.Text;
import org.echosphere.api.analysis.Analysis;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.engine.Catalog;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.api.room.ReflectionMapper;
import org.echosphere.api.room.WallFinder;
import org.echosphere.math.Statistics;

/** The stages from a setup to the whole early response and the walls. */
final class RoomMapping {
  /** The customary end of the early response, after the direct sound. */
  private static final double EARLY_MS = 50;

  /** Arrivals this near the strongest extend the default end, up to twice as far. */
  private static final double STRONG_DB = 6;

  private static final double LONGEST_MS = 1000;

  private final Catalog catalog;
  private final Memo<Mapped> mapped = new Memo<>();

  private record Mapped(ReflectionMapper.Paths paths, Settings windowSettings) {}

  RoomMapping(Catalog catalog) {
    this.catalog = catalog;
  }

  ReflectionMap run(Preparation.Prepared prepared, Settings settings, Progress progress) {
    Setup setup = prepared.setup();
    Arguments options = Options.arguments(Engine.Stage.MAP, catalog, settings);
    Chosen<ReflectionMapper> mapper =
        Chosen.of(catalog, ReflectionMapper.class, options.text("mapper"), settings);
    Chosen<WallFinder> finder =
        Chosen.of(catalog, WallFinder.class, options.text("wall-finder"), settings);
    if (setup.microphone().order() == 0) {
      throw new InputException(
          "The microphone "
              + Text.quote(setup.microphone().profile().name())
              + " cannot tell directions apart: that takes at least 4 channels that are not in one"
              + " plane.");
    }
    List<String> warnings = new ArrayList<>();
    double until = until(setup, options, warnings);
    Optional<Range> band =
        options.has("map-band") ? Optional.of(options.range("map-band")) : Optional.empty();
    band.ifPresent(
        range -> Window.checkBelowNyquist(setup.measurement(), "The band " + range, range));
    OptionalDouble stated = setup.measurement().metadata().distanceMetres();
    WallFinder.Distance distance =
        options.has("distance")
            ? new WallFinder.Distance(options.number("distance"), "option")
            : stated.isPresent() ? new WallFinder.Distance(stated.getAsDouble(), "file") : null;
    OwnEvidence evidence = OwnEvidence.of(setup, distance);
    Settings forWindows =
        settings.only(key -> !List.of("window", "count", "distance").contains(key));
    Mapped result =
        mapped.get(
            () -> {
              Task task =
                  new Task(
                      prepared,
                      until,
                      band,
                      progress,
                      new WindowAnalysis(catalog),
                      forWindows,
                      new AtomicReference<>(Settings.NONE),
                      found ->
                          finder.call(
                              (service, arguments) ->
                                  service.predict(
                                      evidence.judge(Reflection.normalised(found)),
                                      distance,
                                      setup.speedOfSound(),
                                      until,
                                      arguments)));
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
            distance);
    ReflectionMapper.Paths paths = result.paths;
    Optional<String> empty = EmptyBand.warning(setup, paths.bandHz());
    List<Reflection> listed =
        Reflection.normalised(
            paths.reflections().stream()
                .filter(reflection -> reflection.delayMs() <= until)
                .toList());
    boolean contradicted = empty.isPresent() || prepared.contradicted();
    List<Reflection> reflections =
        contradicted ? OwnEvidence.unclaimed(listed) : evidence.judge(listed);
    WallFinder.Room room =
        finder.call(
            (service, arguments) ->
                service.find(reflections, distance, setup.speedOfSound(), arguments));
    warnings.addAll(contradicted ? empty.stream().toList() : paths.warnings());
    warnings.addAll(room.warnings());
    return new ReflectionMap(
        result
            .windowSettings
            .with(options.settings())
            .with("until", until)
            .with("map-band", paths.bandHz().toString())
            .with(mapper.given())
            .with(finder.given()),
        evidence.judge(room.reflections()),
        room.geometry(),
        paths.explainedEnergy(),
        contradicted ? OptionalDouble.of(setup.survey().directMs()) : paths.trustedUntilMs(),
        warnings);
  }

  private static double until(Setup setup, Arguments options, List<String> warnings) {
    Measurement measurement = setup.measurement();
    double direct = setup.survey().directMs();
    double duration = Math.floor(100 * measurement.durationMs()) / 100;
    if (options.has("until")) {
      double until = options.number("until");
      if (until <= direct) {
        throw new InputException(
            format(
                "--until %s is before the direct sound at %.2f ms. It counts from the file's"
                    + " start.",
                Text.number(until), direct));
      }
      if (until > duration + 0.05) {
        warnings.add(
            format(
                "--until %s is past the end of the file, so the map ends at %.2f ms.",
                Text.number(until), duration));
      }
      if (Math.min(until, duration) > direct + LONGEST_MS) {
        throw new InputException(
            format(
                "--until may be at most %.0f ms after the direct sound, which is at %.2f ms.",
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
    return Math.min(duration, Math.floor(100 * end) / 100);
  }

  private record Task(
      Preparation.Prepared prepared,
      double untilMs,
      Optional<Range> bandHz,
      Progress progress,
      WindowAnalysis analysis,
      Settings settings,
      AtomicReference<Settings> used,
      UnaryOperator<List<Reflection>> prediction)
      implements ReflectionMapper.Task {
    @Override
    public Setup setup() {
      return prepared.setup();
    }

    @Override
    public List<Reflection> predict(List<Reflection> found) {
      return prediction.apply(found);
    }

    @Override
    public Analysis analyze(Range windowMs) {
      Settings banded =
          bandHz.isPresent() && settings.get("frequency").isEmpty()
              ? settings.with("band", bandHz.get().toString())
              : settings;
      Analysis result =
          analysis.run(prepared, banded.with("window", windowMs.toString()), false, Progress.NONE);
      used.set(result.settings().only(key -> !List.of("window", "count", "band").contains(key)));
      return result;
    }
  }
}
