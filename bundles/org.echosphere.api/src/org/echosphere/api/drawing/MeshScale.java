package org.echosphere.api.drawing;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.echosphere.api.Range;
import org.echosphere.math.Vector3;
import org.echosphere.math.geometry.Bounds;

/** The unit and the upward axis of a mesh, which few formats state. */
public record MeshScale(LengthUnit unit, UpAxis up) {
  /**
   * A room is at least this high and wide. The unit is the first of these that leaves it under the
   * second figure in its narrowest way.
   */
  private static final Range NARROWEST_METRES = new Range(1.8, 60);

  private static final Pattern LEVEL =
      Pattern.compile("(?i).*(floor|ceiling|boden|decke|plafond).*");

  /**
   * Parts with such names show the upward axis if they face it this many times as much as the
   * other.
   */
  private static final double CLEARLY = 2;

  /**
   * What makes a mesh a room. Up is what the format says, or the names of floors and ceilings, or
   * the only axis that puts the microphone inside, or else the shorter one.
   *
   * @param microphone in metres and our axes
   */
  public static MeshScale of(
      Mesh mesh, Optional<LengthUnit> unit, Optional<UpAxis> up, Optional<Vector3> microphone) {
    Bounds bounds = mesh.triangles().bounds();
    Vector3 size = bounds.size();
    LengthUnit chosen = unit.orElseGet(() -> unit(Math.min(size.y(), size.z())));
    return new MeshScale(
        chosen,
        up.or(mesh::up)
            .or(() -> byNames(mesh))
            .or(() -> microphone.flatMap(place -> around(place, bounds, chosen)))
            .orElse(size.y() < size.z() ? UpAxis.Y : UpAxis.Z));
  }

  /** Feet are never guessed, since a room in feet is also one in metres. */
  private static LengthUnit unit(double narrowest) {
    return Stream.of(LengthUnit.M, LengthUnit.MM, LengthUnit.CM, LengthUnit.IN)
        .filter(unit -> NARROWEST_METRES.contains(narrowest * unit.metres()))
        .findFirst()
        .orElse(LengthUnit.M);
  }

  private static Optional<UpAxis> byNames(Mesh mesh) {
    List<Boolean> level = mesh.parts().stream().map(name -> LEVEL.matcher(name).matches()).toList();
    double y = 0;
    double z = 0;
    for (int triangle = 0; triangle < mesh.triangles().size(); triangle++) {
      if (level.get(mesh.triangles().parts()[triangle])) {
        y += Math.abs(mesh.triangles().areaVector(triangle).y());
        z += Math.abs(mesh.triangles().areaVector(triangle).z());
      }
    }
    return y > CLEARLY * z
        ? Optional.of(UpAxis.Y)
        : z > CLEARLY * y ? Optional.of(UpAxis.Z) : Optional.empty();
  }

  private static Optional<UpAxis> around(Vector3 place, Bounds bounds, LengthUnit unit) {
    List<UpAxis> fitting =
        Arrays.stream(UpAxis.values())
            .filter(up -> new MeshScale(unit, up).apply(bounds).contains(place, 0))
            .toList();
    return fitting.size() == 1 ? Optional.of(fitting.getFirst()) : Optional.empty();
  }

  /** A point of the file in metres and our axes. */
  public Vector3 apply(Vector3 point) {
    return up.upright(point).times(unit.metres());
  }

  /** The same for a box. */
  public Bounds apply(Bounds bounds) {
    return Bounds.EMPTY.with(apply(bounds.low())).with(apply(bounds.high()));
  }
}
