package org.echosphere.io.mesh.internal;

import com.google.gson.JsonElement;
import com.google.gson.JsonPrimitive;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.Text;
import org.echosphere.api.drawing.Mesh;
import org.echosphere.api.drawing.MeshBuilder;
import org.echosphere.api.drawing.MeshReader;
import org.echosphere.api.drawing.UpAxis;
import org.echosphere.math.Vector3;
import org.osgi.service.component.annotations.Component;

/** glTF 2.0 and its binary form GLB. */
@Component
public final class GltfReader implements MeshReader {
  private static final int TRIANGLES = 4;

  /** The mode between these two is a strip. */
  private static final int FAN = 6;

  /** The extensions that move the triangles to where they cannot be read. */
  private static final Pattern PACKED = Pattern.compile("(?i).*(draco|meshopt|instancing).*");

  /**
   * A node, with the name and the matrix that it gets from those above it. The matrix has four
   * columns of four.
   */
  private record Placed(int node, String name, double[] matrix) {}

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "gltf", "glTF", "The triangles of a scene, with the names of nodes and materials", "");
  }

  @Override
  public List<String> extensions() {
    return List.of("gltf", "glb");
  }

  @Override
  public Mesh read(Path path, Arguments arguments) {
    GltfBuffers buffers = new GltfBuffers(path);
    GltfNode root = buffers.root();
    if (!root.child("asset").text("version").startsWith("2")) {
      throw root.fault("is no glTF of version 2");
    }
    for (JsonElement needed : root.list("extensionsRequired")) {
      if (needed instanceof JsonPrimitive name && PACKED.matcher(name.getAsString()).matches()) {
        throw root.fault(
            "needs the extension "
                + Text.quote(name.getAsString())
                + ". Export it without compression or instances");
      }
    }
    MeshBuilder mesh = new MeshBuilder(root.place(), root::place);
    Queue<Placed> open = new ArrayDeque<>();
    root.item("scenes", root.count("scene", 0))
        .counts("nodes")
        .forEach(node -> open.add(new Placed(node, "", identity())));
    Set<Integer> seen = new HashSet<>();
    while (!open.isEmpty()) {
      Placed above = open.remove();
      GltfNode node = root.item("nodes", above.node);
      if (!seen.add(above.node)) {
        throw node.fault("has two parents, or is its own");
      }
      Placed placed =
          new Placed(
              above.node,
              MeshBuilder.isName(node.text("name")) ? node.text("name") : above.name,
              product(above.matrix, matrix(node)));
      node.counts("children")
          .forEach(child -> open.add(new Placed(child, placed.name, placed.matrix)));
      if (node.has("mesh")) {
        GltfNode shape = root.item("meshes", node.count("mesh"));
        for (int i = 0; i < shape.list("primitives").size(); i++) {
          add(
              shape.item("primitives", i),
              MeshBuilder.isName(node.text("name")) || !MeshBuilder.isName(shape.text("name"))
                  ? placed
                  : new Placed(placed.node, shape.text("name"), placed.matrix),
              buffers,
              mesh);
        }
      }
    }
    return mesh.build(Optional.of(UpAxis.Y));
  }

  private static void add(
      GltfNode primitive, Placed placed, GltfBuffers buffers, MeshBuilder mesh) {
    int mode = primitive.count("mode", TRIANGLES);
    if (mode < TRIANGLES || mode > FAN) {
      return;
    }
    double[] xyz = buffers.numbers(primitive.child("attributes").count("POSITION"), 3);
    int first = mesh.vertices();
    for (int at = 0; at < xyz.length; at += 3) {
      mesh.vertex(
          Vector3.of(product(placed.matrix, new double[] {xyz[at], xyz[at + 1], xyz[at + 2], 1})));
    }
    int[] indices =
        primitive.has("indices")
            ? Arrays.stream(buffers.numbers(primitive.count("indices"), 1))
                .mapToInt(index -> index >= 0 ? (int) (first + index) : -1)
                .toArray()
            : IntStream.range(first, mesh.vertices()).toArray();
    String material =
        primitive.has("material")
            ? buffers.root().item("materials", primitive.count("material")).text("name")
            : "";
    for (int at = 0; at + 2 < indices.length; at += mode == TRIANGLES ? 3 : 1) {
      mesh.polygon(
          new int[] {indices[mode == FAN ? 0 : at], indices[at + 1], indices[at + 2]},
          placed.name,
          material);
    }
  }

  private static double[] identity() {
    return IntStream.range(0, 16).mapToDouble(k -> k % 5 == 0 ? 1 : 0).toArray();
  }

  /** A node's own matrix: as it is given, or its scale, its turn by a quaternion, and its shift. */
  private static double[] matrix(GltfNode node) {
    double[] matrix = node.numbers("matrix", identity());
    if (node.has("matrix")) {
      return matrix;
    }
    double[] quaternion = node.numbers("rotation", 0, 0, 0, 1);
    double[] scale = node.numbers("scale", 1, 1, 1);
    Vector3 axis = Vector3.of(quaternion);
    for (int column = 0; column < 3; column++) {
      Vector3 unit = Vector3.of(Arrays.copyOfRange(matrix, 4 * column, 4 * column + 3));
      Vector3 twice = axis.cross(unit).times(2);
      System.arraycopy(
          unit.plus(twice.times(quaternion[3]))
              .plus(axis.cross(twice))
              .times(scale[column])
              .toArray(),
          0,
          matrix,
          4 * column,
          3);
    }
    System.arraycopy(node.numbers("translation", 0, 0, 0), 0, matrix, 12, 3);
    return matrix;
  }

  private static double[] product(double[] matrix, double[] columns) {
    double[] product = new double[columns.length];
    for (int k = 0; k < product.length; k++) {
      for (int i = 0; i < 4; i++) {
        product[k] += matrix[4 * i + k % 4] * columns[k - k % 4 + i];
      }
    }
    return product;
  }
}
