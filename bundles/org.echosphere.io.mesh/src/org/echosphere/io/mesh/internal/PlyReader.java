package org.echosphere.io.mesh.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.FileNames;
import org.echosphere.api.Limits;
import org.echosphere.api.drawing.Mesh;
import org.echosphere.api.drawing.MeshBuilder;
import org.echosphere.api.drawing.MeshReader;
import org.echosphere.math.Vector3;
import org.osgi.service.component.annotations.Component;

/** PLY, as text or binary. Its faces may have layers, as I-Simpa writes them. */
@Component
public final class PlyReader implements MeshReader {
  private static final double[] NONE = {};

  private record Face(int[] corners, int layer) {}

  @Override
  public Descriptor descriptor() {
    return Descriptor.of("ply", "PLY", "Polygons, with the names of layers", "");
  }

  @Override
  public List<String> extensions() {
    return List.of("ply");
  }

  @Override
  public Mesh read(Path path, Arguments arguments) {
    MeshFile file = new MeshFile(path);
    PlyHeader header = PlyHeader.read(file);
    List<Face> faces = new ArrayList<>();
    List<String> layers = new ArrayList<>();
    int[] added = {0};
    MeshBuilder mesh =
        new MeshBuilder(
            FileNames.name(path),
            () -> added[0] == 0 ? file.place() : FileNames.name(path) + ", face " + added[0] + ",");
    for (PlyHeader.Table table : header.tables()) {
      if (table.name().equals("face")) {
        Limits.check(
            FileNames.name(path), (long) faces.size() + table.rows(), Limits.TRIANGLES, "faces");
      }
      for (int i = 0; i < table.rows() && !table.properties().isEmpty(); i++) {
        Map<String, double[]> row = new HashMap<>();
        table
            .properties()
            .forEach(property -> row.put(property.name(), header.next(property, file)));
        switch (table.name()) {
          case "vertex" ->
              mesh.vertex(
                  new Vector3(one(row, "x", file), one(row, "y", file), one(row, "z", file)));
          case "face" ->
              faces.add(
                  new Face(
                      Arrays.stream(
                              row.getOrDefault(
                                  "vertex_indices", row.getOrDefault("vertex_index", NONE)))
                          .mapToInt(index -> index == Math.rint(index) ? (int) index : -1)
                          .toArray(),
                      row.containsKey("layer_id") ? (int) one(row, "layer_id", file) : -1));
          case "layer" -> layers.add(text(row.getOrDefault("layer_name", NONE)));
          default -> {
            // Edges, materials and cameras say nothing of the faces.
          }
        }
      }
    }
    for (Face face : faces) {
      added[0]++;
      mesh.polygon(
          face.corners,
          face.layer >= 0 && face.layer < layers.size() ? layers.get(face.layer) : "",
          "");
    }
    return mesh.build(Optional.empty());
  }

  private static double one(Map<String, double[]> row, String property, MeshFile file) {
    if (row.getOrDefault(property, NONE).length != 1) {
      throw file.fault("lacks the number " + property);
    }
    return row.get(property)[0];
  }

  private static String text(double[] characters) {
    byte[] bytes = new byte[characters.length];
    IntStream.range(0, bytes.length).forEach(i -> bytes[i] = (byte) characters[i]);
    return MeshFile.text(bytes, 0, bytes.length);
  }
}
