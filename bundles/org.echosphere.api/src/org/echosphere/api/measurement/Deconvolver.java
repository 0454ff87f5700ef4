package org.echosphere.api.measurement;

import java.util.OptionalInt;
import org.echosphere.api.Arguments;
import org.echosphere.api.InputException;
import org.echosphere.api.Progress;
import org.echosphere.api.Service;
import org.osgi.annotation.versioning.ConsumerType;

/** Turns a recording of an excitation into impulse responses. */
@ConsumerType
public interface Deconvolver extends Service {
  /**
   * What was played and recorded.
   *
   * @param recording as its reader gave it; each of its "drivers" is one file or part
   * @param takes whether those repeat one measurement, and are not of different drivers
   * @param excitation with one channel for each loudspeaker driver
   * @param loopback the recording's channel, from 0, that holds the excitation by wire
   */
  record Task(
      Measurement recording,
      boolean takes,
      Measurement excitation,
      OptionalInt loopback,
      Progress progress) {}

  /**
   * The responses, with warnings and a {@link RecordingQuality} in their metadata.
   *
   * @throws InputException if the recording is not of this excitation
   */
  Measurement deconvolve(Task task, Arguments arguments);
}
