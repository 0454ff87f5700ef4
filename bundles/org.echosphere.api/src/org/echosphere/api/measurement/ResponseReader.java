package org.echosphere.api.measurement;

import java.nio.file.Path;
import java.util.List;
import org.echosphere.api.Arguments;
import org.echosphere.api.InputException;
import org.echosphere.api.Limits;
import org.echosphere.api.Service;
import org.osgi.annotation.versioning.ConsumerType;

/** Reads one file format. */
@ConsumerType
public interface ResponseReader extends Service {
  /**
   * The key of the parameter, counted from 1, with which a reader chooses among a file's
   * measurements.
   */
  String MEASUREMENT = "measurement";

  /** The extensions of its files, in lower case and without the dot. */
  List<String> extensions();

  /**
   * Reads one measurement. Check sizes with {@link Limits} before allocating.
   *
   * @param files in natural order; just one unless {@link #combinesFiles}
   * @param drivers how many drivers the chosen loudspeaker has, or 0 if none is chosen
   * @throws InputException naming the file and what it is, if it cannot be read rightly
   */
  Measurement read(List<Path> files, Arguments arguments, int drivers);

  /** Whether one measurement may span several files. */
  default boolean combinesFiles() {
    return false;
  }

  /**
   * How many measurements a file holds. Above 1, the reader has the parameter {@link #MEASUREMENT}.
   */
  default int measurements(Path file) {
    return 1;
  }
}
