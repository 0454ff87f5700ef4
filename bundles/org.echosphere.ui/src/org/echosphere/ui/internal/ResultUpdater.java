package org.echosphere.ui.internal;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.echosphere.api.InputException;
import org.echosphere.api.Progress;
import org.echosphere.api.Settings;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.engine.Documents;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.engine.OpenStudy;
import org.echosphere.api.engine.Series;
import org.echosphere.api.engine.Session;
import org.echosphere.api.engine.Study;
import org.echosphere.api.hardware.Element;
import org.echosphere.api.hardware.Hardware;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.api.hardware.Wave;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.measurement.Survey;
import org.echosphere.api.room.RoomParameters;
import org.echosphere.api.room.RoomResult;
import org.echosphere.api.treatment.Advice;
import org.echosphere.figures.Emphasis;
import org.echosphere.figures.Photo;
import org.echosphere.math.Direction;
import org.echosphere.ui.Insight;
import org.eclipse.swt.widgets.Display;
import org.jspecify.annotations.Nullable;

/** Recomputes the result in the background whenever the study changes. */
final class ResultUpdater {
  /** What one run gave, as far as it came. */
  private static final class Outcome {
    @Nullable OpenStudy open;
    @Nullable Setup setup;
    @Nullable Result result;
    @Nullable RoomParameters parameters;
    @Nullable Photo photo;
    @Nullable Advice advice;
    Insight.@Nullable Pair pair;
    @Nullable InputException fault;

    /** The measurement, if it cannot go on for want of a profile. */
    @Nullable Measurement lacking;

    /** The result alone, to be shown while the rest is worked out. */
    Outcome preview(Result found) {
      Outcome early = new Outcome();
      early.open = open;
      early.setup = setup;
      early.result = found;
      early.photo = photo;
      return early;
    }
  }

  private final Engine engine;
  private final Documents documents;
  private final ResultCache results;
  private final Runnable changed;
  private final Consumer<Measurement> needsProfiles;
  private final BackgroundJob worker;
  private Outcome shown = new Outcome();
  private Optional<String> photoName = Optional.empty();
  private @Nullable Study waiting;
  private boolean slow;
  private String error = "";

  ResultUpdater(
      Engine engine,
      Documents documents,
      Display display,
      Runnable changed,
      Consumer<Measurement> needsProfiles) {
    this.engine = engine;
    this.documents = documents;
    this.changed = changed;
    this.needsProfiles = needsProfiles;
    results = new ResultCache(engine, documents);
    worker = new BackgroundJob(display, failure -> finish(failure));
  }

  BackgroundJob worker() {
    return worker;
  }

  @Nullable Setup setup() {
    return shown.setup;
  }

  @Nullable Result result() {
    return shown.result;
  }

  String error() {
    return error;
  }

  /** The key of the setting that caused the error; empty if none did. */
  String faultyKey() {
    return Optional.ofNullable(shown.fault)
        .filter(any -> !error.isEmpty())
        .flatMap(InputException::key)
        .orElse("");
  }

  List<Reflection> truth() {
    return Optional.ofNullable(shown.open).map(OpenStudy::truth).orElse(List.of());
  }

  Insight insight(Emphasis emphasis, @Nullable Study study, String notice) {
    Insight.Pair pair = shown.pair;
    double yaw =
        Optional.ofNullable(study)
            .flatMap(open -> open.settings().get(Keys.PHOTO_YAW))
            .filter(Double::isFinite)
            .orElse(0.0);
    return new Insight(
        emphasis,
        shown.parameters,
        Optional.ofNullable(shown.photo).map(photo -> new Photo(photo.pixels(), yaw)).orElse(null),
        pair == null || study == null
            ? null
            : pair.before().index() == study.series().index() ? pair.after() : pair.before(),
        shown.lacking != null && notice.isEmpty() ? "Choose the hardware under Settings." : notice,
        shown.advice,
        pair);
  }

  /** All of a study that the outcome depends on. */
  static List<?> inputs(Study study) {
    Series series = study.series();
    return List.of(
        ResultCache.key(study),
        Stream.concat(Stream.of(Keys.PHOTO), Keys.OF_TREATMENT.stream())
            .map(key -> study.settings().get(key.key()))
            .toList(),
        series.named(),
        study.stand(),
        series.pair());
  }

