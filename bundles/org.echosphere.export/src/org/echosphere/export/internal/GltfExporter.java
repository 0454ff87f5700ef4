package org.echosphere.export.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.GsonBuilder;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.Descriptor;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.report.Exporter;
import org.echosphere.api.report.Report;
import org.echosphere.api.room.Wall;
import org.echosphere.math.Vector3;
import org.osgi.service.component.annotations.Component;

/** The surfaces as glTF 2.0 in one file, with a named node, mesh and material for each. */
@Component
public final class GltfExporter implements Exporter {
  private static final int FLOAT = 5126;
  private static final int ARRAY_BUFFER = 34962;
  private static final int VERTEX_BYTES = 3 * Float.BYTES;

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "gltf",
        "glTF model",
        "The surfaces as named meshes, in metres with y up",
        "Khronos, glTF 2.0");
  }

  @Override
  public Optional<String> refusal(Result result) {
    return MeshFace.refusal(result);
  }

  @Override
  public byte[] export(Report report) {
    List<MeshFace> faces = MeshFace.of(report.result());
    List<List<Vector3>> meshes = faces.stream().map(GltfExporter::triangles).toList();
    ByteBuffer buffer =
        ByteBuffer.allocate(VERTEX_BYTES * meshes.stream().mapToInt(List::size).sum())
            .order(ByteOrder.LITTLE_ENDIAN);
    List<Object> accessors = new ArrayList<>();
    for (List<Vector3> mesh : meshes) {
      accessors.add(
          object(
              "bufferView",
              0,
              "byteOffset",
              buffer.position(),
              "componentType",
              FLOAT,
              "count",
              mesh.size(),
              "type",
              "VEC3",
              "min",
              extreme(mesh, Math::min),
              "max",
              extreme(mesh, Math::max)));
      mesh.forEach(
          vertex ->
              buffer
                  .putFloat((float) vertex.x())
                  .putFloat((float) vertex.y())
                  .putFloat((float) vertex.z()));
    }
    List<Integer> indices = IntStream.range(0, faces.size()).boxed().toList();
    Object document =
        object(
            "asset",
            object("version", "2.0", "generator", "Echosphere"),
            "scene",
            0,
            "scenes",
            List.of(object("name", report.title(), "nodes", indices)),
            "nodes",
            indices.stream()
                .map(
                    i ->
                        object(
                            "name",
                            faces.get(i).name(),
                            "mesh",
                            i,
                            "extras",
                            object("kind", faces.get(i).kind().word())))
                .toList(),
            "meshes",
            indices.stream()
                .map(
                    i ->
                        object(
                            "name",
                            faces.get(i).name(),
                            "primitives",
                            List.of(object("attributes", object("POSITION", i), "material", i))))
                .toList(),
            "materials",
            faces.stream()
                .map(
                    face ->
                        object(
                            "name",
                            face.name(),
                            "doubleSided",
                            face.kind() == Wall.Kind.OBJECT,
                            "pbrMetallicRoughness",
                            object("metallicFactor", 0)))
                .toList(),
            "accessors",
            accessors,
            "bufferViews",
            List.of(
                object(
                    "buffer",
                    0,
                    "byteLength",
                    buffer.capacity(),
                    "byteStride",
                    VERTEX_BYTES,
                    "target",
                    ARRAY_BUFFER)),
            "buffers",
            List.of(
                object(
                    "byteLength",
                    buffer.capacity(),
                    "uri",
                    "data:application/octet-stream;base64,"
                        + Base64.getEncoder().encodeToString(buffer.array()))));
    return (new GsonBuilder().setPrettyPrinting().create().toJson(document) + "\n").getBytes(UTF_8);
  }

  private static List<Vector3> triangles(MeshFace face) {
    List<Vector3> corners = face.corners();
    return IntStream.range(2, corners.size())
        .boxed()
        .flatMap(i -> Stream.of(corners.getFirst(), corners.get(i - 1), corners.get(i)))
        .toList();
  }

  private static List<Double> extreme(List<Vector3> mesh, DoubleBinaryOperator pick) {
    return IntStream.range(0, 3)
        .mapToObj(
            axis ->
                mesh.stream()
                    .mapToDouble(vertex -> (float) vertex.toArray()[axis])
                    .reduce(pick)
                    .orElseThrow())
        .toList();
  }

  private static Map<Object, Object> object(Object... keysAndValues) {
    Map<Object, Object> members = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      members.put(keysAndValues[i], keysAndValues[i + 1]);
    }
    return members;
  }
}
