package org.echosphere.engine.internal;

import java.util.Locale;
import java.util.Map;
import org.echosphere.api.Progress;
import org.echosphere.api.Settings;
import org.echosphere.api.Warnings;
import org.echosphere.api.analysis.Analysis;
import org.echosphere.api.engine.Catalog;
import org.echosphere.api.engine.Session;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.api.room.RoomParameters;
import org.echosphere.api.treatment.Advice;
import org.echosphere.engine.internal.catalog.EngineOptions;
import org.echosphere.engine.internal.setup.SetupStage;
import org.echosphere.engine.internal.window.WindowStage;

/** A session whose stages keep their last results. */
record CachedSession(
    Catalog catalog,
    Map<String, HardwareProfile> profiles,
    Map<String, HardwareProfile> profileFiles,
    SetupStage setupStage,
    WindowStage analysis,
    MapStage mapping)
    implements Session {
  @Override
  public Session with(Map<String, HardwareProfile> others) {
    return new CachedSession(
        catalog, Map.copyOf(others), profileFiles, setupStage, analysis, mapping);
  }

  @Override
  public Measurement measurement(Settings settings) {
    return measurement(settings, Progress.NONE);
  }

  @Override
  public Measurement measurement(Settings settings, Progress progress) {
    return setupStage.measurement(settings, this::profile, progress);
  }

  @Override
  public RoomParameters parameters(Settings settings, Progress progress) {
    EngineOptions.checkKeys(catalog, settings);
    return new ParameterStage(catalog, settings, this::profile, progress).of(setupStage);
  }

  @Override
  public Setup setup(Settings settings, Progress progress) {
    return setupStage.prepare(settings, this::profile, progress).setup();
  }

  @Override
  public Analysis analyze(Settings settings, Progress progress) {
    return analyze(settings, true, progress);
  }

  @Override
  public Analysis estimate(Settings settings, Progress progress) {
    return analyze(settings, false, progress);
  }

  private Analysis analyze(Settings settings, boolean withMaps, Progress progress) {
    SetupStage.Prepared prepared = setupStage.prepare(settings, this::profile, progress);
    return analysis
        .run(prepared, settings, withMaps, progress)
        .after(prepared.used())
        .withWarnings(Warnings.of(prepared.warnings()));
  }

  @Override
  public ReflectionMap map(Settings settings, Progress progress) {
    SetupStage.Prepared prepared = setupStage.prepare(settings, this::profile, progress);
    return mapping
        .run(prepared, settings, progress)
        .after(prepared.used())
        .withWarnings(Warnings.of(prepared.warnings()));
  }

  @Override
  public Hearing hear(Settings settings, Progress progress) {
    return hear(settings, PositionPool.NONE, progress);
  }

  /** The same for one position of a survey. */
  Hearing hear(Settings settings, PositionPool pool, Progress progress) {
    SetupStage.Prepared prepared = setupStage.prepare(settings, this::profile, progress);
    Hearing heard = mapping.hear(prepared, pool, settings, progress);
    return new Hearing(
        heard.paths().after(prepared.used()).withWarnings(Warnings.of(prepared.warnings())),
        heard.distance());
  }

  /**
   * A profile file is read once, like the measurement. Installed profiles may change at any time.
   */
  private HardwareProfile profile(String id) {
    if (profiles.containsKey(id)) {
      return profiles.get(id);
    }
    return id.toLowerCase(Locale.ROOT).endsWith(".json")
        ? profileFiles.computeIfAbsent(id, catalog::profile)
        : catalog.profile(id);
  }

  @Override
  public Advice advise(ReflectionMap map, Settings settings, Progress progress) {
    return new TreatmentStage(catalog, settings).of(map, setupStage, this::profile, progress);
  }
}