  /** Lets the shown measurement go. */
  void reset() {
    worker.cancel();
    shown = new Outcome();
    waiting = null;
    error = "";
  }

  /** Forgets the results that are kept. */
  void forget() {
    results.clear();
  }

  void cancel() {
    if (worker.isBusy()) {
      worker.cancel();
      waiting = null;
      finish("Cancelled.");
    }
  }

  void request(Study study) {
    // A window takes milliseconds. Letting it finish is what makes the views move during a drag.
    if (worker.isBusy() && !slow) {
      waiting = study;
      return;
    }
    Outcome outcome = new Outcome();
    outcome.open = shown.open;
    outcome.photo = photoName.equals(study.settings().get(Keys.PHOTO)) ? shown.photo : null;
    slow =
        study.maps()
            || study.series().surveys()
            || study.series().pair().isPresent()
            || shown.open == null;
    worker.start(
        study.series().surveys()
            ? "Surveying the room"
            : study.maps() ? "Mapping reflections" : "Analysing",
        progress -> {
          try {
            compute(study, outcome, progress);
          } catch (InputException e) {
            outcome.fault = e;
          }
          return () -> show(study, outcome);
        });
  }

  private void compute(Study study, Outcome outcome, Progress progress) {
    OpenStudy open =
        Objects.requireNonNullElseGet(
            outcome.open, () -> OpenStudy.of(study, engine, documents, progress));
    outcome.open = open;
    Session session = open.session().with(study.profiles());
    Settings settings = results.settings(study);
    Measurement measurement = session.measurement(settings, progress);
    if (!ProfileChooser.lacking(measurement, settings).isEmpty()) {
      // One channel has no directions, but it has a decay.
      if (measurement.responses().drivers() * measurement.responses().microphones() == 1) {
        outcome.parameters = session.parameters(settings, progress);
        outcome.result = outcome.parameters;
        outcome.setup = single(measurement, progress);
      } else {
        outcome.lacking = measurement;
      }
      return;
    }
    outcome.setup = session.setup(settings, progress);
    Result result = results.of(study, () -> open, progress);
    outcome.result = result;
    if (result instanceof RoomResult) {
      Outcome early = outcome.preview(result);
      worker.meanwhile(() -> preview(early));
    }
    outcome.parameters = results.parameters(study, () -> open, progress);
    outcome.photo = outcome.photo != null ? outcome.photo : Photo.of(study.settings()).orElse(null);
    outcome.pair =
        study
            .series()
            .pair()
            .filter(any -> !study.series().surveys())
            .map(pair -> results.pair(study, pair, progress))
            .orElse(null);
    outcome.advice = results.advice(study, result, session, progress);
  }

  /** One channel, as an omnidirectional microphone. */
  private Setup single(Measurement measurement, Progress progress) {
    Hardware microphone =
        engine.hardware(
            new HardwareProfile(
                "One microphone",
                "free-field",
                Settings.NONE,
                List.of(new Element(Direction.FRONT, 0.001))),
            1);
    return new Setup(
        measurement,
        microphone,
        null,
        Wave.DEFAULT_SPEED,
        Survey.of(measurement, microphone, null, progress));
  }

  /** An unchanged result keeps what was known of it, so that the views do not flicker. */
  private void preview(Outcome early) {
    if (!Objects.equals(early.result, shown.result)) {
      shown = early;
      error = "";
      changed.run();
    }
  }

  /** What a failed run lacks stays from the last one. */
  private void show(Study study, Outcome outcome) {
    if (outcome.result == null) {
      outcome.setup = outcome.setup != null ? outcome.setup : shown.setup;
      outcome.result = shown.result;
      outcome.parameters = shown.parameters;
    }
    shown = outcome;
    photoName = study.settings().get(Keys.PHOTO);
    finish(Optional.ofNullable(outcome.fault).map(BackgroundJob::describe).orElse(""));
    Optional.ofNullable(outcome.lacking).ifPresent(needsProfiles);
  }

  private void finish(String failure) {
    Study next = waiting;
    waiting = null;
    error = failure;
    if (next != null) {
      request(next);
    }
    changed.run();
  }
}
