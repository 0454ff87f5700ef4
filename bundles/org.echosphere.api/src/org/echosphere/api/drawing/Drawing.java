package org.echosphere.api.drawing;

import static org.echosphere.api.Text.format;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.echosphere.api.InputException;
import org.echosphere.api.Range;
import org.echosphere.math.Vector3;
import org.echosphere.math.geometry.Bounds;
import org.echosphere.math.geometry.FaceSet;
import org.echosphere.math.geometry.FlatFace;
import org.echosphere.math.geometry.PlanarRegions;

/**
 * A room's drawing as flat faces, in metres with z up.
 *
 * @param name the file's, for messages
 * @param parts the names of the faces' parts
 */
public record Drawing(
    String name, MeshScale scale, Bounds bounds, FaceSet faces, List<String> parts) {
  /** A smaller face, in square metres, neither mirrors nor hides sound in the band of a map. */
  private static final double LEAST_AREA = 0.04;

  private static final int MOST_FACES = 2000;
  private static final Range SIDE_METRES = new Range(0.5, 1000);

  /** Copies the list. */
  public Drawing {
    parts = List.copyOf(parts);
  }

  /**
   * Merges a mesh's triangles into faces.
   *
   * @throws InputException if it has not the size of a room, or no flat faces
   */
  public static Drawing of(Mesh mesh, MeshScale scale) {
    Bounds bounds = scale.apply(mesh.triangles().bounds());
    if (!Arrays.stream(bounds.size().toArray()).allMatch(SIDE_METRES::contains)) {
      throw new InputException(
          described(mesh.name(), scale, bounds)
              + " That is not the size of a room. Is it in another unit?");
    }
    List<FlatFace> faces =
        PlanarRegions.of(mesh.triangles().moved(scale::apply), LEAST_AREA, MOST_FACES);
    if (faces.isEmpty()) {
      throw new InputException(mesh.name() + " has no flat face of 20 × 20 cm or more.");
    }
    return new Drawing(mesh.name(), scale, bounds, new FaceSet(faces), mesh.parts());
  }

  /** The name that the file gives a side, if it gives one. It is a user's text. */
  public Optional<String> nameOf(int side) {
    return Optional.of(parts.get(faces.face(side).part())).filter(word -> !word.isEmpty());
  }

  /** How it was read, as a sentence. */
  public String summary() {
    return described(name, scale, bounds);
  }

  private static String described(String name, MeshScale scale, Bounds bounds) {
    Vector3 size = bounds.size();
    return format(
        "Read in %s with %s up, %s is %.2f × %.2f m and %.2f m high.",
        scale.unit().word(), scale.up().word(), name, size.x(), size.y(), size.z());
  }
}
