package org.echosphere.io.mesh.internal;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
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
    String part = "";
    String material = "";
    do {
      switch (file.word()) {
        case "v" -> mesh.vertex(file.point());
        case "f" -> mesh.polygon(corners(file, mesh.vertices()), part, material);
        case "o" -> {
          object = file.rest();
          part = object;
        }
        case "g" -> {
          String group = file.rest();
          part = MeshBuilder.isName(group) ? group : object;
        }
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
    int[] corners = new int[3];
    int count = 0;
    for (String word = file.word(); !word.isEmpty() && !word.startsWith("#"); word = file.word()) {
      int slash = word.indexOf('/');
      double index = file.number(slash < 0 ? word : word.substring(0, slash));
      corners = count < corners.length ? corners : Arrays.copyOf(corners, 2 * count);
      corners[count++] =
          index != Math.rint(index) ? -1 : (int) (index < 0 ? vertices + index : index - 1);
    }
    return Arrays.copyOf(corners, count);
  }
}
