package org.echosphere.engine.internal;

import static org.echosphere.api.Text.format;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.Arguments;
import org.echosphere.api.Octaves;
import org.echosphere.api.Progress;
import org.echosphere.api.Range;
import org.echosphere.api.Settings;
import org.echosphere.api.Text;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.comparison.Change;
import org.echosphere.api.engine.Catalog;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.api.hardware.Wave;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Responses;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.measurement.Survey;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.api.room.RoomParameters;
import org.echosphere.api.room.RoomResult;
import org.echosphere.api.room.RoomSurvey;
import org.echosphere.api.table.TreatmentTables;
import org.echosphere.api.treatment.Absorption;
import org.echosphere.api.treatment.Advice;
import org.echosphere.api.treatment.Criterion;
import org.echosphere.api.treatment.Limit;
import org.echosphere.api.treatment.PanelPlanner;
import org.echosphere.api.treatment.PathRemover;
import org.echosphere.api.treatment.Trial;
import org.echosphere.api.treatment.Verdict;
import org.echosphere.engine.internal.catalog.ChosenService;
import org.echosphere.engine.internal.catalog.EngineOptions;
import org.echosphere.engine.internal.catalog.OutputOptions;
import org.echosphere.engine.internal.setup.ChannelCalibration;
import org.echosphere.engine.internal.setup.SetupStage;
import org.echosphere.math.Vector3;
import org.jspecify.annotations.Nullable;

/** The stages from a map or a survey to the advice on it. */
record TreatmentStage(Catalog catalog, Settings settings) {
  /** A path that is weakened by more is as good as gone. */
  private static final double GONE_DB = -120;

  /**
   * The parameters that the early sound decides. The others rest on the late decay, which is not
   * predicted.
   */
  private static final Set<String> EARLY =
      Set.of("c50_db", "c80_db", "d50", "ts_ms", "edt_s", "jlf");

  /** Paths this far past the limit's end still overlap those before it. */
  private static final double NEIGHBOURS_MS = 5;

  private static final Range EARLY_BANDS_HZ = new Range(400, 5000);

  Advice of(
      ReflectionMap found,
      SetupStage source,
      Function<String, HardwareProfile> profiles,
      Progress progress) {
    SetupStage.Prepared prepared = source.prepare(settings, profiles, progress);
    ReflectionMap map = withOctaves(found, prepared.setup(), progress);
    List<Verdict> verdicts = verdicts(map, prepared.setup());
    return advice(
        map,
        verdicts,
        List.of(new PanelPlanner.Position(Vector3.ZERO, map, excesses(verdicts))),
        absorption(map)
            .map(
                absorption -> {
                  Trial.Signals signals = predicted(prepared, map, absorption, progress);
                  ParameterStage parameters =
                      new ParameterStage(catalog, settings, profiles, progress);
                  Setup before = prepared.setup();
                  return new Trial(
                      absorption,
                      verdicts(treated(map, absorption), signals.after()),
                      before.measurement().durationMs() - before.survey().directMs()
                              < RoomParameters.SHORTEST_MS
                          ? List.of()
                          : changes(parameters.of(before), parameters.of(signals.after())),
                      signals);
                }));
  }

  Advice of(RoomSurvey survey) {
    List<ReflectionMap> maps =
        survey.positions().stream()
            .map(
                position ->
                    new ReflectionMap(
                        survey.settings(),
                        position.reflections(),
                        position.geometry(survey.walls()).orElse(null),
                        OptionalDouble.empty(),
                        OptionalDouble.empty(),
                        List.of()))
            .toList();
    List<List<Verdict>> verdicts =
        maps.stream()
            .map(map -> map.geometry() == null ? List.<Verdict>of() : verdicts(map, null))
            .toList();
    return advice(
        survey,
        worst(survey, verdicts),
        IntStream.range(0, maps.size())
            .mapToObj(
                i ->
                    new PanelPlanner.Position(
                        survey.positions().get(i).microphone(),
                        maps.get(i),
                        excesses(verdicts.get(i))))
            .toList(),
        absorption(survey)
            .map(
                absorption ->
                    new Trial(
                        absorption,
                        worst(
                            survey,
                            maps.stream()
                                .map(
                                    map ->
                                        map.geometry() == null
                                            ? List.<Verdict>of()
                                            : verdicts(treated(map, absorption), null))
                                .toList()),
                        List.of(),
                        null)));
  }

