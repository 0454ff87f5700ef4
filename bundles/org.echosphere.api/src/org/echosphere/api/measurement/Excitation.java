package org.echosphere.api.measurement;

import org.echosphere.api.Arguments;
import org.echosphere.api.Service;
import org.osgi.annotation.versioning.ConsumerType;

/** Makes a signal to play in a room. */
@ConsumerType
public interface Excitation extends Service {
  /**
   * The signal as one driver's responses, with one channel for each loudspeaker driver. Its
   * metadata may hold a comment.
   */
  Measurement make(Arguments arguments);
}
