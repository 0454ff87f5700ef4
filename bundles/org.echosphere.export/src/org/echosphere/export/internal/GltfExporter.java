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
import java.util.stream.DoubleStream;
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
    List<MeshFace> faces = MeshFace.of(report);
    List<List<Vector3>> meshes = faces.stream().map(GltfExporter::triangles).toList();
    ByteBuffer buffer =
        ByteBuffer.allocate(VERTEX_BYTES * meshes.stream().mapToInt(List::size).sum())
            .order(ByteOrder.LITTLE_ENDIAN);
    List<Object> nodes = new ArrayList<>();
    List<Object> namedMeshes = new ArrayList<>();
    List<Object> accessors = new ArrayList<>();
    for (int i = 0; i < faces.size(); i++) {
      MeshFace face = faces.get(i);
      // Assimp fails on extras that are nested.
      Map<Object, Object> extras = object("kind", face.kind().word());
      face.reflectionDb().forEach((centre, level) -> extras.put("reflection_db_" + centre, level));
      nodes.add(object("name", face.name(), "mesh", i, "extras", extras));
      Object primitive = object("attributes", object("POSITION", i), "material", i);
      namedMeshes.add(object("name", face.name(), "primitives", List.of(primitive)));
      accessors.add(append(meshes.get(i), buffer));
    }
    List<Integer> indices = IntStream.range(0, faces.size()).boxed().toList();
    int bytes = buffer.capacity();
    Object view =
        object(
            "buffer", 0, "byteLength", bytes, "byteStride", VERTEX_BYTES, "target", ARRAY_BUFFER);
    String uri =
        "data:application/octet-stream;base64,"
            + Base64.getEncoder().encodeToString(buffer.array());
    Map<Object, Object> document = new LinkedHashMap<>();
    document.put("asset", object("version", "2.0", "generator", "Echosphere"));
    document.put("scene", 0);
    document.put("scenes", List.of(object("name", report.title(), "nodes", indices)));
    document.put("nodes", nodes);
    document.put("meshes", namedMeshes);
    document.put("materials", faces.stream().map(GltfExporter::material).toList());
    document.put("accessors", accessors);
    document.put("bufferViews", List.of(view));
    document.put("buffers", List.of(object("byteLength", bytes, "uri", uri)));
    return (new GsonBuilder().setPrettyPrinting().create().toJson(document) + "\n").getBytes(UTF_8);
  }

  /** Appends a mesh's vertices to the buffer, and returns the accessor that describes them. */
  private static Object append(List<Vector3> mesh, ByteBuffer buffer) {
    Map<Object, Object> accessor = object("bufferView", 0, "byteOffset", buffer.position());
    accessor.putAll(object("componentType", FLOAT, "count", mesh.size(), "type", "VEC3"));
    accessor.putAll(object("min", extreme(mesh, Math::min), "max", extreme(mesh, Math::max)));
    for (Vector3 vertex : mesh) {
      buffer.putFloat((float) vertex.x()).putFloat((float) vertex.y()).putFloat((float) vertex.z());
    }
    return accessor;
  }

  private static Object material(MeshFace face) {
    boolean twoSided = face.kind() == Wall.Kind.OBJECT;
    Object matt = object("metallicFactor", 0);
    return object("name", face.name(), "doubleSided", twoSided, "pbrMetallicRoughness", matt);
  }

  private static List<Vector3> triangles(MeshFace face) {
    return face.pieces().stream()
        .flatMap(
            corners ->
                IntStream.range(2, corners.size())
                    .boxed()
                    .flatMap(
                        i -> Stream.of(corners.getFirst(), corners.get(i - 1), corners.get(i))))
        .toList();
  }

  private static List<Double> extreme(List<Vector3> mesh, DoubleBinaryOperator pick) {
    List<Double> extreme = new ArrayList<>();
    for (int axis : new int[] {0, 1, 2}) {
      DoubleStream values = mesh.stream().mapToDouble(vertex -> (float) vertex.toArray()[axis]);
      extreme.add(values.reduce(pick).orElseThrow());
    }
    return extreme;
  }

  private static Map<Object, Object> object(Object... keysAndValues) {
    Map<Object, Object> members = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      members.put(keysAndValues[i], keysAndValues[i + 1]);
    }
    return members;
  }
}
