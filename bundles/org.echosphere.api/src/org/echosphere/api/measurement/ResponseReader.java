package org.echosphere.api.measurement;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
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

  /** How sure a reader is that a file is in its format. */
  enum Certainty {
    /** It is something else. */
    NO,
    /** The extension or the container fits. The built-in readers say no more than this. */
    POSSIBLY,
    /** It has a mark that only this format has. */
    CERTAINLY;

    /**
     * {@link #POSSIBLY} if the file starts with one of some ISO 8859-1 signatures, and else {@link
     * #NO}.
     */
    public static Certainty bySignature(Path file, String... signatures) {
      try (InputStream in = Files.newInputStream(file)) {
        String start = new String(in.readNBytes(256), StandardCharsets.ISO_8859_1);
        return Stream.of(signatures).anyMatch(start::startsWith) ? POSSIBLY : NO;
      } catch (IOException unreadable) {
        return NO;
      }
    }
  }

  /** A quick look at a file whose extension several readers take. The surest of them reads it. */
  default Certainty recognises(Path file) {
    return Certainty.POSSIBLY;
  }
}
