package org.echosphere.api.measurement;

import java.io.IOException;
import java.nio.file.Path;
import org.echosphere.api.Service;
import org.echosphere.api.room.Shoebox;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ConsumerType;

/** Writes one file format. */
@ConsumerType
public interface ResponseWriter extends Service {
  /** The extension of its files, in lower case and without the dot. */
  String extension();

  /**
   * Writes the whole measurement to one file.
   *
   * @param room the room and the positions of the arrays in it, if they are known
   */
  void write(Measurement measurement, @Nullable Shoebox room, Path file) throws IOException;
}
