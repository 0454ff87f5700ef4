package org.echosphere.io.mesh.internal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.Text;
import org.echosphere.api.drawing.Mesh;
import org.echosphere.api.drawing.MeshBuilder;
import org.echosphere.api.drawing.MeshReader;
import org.echosphere.math.Vector3;
import org.osgi.service.component.annotations.Component;

/** STL, as text or binary. */
@Component
public final class StlReader implements MeshReader {
  private static final int HEADER = 80;
  private static final int FACET = 50;

  @Override
  public Descriptor descriptor() {
    return Descriptor.of("stl", "STL", "Triangles, with the names of solids", "");
  }

  @Override
  public List<String> extensions() {
    return List.of("stl");
  }

  @Override
  public Mesh read(Path path, Arguments arguments) {
    MeshFile file = new MeshFile(path);
    MeshBuilder mesh = file.builder();
    if (isText(file)) {
      readText(file, mesh);
    } else {
      readBinary(file, mesh);
    }
    return mesh.build(Optional.empty());
  }

  /** Binary files may start with "solid" too, but their count of facets has a zero byte. */
  private static boolean isText(MeshFile file) {
    ByteBuffer bytes = file.bytes();
    return IntStream.range(0, Math.min(bytes.limit(), HEADER + Integer.BYTES))
        .noneMatch(at -> bytes.get(at) == 0);
  }

  private static void readBinary(MeshFile file, MeshBuilder mesh) {
    ByteBuffer bytes =
        file.binary(HEADER + Integer.BYTES, ByteOrder.LITTLE_ENDIAN).position(HEADER);
    long count = Integer.toUnsignedLong(bytes.getInt());
    if (count != bytes.remaining() / FACET) {
      throw file.fault(
          "announces " + count + " triangles, but has room for " + bytes.remaining() / FACET);
    }
    for (int facet = 0; facet < count; facet++) {
      bytes.position(HEADER + Integer.BYTES + facet * FACET + 3 * Float.BYTES);
      mesh.polygon(
          IntStream.generate(
                  () ->
                      mesh.vertex(
                          new Vector3(bytes.getFloat(), bytes.getFloat(), bytes.getFloat())))
              .limit(3)
              .toArray(),
          "",
          "");
    }
  }

  private static void readText(MeshFile file, MeshBuilder mesh) {
    String solid = "";
    int first = 0;
    boolean open = false;
    for (String word = file.anyWord(); !word.isEmpty(); word = file.anyWord()) {
      switch (word.toLowerCase(Locale.ROOT)) {
        case "solid" -> {
          solid = file.rest();
          open = true;
        }
        case "vertex" -> mesh.vertex(file.point());
        case "endloop" -> {
          mesh.polygon(IntStream.range(first, mesh.vertices()).toArray(), solid, "");
          first = mesh.vertices();
        }
        case "endsolid" -> {
          file.rest();
          open = false;
        }
        case "normal" -> IntStream.range(0, 3).forEach(axis -> file.word());
        case "facet", "outer", "loop", "endfacet" -> open = true;
        case "color" -> file.rest();
        default -> throw file.fault("has " + Text.quote(word) + ", which is no word of STL");
      }
    }
    if (open) {
      throw file.fault("ends before its endsolid");
    }
  }
}
