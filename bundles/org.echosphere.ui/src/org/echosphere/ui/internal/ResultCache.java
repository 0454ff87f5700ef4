package org.echosphere.ui.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.echosphere.api.InputException;
import org.echosphere.api.Parameter;
import org.echosphere.api.Progress;
import org.echosphere.api.Settings;
import org.echosphere.api.Text;
import org.echosphere.api.analysis.Analysis;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.engine.Documents;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.engine.OpenStudy;
import org.echosphere.api.engine.Series;
import org.echosphere.api.engine.Session;
import org.echosphere.api.engine.Stand;
import org.echosphere.api.engine.Study;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.api.room.RoomParameters;
import org.echosphere.api.room.RoomSurvey;
import org.echosphere.api.treatment.Advice;
import org.echosphere.figures.EarlyResponse;
import org.echosphere.ui.Insight;
import org.jspecify.annotations.Nullable;

/**
 * Works out what a study shows. It keeps maps, surveys, parameters and early responses, so that
 * going back to a measurement is quick; they hold no samples.
 */
final class ResultCache {
  private static final int MOST_KEPT = 200;

  private final Engine engine;
  private final Documents documents;
  private final Map<List<?>, Result> results = new ConcurrentHashMap<>();
  private final Map<List<?>, Optional<RoomParameters>> parameters = new ConcurrentHashMap<>();

  private final Map<List<?>, Optional<EarlyResponse>> responses = new ConcurrentHashMap<>();

  ResultCache(Engine engine, Documents documents) {
    this.engine = engine;
    this.documents = documents;
  }

  void clear() {
    results.clear();
    parameters.clear();
    responses.clear();
  }

  /** A measurement without what does not bear on its result. */
  private static Study resultInputs(Study study) {
    return study
        .with(study.settings().without(Keys.OF_FIGURES).without(List.of(Keys.DOWN_TO, Keys.ABSORB)))
        .with(Stand.NONE)
        .with(Series.NONE)
        .withPinned(List.of());
  }

  static boolean canPin(@Nullable Result result) {
    return result instanceof Analysis || result instanceof ReflectionMap;
  }

  /** The study with one more result to compare, labelled by its methods. */
  static Study pin(Study study, Result result) {
    String label =
        Stream.of(result instanceof ReflectionMap ? Keys.MAPPER : Keys.SMOOTHING, Keys.ESTIMATOR)
            .flatMap(key -> result.settings().get(key).stream())
            .collect(Collectors.joining(", "));
    String name = study.series().others().isEmpty() ? label : study.name() + ", " + label;
    List<Study.Pinned> pinned = new ArrayList<>(study.pinned());
    pinned.add(new Study.Pinned(name, result));
    return study.withPinned(pinned);
  }

  /** All that a study's results depend on. */
  static List<?> key(Study study) {
    return List.of(
        resultInputs(study),
        study.series().surveys()
            ? study.measurements().stream().map(one -> resultInputs(one).with(one.stand())).toList()
            : List.of());
  }

  Settings settings(Study study) {
    return engine.catalog().applicable(study.settings()).without(Keys.OF_FIGURES);
  }

  Result of(Study study, Supplier<OpenStudy> open, Progress progress) {
    if (study.series().surveys()) {
      return kept(
          results, (List<?>) key(study).getLast(), () -> study.survey(engine, documents, progress));
    }
    Supplier<Session> session = () -> open.get().session().with(study.profiles());
    return study.maps()
        ? kept(
            results,
            key(study),
            () -> session.get().map(settings(study), progress).withWarnings(open.get().warnings()))
        : session.get().analyze(settings(study), progress).withWarnings(open.get().warnings());
  }

  @Nullable RoomParameters parameters(Study study, Supplier<OpenStudy> open, Progress progress) {
    Set<String> idle =
        Stream.of(Engine.Stage.ANALYZE, Engine.Stage.MAP)
            .flatMap(stage -> engine.options(stage).stream())
            .map(Parameter::key)
            .collect(Collectors.toSet());
    Settings own = settings(study).without(Keys.OF_TREATMENT).only(key -> !idle.contains(key));
    Supplier<Optional<RoomParameters>> work =
        () -> open.get().session().with(study.profiles()).parametersIfAny(own, progress);
    return kept(parameters, List.of(resultInputs(study).with(own).withMaps(true)), work)
        .orElse(null);
  }

  /** The advice on a study's result. It holds samples, and so is not kept. */
  @Nullable Advice advice(Study study, Result result, Session session, Progress progress) {
    return switch (study.series().withNames(result, study.stand())) {
      case ReflectionMap map -> session.advise(map, settings(study), progress);
      case RoomSurvey survey -> engine.advise(survey, settings(study));
      default -> null;
    };
  }

  /** The maps of two measurements, each read only if it is not kept. */
  Insight.Pair pair(Study study, Series.Pair pair, Progress progress) {
    List<Optional<EarlyResponse>> early = new ArrayList<>();
    List<Insight.Compared> both = new ArrayList<>();
    for (int index : List.of(pair.before(), pair.after())) {
      Study one = study.measurements().get(index).withMaps(true);
      AtomicReference<@Nullable OpenStudy> opened = new AtomicReference<>();
      Supplier<OpenStudy> open =
          () ->
              requireNonNull(
                  opened.updateAndGet(
                      known ->
                          known != null ? known : OpenStudy.of(one, engine, documents, progress)));
      try {
        Result map = study.series().withNames(of(one, open, progress), one.stand());
        both.add(new Insight.Compared(index, map, parameters(one, open, progress)));
        early.add(
            kept(
                responses,
                key(one),
                () ->
                    EarlyResponse.of(
                        open.get().session().with(one.profiles()).setup(settings(one), progress),
                        map)));
      } catch (InputException e) {
        throw new InputException(
            Text.shorten(one.name()) + " cannot be compared. " + e.getMessage(), e);
      }
    }
    return new Insight.Pair(
        both.getFirst(),
        both.getLast(),
        early
            .getFirst()
            .flatMap(
                before -> early.getLast().map(after -> EarlyResponse.overlaid(before, after))));
  }

  private static <T> T kept(Map<List<?>, T> known, List<?> key, Supplier<T> work) {
    T value = Optional.ofNullable(known.get(key)).orElseGet(work);
    if (known.size() >= MOST_KEPT) {
      known.clear();
    }
    known.put(key, value);
    return value;
  }
}
