package org.echosphere.api.engine;

import java.nio.file.Path;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** Installs the jars and profiles in the drop-in folders. */
@ProviderType
public interface Dropins {
  /** The folders, with the user's own last. */
  List<Path> folders();

  /** Brings what is installed in line with the folders. Returns whether anything changed. */
  boolean scan();

  /** Scans from now on, about once a second. Run the result to stop. */
  Runnable watch();

  /** The files that could not be used, each with the reason. */
  List<String> problems();
}
