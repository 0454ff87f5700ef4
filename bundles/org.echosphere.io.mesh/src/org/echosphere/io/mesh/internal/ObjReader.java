package org.echosphere.io.mesh.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.drawing.Mesh;
import org.echosphere.api.drawing.MeshBuilder;
import org.echosphere.api.drawing.MeshReader;
import org.osgi.service.component.annotations.Component;

/** Wavefront OBJ. Materials count only by their names, so their file is never opened. */
@Component
public final class ObjReader implements MeshReader {

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "obj", "OBJ", "Polygons, with the names of groups, objects and materials", "");
  }

  @Override
  public List<String> extensions() {
    return List.of("obj");
  }

  @Override
  public Mesh read(Path path, Arguments arguments) {
    MeshFile file = new MeshFile(path);
    MeshBuilder mesh = file.builder();
    String object = "";
    String group = "";
    String material = "";
    do {
      switch (file.word()) {
        case "v" -> mesh.vertex(file.point());
        case "f" ->
            mesh.polygon(
                corners(file, mesh.vertices()),
                MeshBuilder.isName(group) ? group : object,
                material);
        case "o" -> {
          object = file.rest();
          group = "";
        }
        case "g" -> group = file.rest();
        case "usemtl" -> material = file.rest();
        case "surf" -> throw file.fault("has a free-form surface. Export the room as polygons");
        default -> {
          // Normals, textures, lines and comments say nothing of the faces.
        }
      }
    } while (file.nextLine());
    return mesh.build(Optional.empty());
  }

  /** Indices count from 1, or back from the last vertex. */
  private static int[] corners(MeshFile file, int vertices) {
    return Stream.generate(file::word)
        .takeWhile(word -> !word.isEmpty() && !word.startsWith("#"))
        .mapToDouble(word -> file.number(word.split("/", 2)[0]))
        .mapToInt(
            index ->
                index != Math.rint(index) ? -1 : (int) (index < 0 ? vertices + index : index - 1))
        .toArray();
  }
}
