package org.echosphere.api.engine;

import java.util.Map;
import java.util.Optional;
import org.echosphere.api.InputException;
import org.echosphere.api.Progress;
import org.echosphere.api.Settings;
import org.echosphere.api.analysis.Analysis;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.api.room.RoomParameters;
import org.echosphere.api.room.WallFinder;
import org.echosphere.api.treatment.Advice;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;

/**
 * One measurement under analysis. It keeps the last result of each stage, so a changed setting
 * recomputes only what depends on it. It may be used from several threads. Every method throws
 * {@link InputException} where the files or settings are at fault.
 */
@ProviderType
public interface Session {
  /**
   * This session, with profiles that the settings may name besides the installed ones. The two
   * share their stages.
   */
  Session with(Map<String, HardwareProfile> profiles);

  /** The measurement as read, before any profile is applied. */
  Measurement measurement(Settings settings);

  /** The measurement with its hardware. */
  Setup setup(Settings settings, Progress progress);

  /** Analyses one window. */
  Analysis analyze(Settings settings, Progress progress);

  /** The same without the spatial spectra, which only figures need. */
  Analysis estimate(Settings settings, Progress progress);

  /** Maps the early response. */
  ReflectionMap map(Settings settings, Progress progress);

  /**
   * What a survey needs of one measurement.
   *
   * @param paths with the doubtful ones, and no walls
   * @param distance to the loudspeaker, if the settings or the file give it
   */
  record Hearing(ReflectionMap paths, WallFinder.@Nullable Distance distance) {}

  /** Lists the early paths, and leaves their judgement to a survey. */
  Hearing hear(Settings settings, Progress progress);

  /** The measurement as read, with the progress of a deconvolution. */
  Measurement measurement(Settings settings, Progress progress);

  /** The room parameters of ISO 3382. A single channel needs no profile. */
  RoomParameters parameters(Settings settings, Progress progress);

  /**
   * The room parameters to show beside a map, if the response is long enough to hold a decay and
   * gives any.
   */
  default Optional<RoomParameters> parametersIfAny(Settings settings, Progress progress) {
    Setup setup = setup(settings, progress);
    try {
      return setup.measurement().durationMs() - setup.survey().directMs()
              < RoomParameters.SHORTEST_MS
          ? Optional.empty()
          : Optional.of(parameters(settings, progress)).filter(found -> !found.isEmpty());
    } catch (InputException tooLarge) {
      return Optional.empty();
    }
  }

  /** The advice on this measurement's map, whose surfaces have the names that the settings use. */
  Advice advise(ReflectionMap map, Settings settings, Progress progress);
}