  private Arguments options() {
    return EngineOptions.arguments(OutputOptions.treatment(), settings);
  }

  private Limit limit() {
    return Limit.parse(options().require(Keys.LIMIT));
  }

  private Advice advice(
      RoomResult room,
      List<Verdict> verdicts,
      List<PanelPlanner.Position> positions,
      Optional<Trial> trial) {
    double downToHz = options().require(Keys.DOWN_TO);
    double wavelength =
        room.settings().get(Keys.SPEED_OF_SOUND).orElse(Wave.DEFAULT_SPEED) / downToHz;
    PanelPlanner.Plan plan =
        ChosenService.of(catalog, PanelPlanner.class, "fresnel", settings)
            .call(
                (service, arguments) ->
                    service.plan(room.shape(), positions, wavelength, arguments));
    return new Advice(limit(), downToHz, verdicts, plan.treatments(), plan.panels(), trial);
  }

  /** The worst first. */
  private List<Verdict> verdicts(ReflectionMap map, @Nullable Setup setup) {
    Criterion.Task task = new Criterion.Task(map, setup, limit());
    return catalog.all(Criterion.class).stream()
        .flatMap(
            entry ->
                ChosenService.of(entry, settings)
                    .call((service, arguments) -> service.judge(task, arguments))
                    .stream())
        .sorted(Comparator.comparing(Verdict::outcome).thenComparing(Verdict::criterion).reversed())
        .toList();
  }

  /** Each reflection once, with the most that a criterion asks of it. */
  private static List<Verdict.Excess> excesses(List<Verdict> verdicts) {
    return List.copyOf(
        verdicts.stream()
            .flatMap(verdict -> verdict.excesses().stream())
            .collect(
                Collectors.toMap(
                    Verdict.Excess::reflection,
                    excess -> excess,
                    BinaryOperator.maxBy(Comparator.comparingDouble(Verdict.Excess::neededDb)),
                    TreeMap::new))
            .values());
  }

