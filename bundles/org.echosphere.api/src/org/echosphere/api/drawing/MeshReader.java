package org.echosphere.api.drawing;

import java.nio.file.Path;
import java.util.List;
import org.echosphere.api.Arguments;
import org.echosphere.api.InputException;
import org.echosphere.api.Service;
import org.osgi.annotation.versioning.ConsumerType;

/** Reads one format of drawings or scans. */
@ConsumerType
public interface MeshReader extends Service {
  /** The extensions of its files, in lower case and without the dot. */
  List<String> extensions();

  /**
   * Reads a mesh, as a rule through a {@link MeshBuilder}. It may read other files only if they lie
   * beside this one.
   *
   * @throws InputException naming the file, and the line or the cause, if it cannot be read rightly
   */
  Mesh read(Path file, Arguments arguments);
}
