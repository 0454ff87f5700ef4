package org.echosphere.api.drawing;

import java.util.List;
import java.util.Optional;
import org.echosphere.math.geometry.TriangleMesh;

/**
 * A drawing as its file holds it, in the file's unit and axes.
 *
 * @param name the file's, for messages
 * @param parts the name of each part, which is a user's text; or empty
 * @param up the axis that points up, if the format says
 */
public record Mesh(String name, TriangleMesh triangles, List<String> parts, Optional<UpAxis> up) {
  /** Copies the list. */
  public Mesh {
    parts = List.copyOf(parts);
  }
}