  /** For each criterion the verdict of its worst position, with how many share its outcome. */
  private static List<Verdict> worst(RoomSurvey survey, List<List<Verdict>> byPosition) {
    return byPosition.stream()
        .flatMap(List::stream)
        .collect(Collectors.groupingBy(Verdict::criterion, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(
            all -> {
              Verdict worst =
                  Collections.max(
                      all,
                      Comparator.comparing(Verdict::outcome)
                          .thenComparingDouble(
                              verdict ->
                                  verdict.excesses().stream()
                                      .mapToDouble(Verdict.Excess::neededDb)
                                      .max()
                                      .orElse(0)));
              String name =
                  IntStream.range(0, byPosition.size())
                      .filter(i -> byPosition.get(i).contains(worst))
                      .mapToObj(i -> survey.positions().get(i).name())
                      .findFirst()
                      .orElseThrow();
              return new Verdict(
                  worst.criterion(),
                  worst.outcome(),
                  format(
                      "%s at %d of %d positions. At %s: %s",
                      switch (worst.outcome()) {
                        case MET -> "Passed";
                        case UNCERTAIN -> "In doubt";
                        case BROKEN -> "Failed";
                      },
                      all.stream().filter(verdict -> verdict.outcome() == worst.outcome()).count(),
                      all.size(),
                      Text.shorten(name),
                      worst.text()),
                  List.of());
            })
        .toList();
  }

  private Optional<Absorption> absorption(RoomResult room) {
    Absorption absorption = Absorption.of(settings);
    List<String> names =
        IntStream.range(0, room.walls().size())
            .mapToObj(wall -> Text.shorten(TreatmentTables.surface(room.walls(), wall)))
            .toList();
    for (String name : absorption.unknown(room.walls())) {
      throw Keys.ABSORB.fault(
          "names "
              + Text.quote(name)
              + ", but no such surface was found."
              + Text.suggestion(name, names)
              + (names.isEmpty() ? "" : " There are: " + String.join(", ", names) + "."));
    }
    return Optional.of(absorption).filter(any -> !absorption.lossesDb().isEmpty());
  }

  /** The direct sound, and then the claimed paths. */
  private static List<Reflection> claimed(ReflectionMap map, double withinMs) {
    return map.direct().stream()
        .flatMap(
            direct ->
                Stream.concat(
                    Stream.of(direct),
                    map.reflections().stream()
                        .filter(
                            path ->
                                path.isClaimed()
                                    && !path.equals(direct)
                                    && path.delayMs() < direct.delayMs() + withinMs)))
        .toList();
  }

  private ChosenService<PathRemover> remover() {
    return ChosenService.of(catalog, PathRemover.class, "subtraction", settings);
  }

  /**
   * A map's own octaves come from a smooth curve within its band, which a limit must not rest on.
   */
  private ReflectionMap withOctaves(ReflectionMap map, Setup setup, Progress progress) {
    List<Reflection> early = claimed(map, limit().withinMs() + NEIGHBOURS_MS);
    List<Octaves> levels =
        early.isEmpty()
            ? List.of()
            : remover()
                .call((service, arguments) -> service.levels(setup, early, arguments, progress));
    return changed(
        map,
        path -> early.contains(path) ? path.withOctaves(levels.get(early.indexOf(path))) : path);
  }

  private static ReflectionMap changed(ReflectionMap map, UnaryOperator<Reflection> change) {
    return new ReflectionMap(
        map.settings(),
        map.reflections().stream().map(change).toList(),
        map.geometry(),
        map.explainedEnergy(),
        map.trustedUntilMs(),
        List.of());
  }

  private static ReflectionMap treated(ReflectionMap map, Absorption absorption) {
    return changed(
        map,
        path -> {
          double gainDb = Math.max(GONE_DB, 20 * Math.log10(absorption.gain(map.walls(), path)));
          SortedMap<Integer, Double> octaves = new TreeMap<>(path.octaves().levelsDb());
          octaves.replaceAll((centre, level) -> level + gainDb);
          return path.relativeTo(0, -gainDb).withOctaves(new Octaves(octaves));
        });
  }

  private Trial.Signals predicted(
      SetupStage.Prepared prepared, ReflectionMap map, Absorption absorption, Progress progress) {
    Setup setup = prepared.setup();
    List<Reflection> paths = claimed(map, Double.POSITIVE_INFINITY);
    if (paths.isEmpty()) {
      throw Keys.ABSORB.fault("needs the direct sound, which was not found.");
    }
    Responses removed =
        remover()
            .call(
                (service, arguments) ->
                    service.change(
                        setup,
                        paths,
                        paths.stream().map(path -> absorption.gain(map.walls(), path)).toList(),
                        arguments,
                        progress));
    Measurement change = setup.measurement().with(removed);
    Measurement after = sum(setup.measurement(), change);
    Measurement recorded = prepared.recorded();
    return new Trial.Signals(
        setup,
        new Setup(
            after,
            setup.microphone(),
            setup.loudspeaker(),
            setup.speedOfSound(),
            Survey.of(after, setup.microphone(), setup.loudspeaker(), progress)),
        recorded,
        sum(
            recorded,
            ChannelCalibration.recorded(
                change,
                setup.microphone(),
                setup.loudspeaker(),
                recorded.responses().microphones())));
  }

  private static Measurement sum(Measurement measurement, Measurement change) {
    Responses own = measurement.responses();
    return measurement.with(
        Responses.of(
            own.drivers(),
            own.microphones(),
            own.length(),
            (start, count) -> {
              float[][][] samples = own.read(start, count);
              float[][][] added = change.responses().readPadded(start, count);
              for (int d = 0; d < samples.length; d++) {
                for (int m = 0; m < samples[d].length; m++) {
                  for (int i = 0; i < count; i++) {
                    samples[d][m][i] += added[d][m][i];
                  }
                }
              }
              return samples;
            }));
  }

  private static List<Change> changes(RoomParameters before, RoomParameters after) {
    return before.quantities().stream()
        .filter(quantity -> EARLY.contains(quantity.key()))
        .flatMap(
            quantity ->
                before.centresHz().stream()
                    .filter(EARLY_BANDS_HZ::contains)
                    .map(hz -> Change.of(quantity, hz, before, after)))
        .filter(change -> change.difference().isPresent())
        .toList();
  }
}
