package org.echosphere.ui.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.echosphere.api.InputException;
import org.echosphere.api.Progress;
import org.echosphere.api.Settings;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.engine.Documents;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.engine.OpenStudy;
import org.echosphere.api.engine.Session;
import org.echosphere.api.engine.Study;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Setup;
import org.eclipse.swt.widgets.Display;
import org.jspecify.annotations.Nullable;

/** Keeps the result in step with the study. */
final class Computation {
  /**
   * What one run gave. The setup may be there even if the result is not.
   *
   * @param lacking the measurement, if it failed for want of a profile
   */
  private record Outcome(
      OpenStudy open,
      @Nullable Setup setup,
      @Nullable Result result,
      String error,
      String faultyKey,
      @Nullable Measurement lacking) {}

  private final Engine engine;
  private final Documents documents;
  private final Runnable changed;
  private final Consumer<Measurement> needsProfiles;
  private final Worker worker;
  private @Nullable OpenStudy open;
  private @Nullable Setup setup;
  private @Nullable Result result;
  private @Nullable Study waiting;
  private boolean mapping;
  private String error = "";
  private String faultyKey = "";

  Computation(
      Engine engine,
      Documents documents,
      Display display,
      Runnable changed,
      Consumer<Measurement> needsProfiles) {
    this.engine = engine;
    this.documents = documents;
    this.changed = changed;
    this.needsProfiles = needsProfiles;
    worker = new Worker(display, failure -> finish(failure));
  }

  Worker worker() {
    return worker;
  }

  @Nullable Setup setup() {
    return setup;
  }

  @Nullable Result result() {
    return result;
  }

  String error() {
    return error;
  }

  /** The key of the setting that caused the error; empty if none did. */
  String faultyKey() {
    return error.isEmpty() ? "" : faultyKey;
  }

  List<Reflection> truth() {
    return Optional.ofNullable(open).map(OpenStudy::truth).orElse(List.of());
  }

  /** Forgets the measurement and all results. */
  void reset() {
    worker.cancel();
    open = null;
    setup = null;
    result = null;
    waiting = null;
    error = "";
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
    if (worker.isBusy() && !mapping) {
      waiting = study;
      return;
    }
    OpenStudy known = open;
    mapping = study.maps();
    worker.start(
        mapping ? "Mapping reflections" : "Analysing",
        progress -> {
          Outcome outcome =
              compute(
                  study,
                  known != null ? known : OpenStudy.of(study, engine, documents, progress),
                  progress);
          return () -> show(outcome);
        });
  }

  private Outcome compute(Study study, OpenStudy opened, Progress progress) {
    Session session = opened.session().with(study.profiles());
    Settings settings = engine.catalog().applicable(study.settings());
    Measurement measurement = null;
    Setup ready = null;
    try {
      measurement = session.measurement(settings);
      ready = session.setup(settings, progress);
      return new Outcome(
          opened,
          ready,
          (study.maps() ? session.map(settings, progress) : session.analyze(settings, progress))
              .withWarnings(opened.warnings()),
          "",
          "",
          null);
    } catch (InputException e) {
      return new Outcome(
          opened,
          ready,
          null,
          Worker.describe(e),
          e.key().orElse(""),
          ready == null
                  && measurement != null
                  && !ProfileChooser.lacking(measurement, settings).isEmpty()
              ? measurement
              : null);
    }
  }

  private void show(Outcome outcome) {
    open = outcome.open;
    if (outcome.setup != null) {
      setup = outcome.setup;
    }
    if (outcome.result != null) {
      result = outcome.result;
    }
    faultyKey = outcome.faultyKey;
    finish(outcome.error);
    if (outcome.lacking != null) {
      needsProfiles.accept(outcome.lacking);
    }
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
