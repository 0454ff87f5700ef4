package org.echosphere.api.measurement;

import org.echosphere.api.InputException;
import org.echosphere.api.Progress;
import org.echosphere.api.Range;
import org.echosphere.api.hardware.Hardware;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The statistics of a whole measurement, from one pass over its samples: energy, noise and the time
 * of the direct sound. It has nothing to do with the survey of a room. Channels are those of the
 * {@link Setup}.
 */
@ProviderType
public interface Survey {
  /** Its spectra end here. */
  double HIGHEST_HZ = 20_000;

  /**
   * Scans a calibrated measurement. It throws {@link InputException} for one that is silent or not
   * finite.
   */
  static Survey of(
      Measurement measurement,
      Hardware microphone,
      @Nullable Hardware loudspeaker,
      Progress progress) {
    return new MeasurementScan(measurement, microphone, loudspeaker, progress);
  }

  /** For each sample, the mean square over all channel pairs. */
  double[] energy();

  /** The response between the omnidirectional channels of the two arrays. */
  double[] pressure();

  /** When the direct sound first peaks in the nearest elements, from the file's start. */
  double directMs();

  /** The energy of one response. */
  double energy(int driver, int microphone);

  /** Whether one response is flattened at its extreme value. */
  boolean isClipped(int driver, int microphone);

  /**
   * The noise variance per sample that white noise of the same density would have, from the silence
   * before the direct sound; 0 if the file has too little silence.
   */
  double noisePower(double frequencyHz);

  /**
   * The same for the first 20 ms from the direct sound on, noise included; NaN if it is not known.
   */
  default double signalPower(double frequencyHz) {
    return Double.NaN;
  }

  /** The part of a band in which the response stands clear of the noise and has not rolled off. */
  Range clearBandHz(Range withinHz);
}
