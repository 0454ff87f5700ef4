package org.echosphere.room.internal;

import static org.echosphere.api.Text.format;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.Parameter;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.room.Geometry;
import org.echosphere.api.room.Wall;
import org.echosphere.api.room.WallFinder;
import org.echosphere.math.Direction;
import org.echosphere.math.Rotation;
import org.echosphere.math.Vector3;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;

/**
 * Walls from first-order reflections: a wall bisects the loudspeaker and its image. Reflections are
 * taken in order of arrival. One makes a wall if the known walls do not explain it, if it bounces
 * inside them, and if its DOR, where known, points at the bounce.
 */
@Component
public final class MirrorWalls implements WallFinder {
  /** A direct sound later than this distance implies is taken for latency. */
  private static final double FURTHEST_METRES = 30;

  private static final double NEAREST_METRES = 0.3;

  /** The direct sound is the first path within this much of the strongest. */
  private static final double DIRECT_WITHIN_DB = 15;

  /** No plane amplifies. The margin is for a loudspeaker that faces away from the microphone. */
  private static final double STRONGEST_DB = 9;

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "mirror",
        "Mirror images",
        "Each wall bisects the loudspeaker and a first-order image",
        "",
        Parameter.number(
                "tolerance",
                "°",
                0.5,
                30,
                "How far a reflection may depart from what the walls predict")
            .orElse(6),
        Parameter.number(
                "weakest", "dB", -60, 0, "The weakest reflection coefficient that counts as a wall")
            .orElse(-12));
  }

  @Override
  public Room find(
      List<Reflection> reflections,
      @Nullable Distance given,
      double speedOfSound,
      Arguments arguments) {
    Reflection direct =
        reflections.stream()
            .filter(path -> path.levelDb() > -DIRECT_WITHIN_DB)
            .findFirst()
            .orElse(null);
    if (direct == null) {
      return new Room(null, reflections, List.of());
    }
    List<Reflection> later =
        reflections.stream().filter(path -> path.delayMs() > direct.delayMs() + 0.2).toList();
    List<String> warnings = new ArrayList<>();
    Distance distance = distance(direct, later, given, speedOfSound, warnings);
    if (distance == null) {
      return new Room(null, reflections, warnings);
    }
    Function<Reflection, Routes.Ray> rays = rays(direct, distance.metres(), speedOfSound, warnings);
    double tolerance = arguments.number("tolerance");
    Geometry geometry =
        new Geometry(direct.doa().times(distance.metres()), distance.from(), List.of());
    Map<Routes.Ray, List<Integer>> explained =
        new LinkedHashMap<>(Map.of(rays.apply(direct), List.of()));
    for (Reflection path : later.stream().filter(path -> isSharp(path, 2 * tolerance)).toList()) {
      Routes.Ray ray = rays.apply(path);
      // Twice the tolerance, so that a poorly measured higher-order path does not become a wall.
      Optional<List<Integer>> known = new Routes(geometry).explain(ray, 2 * tolerance);
      known.ifPresent(met -> explained.put(ray, met));
      double coefficientDb =
          path.levelDb() - direct.levelDb() + 20 * Math.log10(ray.length() / distance.metres());
      if (known.isPresent()
          || coefficientDb < arguments.number("weakest")
          || coefficientDb > STRONGEST_DB) {
        continue;
      }
      Geometry extended = withWall(geometry, ray, tolerance);
      if (extended.walls().size() > geometry.walls().size()) {
        explained.put(ray, List.of(geometry.walls().size()));
      }
      geometry = extended;
    }
    Routes rough = new Routes(geometry);
    explained
        .entrySet()
        .removeIf(
            entry ->
                entry.getValue().size() > 1 && rough.explain(entry.getKey(), tolerance).isEmpty());
    Routes routes =
        new Routes(geometry.walls().isEmpty() ? geometry : WallFit.refine(geometry, explained));
    return new Room(
        routes.geometry(),
        reflections.stream()
            .map(
                path ->
                    path.equals(direct)
                        ? path.via(List.of())
                        : later.contains(path)
                            ? routes
                                .explain(rays.apply(path), tolerance)
                                .filter(met -> !met.isEmpty())
                                .map(path::via)
                                .orElse(path)
                            : path)
            .toList(),
        warnings);
  }

  private static boolean isSharp(Reflection path, double toleranceDeg) {
    Reflection.Uncertainty uncertainty = path.uncertainty();
    return uncertainty == null || uncertainty.doaDeg() < toleranceDeg;
  }

  private static Geometry withWall(Geometry geometry, Routes.Ray ray, double tolerance) {
    Vector3 source = geometry.source();
    Direction normal = ray.image().minus(source).direction();
    Direction dor = ray.dor();
    Wall wall = new Wall(normal, ray.image().plus(source).times(0.5).dot(normal.vector()));
    Vector3 bounce = wall.crossing(Vector3.ZERO, ray.image());
    // A plane parallel to a known wall, on the same side, would be hidden by it or hide it.
    boolean possible =
        (dor == null || dor.angleDeg(wall.mirror(ray.doa().opposite())) < tolerance)
            && geometry.walls().stream()
                .allMatch(
                    known ->
                        known.beyond(bounce) < 0.02 * ray.length()
                            && known.normal().angleDeg(normal) > 2 * tolerance)
            && IntStream.range(0, geometry.walls().size())
                .allMatch(
                    known ->
                        wall.beyond(geometry.route(List.of(known)).get(1)) < 0.02 * ray.length());
    return possible
        ? new Geometry(
            source,
            geometry.distanceFrom(),
            Stream.concat(geometry.walls().stream(), Stream.of(wall)).toList())
        : geometry;
  }

  /**
   * The direct sound leaves and arrives along one line, which shows how the loudspeaker is turned
   * about the vertical.
   */
  private static Function<Reflection, Routes.Ray> rays(
      Reflection direct, double distance, double speedOfSound, List<String> warnings) {
    Direction expected = direct.doa().opposite();
    Direction leaving = Objects.requireNonNullElse(direct.dor(), expected);
    double yaw =
        leaving.angleDeg(expected) > 4
            ? Math.IEEEremainder(expected.azimuthDeg() - leaving.azimuthDeg(), 360)
            : 0;
    Rotation turn = Rotation.fromYawPitchRoll(yaw, 0, 0);
    boolean usable = turn.apply(leaving).angleDeg(expected) < 8;
    if (yaw != 0) {
      warnings.add(
          usable
              ? format(
                  "The direct sound shows the loudspeaker turned by %.0f° against the microphone."
                      + " The walls allow for it; the DORs are in the loudspeaker's axes.",
                  yaw)
              : "The first path's DOR does not point at the microphone, so the walls rest on the"
                  + " DOAs alone. Check the arrays' rotations.");
    }
    return path -> {
      Direction dor = path.dor();
      return new Routes.Ray(
          distance + (path.delayMs() - direct.delayMs()) * speedOfSound / 1000,
          path.doa(),
          dor == null || !usable ? null : turn.apply(dor));
    };
  }

  private static @Nullable Distance distance(
      Reflection direct,
      List<Reflection> later,
      @Nullable Distance given,
      double speedOfSound,
      List<String> warnings) {
    Distance stated =
        given != null
            ? given
            : new Distance(direct.delayMs() * speedOfSound / 1000, "direct-delay");
    OptionalDouble triangulated = Triangulation.distance(direct, later, speedOfSound);
    if (triangulated.isPresent()
        && Math.abs(stated.metres() / triangulated.getAsDouble() - 1) > 0.08) {
      boolean replace = !stated.from().equals("option");
      warnings.add(
          format(
              "The reflections put the loudspeaker %.2f m away, but %s says %.2f m.%s",
              triangulated.getAsDouble(),
              given == null
                  ? "the direct sound's delay, which includes any latency,"
                  : "the " + stated.from(),
              stated.metres(),
              replace ? " The walls use the first; give --distance to overrule it." : ""));
      return replace ? new Distance(triangulated.getAsDouble(), "triangulation") : stated;
    }
    if (given == null && (stated.metres() > FURTHEST_METRES || stated.metres() < NEAREST_METRES)) {
      warnings.add(
          format(
              "The direct sound's delay of %.2f ms cannot be its travel time, so no walls are"
                  + " placed. Give --distance.",
              direct.delayMs()));
      return null;
    }
    if (given == null && triangulated.isEmpty() && !later.isEmpty()) {
      warnings.add(
          format(
              "The walls take the loudspeaker as %.2f m away, from the direct sound's delay. If the"
                  + " file has latency or was trimmed, give --distance.",
              stated.metres()));
    }
    return stated;
  }
}
