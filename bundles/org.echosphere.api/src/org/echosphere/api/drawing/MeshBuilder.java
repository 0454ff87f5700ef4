package org.echosphere.api.drawing;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.InputException;
import org.echosphere.api.Limits;
import org.echosphere.math.Vector3;
import org.echosphere.math.geometry.EarClipping;
import org.echosphere.math.geometry.TriangleMesh;

/**
 * Collects the vertices and polygons of a file, and refuses what is broken or past the {@link
 * Limits}.
 */
public final class MeshBuilder {
  /** What programs call a part that nobody has named. */
  private static final Pattern UNNAMED =
      Pattern.compile(
          "(?i)\\(?(object|mesh|group|node|cube|plane|solid|model|default|layer|material|none|null)?\\)?[\\s._\\d-]*");

  private static final double BYTES_PER_TRIANGLE = 300;

  private final String name;
  private final Supplier<String> place;
  private final IntStream.Builder corners = IntStream.builder();
  private final IntStream.Builder parts = IntStream.builder();
  private final Map<Part, Integer> numbers = new LinkedHashMap<>();
  private double[] coordinates = new double[0];
  private int vertices;
  private int triangles;

  private record Part(String object, String material) {}

  /**
   * An empty mesh.
   *
   * @param name the file's
   * @param place where the reader stands, as the start of a message: "room.obj, line 7"
   */
  public MeshBuilder(String name, Supplier<String> place) {
    this.name = name;
    this.place = place;
  }

  /** How many vertices there are so far. */
  public int vertices() {
    return vertices;
  }

  /** Adds a vertex, and returns its index. */
  public int vertex(Vector3 point) {
    if (!Double.isFinite(point.dot(point))) {
      throw new InputException(place.get() + " has a coordinate that is no finite number.");
    }
    if (3 * vertices == coordinates.length) {
      Limits.checkMemory(name, 3.0 * Double.BYTES * coordinates.length, "Simplify the mesh");
      coordinates = Arrays.copyOf(coordinates, 2 * coordinates.length + 48);
    }
    Limits.check(name, vertices + 1, 3L * Limits.TRIANGLES, "or more vertices");
    System.arraycopy(point.toArray(), 0, coordinates, 3 * vertices, 3);
    return vertices++;
  }

  /**
   * Adds a polygon, which may be concave. One of under three corners is passed over.
   *
   * @param indices of vertices that have been added, from 0
   * @param object the name of its object, group or layer; or empty
   * @param material the name of its material, or empty
   */
  public void polygon(int[] indices, String object, String material) {
    if (indices.length > Limits.POLYGON_CORNERS) {
      Limits.check(place.get(), indices.length, Limits.POLYGON_CORNERS, "corners in one polygon");
    }
    for (int index : indices) {
      if (index < 0 || index >= vertices) {
        throw new InputException(
            place.get() + " names a vertex that is not among the " + vertices + " before it.");
      }
    }
    int[] cut =
        indices.length == 3
            ? new int[] {0, 1, 2}
            : EarClipping.triangles(
                Arrays.stream(indices)
                    .mapToObj(
                        index ->
                            Vector3.of(Arrays.copyOfRange(coordinates, 3 * index, 3 * index + 3)))
                    .toList());
    int part = numbers.computeIfAbsent(new Part(object, material), any -> numbers.size());
    for (int at = 0; at < cut.length; at += 3) {
      corners.add(indices[cut[at]]).add(indices[cut[at + 1]]).add(indices[cut[at + 2]]);
      parts.add(part);
    }
    triangles += cut.length / 3;
    Limits.check(name, triangles, Limits.TRIANGLES, "or more triangles");
  }

  /** The mesh, with the axis that points up if the format says. */
  public Mesh build(Optional<UpAxis> up) {
    if (triangles == 0) {
      throw new InputException(
          name + " holds no faces. Export the room as a mesh, and not as lines or points.");
    }
    Limits.checkMemory(name, BYTES_PER_TRIANGLE * triangles, "Simplify the mesh");
    List<String> names = names();
    Map<String, Integer> distinct = new LinkedHashMap<>();
    int[] merged =
        names.stream()
            .mapToInt(one -> distinct.computeIfAbsent(one, any -> distinct.size()))
            .toArray();
    return new Mesh(
        name,
        new TriangleMesh(
            Arrays.copyOf(coordinates, 3 * vertices),
            corners.build().toArray(),
            parts.build().map(part -> merged[part]).toArray()),
        List.copyOf(distinct.keySet()),
        up);
  }

  /**
   * A part goes by its object, and by its material as far as that tells the object's parts apart.
   */
  private List<String> names() {
    List<Part> named =
        numbers.keySet().stream()
            .map(part -> new Part(telling(part.object), telling(part.material)))
            .toList();
    Map<String, Set<String>> materials =
        named.stream()
            .collect(
                Collectors.groupingBy(
                    Part::object, Collectors.mapping(Part::material, Collectors.toSet())));
    return named.stream()
        .map(
            part ->
                Stream.of(
                        materials.size() > 1 ? part.object : "",
                        materials.get(part.object).size() > 1 ? part.material : "")
                    .filter(word -> !word.isEmpty())
                    .collect(Collectors.joining(", ")))
        .toList();
  }

  /** Whether a text is a name that somebody gave, and not one like "Mesh.001". */
  public static boolean isName(String written) {
    return !telling(written).isEmpty();
  }

  private static String telling(String written) {
    String plain = written.replaceAll("\\p{Cc}+", " ").strip();
    return UNNAMED.matcher(plain).matches() ? "" : plain;
  }
}
