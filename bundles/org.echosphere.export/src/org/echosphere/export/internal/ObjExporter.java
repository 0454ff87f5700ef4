package org.echosphere.export.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.echosphere.api.Text.format;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.echosphere.api.Descriptor;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.report.Exporter;
import org.echosphere.api.report.Report;
import org.echosphere.math.Vector3;
import org.osgi.service.component.annotations.Component;

/** The surfaces as Wavefront OBJ, with one named group for each. */
@Component
public final class ObjExporter implements Exporter {
  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "obj", "OBJ model", "The surfaces as named faces, in metres with y up", "");
  }

  @Override
  public Optional<String> refusal(Result result) {
    return MeshFace.refusal(result);
  }

  @Override
  public byte[] export(Report report) {
    List<MeshFace> faces = MeshFace.of(report);
    List<Vector3> vertices =
        faces.stream()
            .flatMap(face -> face.pieces().stream())
            .flatMap(List::stream)
            .distinct()
            .toList();
    StringBuilder text =
        new StringBuilder(
            "# Echosphere room. Metres; x front, y up, z right. Faces look into the room.\n"
                + "o room\n");
    vertices.forEach(
        vertex ->
            text.append(format("v %.5f %.5f %.5f", vertex.x(), vertex.y(), vertex.z()))
                .append('\n'));
    Set<String> taken = new HashSet<>();
    for (MeshFace face : faces) {
      // A name ends at a space, # starts a comment, and a backslash joins lines.
      String name = face.name().replaceAll("[^\\p{L}\\p{M}\\p{N}.-]+", "_");
      while (!taken.add(name)) {
        name = name.concat("_");
      }
      text.append("g ").append(name).append("\nusemtl ").append(name).append('\n');
      face.reflectionDb()
          .forEach(
              (centre, level) ->
                  text.append(format("# reflection at %d Hz: %.1f dB", centre, level))
                      .append('\n'));
      for (List<Vector3> piece : face.pieces()) {
        text.append(
            piece.stream()
                .map(corner -> " " + (vertices.indexOf(corner) + 1))
                .collect(Collectors.joining("", "f", "\n")));
      }
    }
    return text.toString().getBytes(UTF_8);
  }
}
