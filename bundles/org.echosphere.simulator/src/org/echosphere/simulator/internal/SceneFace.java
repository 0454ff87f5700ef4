package org.echosphere.simulator.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.echosphere.api.Arguments;
import org.echosphere.api.InputException;
import org.echosphere.api.Limits;
import org.echosphere.api.Text;
import org.echosphere.math.Vector3;
import org.echosphere.math.geometry.Plane;
import org.echosphere.math.geometry.Polygon;

/**
 * A sheet inside a scene's room, such as a desk, a reflector or a partition. It reflects on both
 * sides.
 */
record SceneFace(Polygon polygon, WallMaterial material) {
  /** The routes multiply with each face. */
  private static final int MOST = 40;

  private static final double FLAT_METRES = 0.005;

  /** The faces of a scene, as its microphone sees them. */
  static List<SceneFace> of(Arguments arguments, Vector3 microphone) {
    String[] texts = arguments.has("faces") ? arguments.text("faces").split(";") : new String[0];
    Limits.check("The scene", texts.length, MOST, "faces");
    return IntStream.range(0, texts.length)
        .mapToObj(
            i -> parsed("The scene's face " + (i + 1), texts[i].strip().split("\\s+"), microphone))
        .toList();
  }

  private static SceneFace parsed(String label, String[] words, Vector3 microphone) {
    List<Vector3> corners = new ArrayList<>();
    for (String word : List.of(words).subList(1, words.length)) {
      double[] xyz =
          Arrays.stream(word.split(",", -1))
              .mapToDouble(number -> Text.parseNumber(label + " has a coordinate that", number))
              .toArray();
      if (xyz.length != 3) {
        throw new InputException(
            label + " has the corner " + Text.quote(word) + ". Write X,Y,Z with no spaces.");
      }
      corners.add(Vector3.of(xyz).minus(microphone));
    }
    Polygon polygon = new Polygon(corners);
    if (!(polygon.area() > 1e-4) || !polygon.isFlatAndConvex(FLAT_METRES)) {
      throw new InputException(
          label
              + " must be a material, and then three or more corners in turn around a flat, convex"
              + " face.");
    }
    return new SceneFace(polygon, WallMaterial.named(words[0]));
  }

  /** Its plane, from each side. */
  List<Plane> sides() {
    Plane plane = polygon.plane();
    return List.of(plane, plane.reversed());
  }
}
