package org.echosphere.sweeps.internal;

import java.util.List;
import org.echosphere.api.Notice;
import org.echosphere.api.measurement.RecordingQuality;

/**
 * Where each response lies in a deconvolved recording.
 *
 * @param length the samples in each response
 * @param arrival where in it the loudest arrival lies
 * @param guard how many samples before that are free of distortion products
 * @param quality all but the channels' noise
 */
record ResponseWindows(
    InverseFilter inverse,
    List<Cut> cuts,
    int drivers,
    int length,
    int arrival,
    int guard,
    RecordingQuality quality,
    List<Notice> warnings) {
  /**
   * One copy of a driver's response: its part of the recording, its start there, and its weight in
   * the mean.
   */
  record Cut(int driver, int part, double start, double weight) {}
}
