package org.echosphere.contracts;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.echosphere.api.room.Shoebox;
import org.echosphere.math.Vector3;
import org.echosphere.math.geometry.Polygon;

/** Drawings for tests, as Wavefront OBJ with z up. */
public final class ObjText {
  private ObjText() {}

  /** The faces of a box from the origin on, in the order of {@link Shoebox#walls}. */
  public static List<List<Vector3>> box(Vector3 size) {
    return IntStream.range(0, 6)
        .mapToObj(
            wall ->
                IntStream.of(0, 1, 3, 2)
                    .mapToObj(
                        corner -> {
                          double[] xyz = size.toArray();
                          xyz[wall / 2] *= wall % 2;
                          xyz[(wall / 2 + 1) % 3] *= corner % 2;
                          xyz[(wall / 2 + 2) % 3] *= corner >> 1;
                          return Vector3.of(xyz);
                        })
                    .toList())
        .toList();
  }

  /**
   * Some polygons, named part_a, part_b and so on. Each is moved at random by up to some distance
   * along each axis.
   */
  public static String of(List<List<Vector3>> polygons, double offMetres, long seed) {
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < polygons.size(); i++) {
      Vector3 off = Vector3.of(random.doubles(3, -1, 1).toArray()).times(offMetres);
      text.append("o part_").append((char) ('a' + i % 26)).append('\n');
      polygons.get(i).stream()
          .map(off::plus)
          .forEach(
              corner ->
                  text.append("v " + corner.x() + " " + corner.y() + " " + corner.z() + "\n"));
      text.append(
          IntStream.range(-polygons.get(i).size(), 0)
              .mapToObj(back -> " " + back)
              .collect(Collectors.joining("", "f", "\n")));
    }
    return text.toString();
  }

  /**
   * Some four-sided faces as a scanner gives them: one unnamed part, in triangles of about some
   * count whose corners are off at random.
   */
  public static String scanned(
      List<List<Vector3>> faces, int triangles, double noiseMetres, long seed) {
    Random random = new Random(seed);
    double area = faces.stream().mapToDouble(face -> new Polygon(face).area()).sum();
    double step = Math.sqrt(2 * area / triangles);
    StringBuilder text = new StringBuilder();
    int first = 1;
    for (List<Vector3> face : faces) {
      Vector3 across = face.get(1).minus(face.getFirst());
      Vector3 along = face.getLast().minus(face.getFirst());
      int columns = 1 + (int) Math.ceil(across.length() / step);
      int rows = 1 + (int) Math.ceil(along.length() / step);
      for (int row = 0; row < rows; row++) {
        for (int column = 0; column < columns; column++) {
          Vector3 corner =
              face.getFirst()
                  .plus(across.times(column / (columns - 1.0)))
                  .plus(along.times(row / (rows - 1.0)))
                  .plus(
                      new Vector3(
                              random.nextGaussian(), random.nextGaussian(), random.nextGaussian())
                          .times(noiseMetres));
          text.append(
              "v "
                  + (float) corner.x()
                  + " "
                  + (float) corner.y()
                  + " "
                  + (float) corner.z()
                  + "\n");
          int at = first + row * columns + column;
          text.append(
              row > 0 && column > 0
                  ? "f "
                      + at
                      + " "
                      + (at - 1)
                      + " "
                      + (at - columns)
                      + "\nf "
                      + (at - 1)
                      + " "
                      + (at - columns)
                      + " "
                      + (at - columns - 1)
                      + "\n"
                  : "");
        }
      }
      first += rows * columns;
    }
    return text.toString();
  }
}
