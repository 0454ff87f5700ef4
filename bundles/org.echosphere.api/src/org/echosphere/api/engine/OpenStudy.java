package org.echosphere.api.engine;

import java.util.List;
import org.echosphere.api.Progress;
import org.echosphere.api.Warnings;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.room.Scene;
import org.echosphere.api.room.Simulator;

/**
 * A study's measurement, ready for analysis.
 *
 * @param truth the true paths, where they are known
 * @param warnings about inputs that have changed since the study was saved
 */
public record OpenStudy(Session session, List<Reflection> truth, List<String> warnings) {
  /** Copies the lists. */
  public OpenStudy {
    truth = List.copyOf(truth);
    warnings = Warnings.copyOf(warnings);
  }

  /** Checks the study's files, or simulates its scene. */
  public static OpenStudy of(Study study, Engine engine, Documents documents, Progress progress) {
    Scene scene = study.scene();
    if (scene == null) {
      return new OpenStudy(
          engine.open(study.files()).with(study.profiles()),
          documents.truthFor(study.files()),
          study.verify());
    }
    Simulator.Simulation simulation = engine.simulate(scene, progress);
    return new OpenStudy(
        engine.open(simulation.measurement()).with(study.profiles()),
        simulation.truth(),
        List.of());
  }
}
