package org.echosphere.figures;

import static org.echosphere.api.Text.format;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.echosphere.api.Octaves;
import org.echosphere.api.Text;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.engine.Stand;
import org.echosphere.api.room.Geometry;
import org.echosphere.api.room.Reflectance;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.api.room.RoomParameter;
import org.echosphere.api.room.RoomParameters;
import org.echosphere.api.room.RoomResult;
import org.echosphere.api.room.Wall;
import org.echosphere.math.Vector3;
import org.jspecify.annotations.Nullable;

/** What has changed from one measurement to another, as after a treatment. */
public final class Differences {
  /** Two paths are one if they arrive this alike, after the direct sound. */
  private static final double SAME_MS = 0.4;

  private static final double SAME_DEG = 10;

  /** Weaker paths come and go by chance. */
  private static final double LISTED_DB = -20;

  private static final double SAME_METRES = 0.35;

  private Differences() {}

  /** One measurement's results, and where its microphone stood. */
  public record Side(Result result, @Nullable RoomParameters parameters, Stand stand) {
    /** The surface that lies where one in the room's axes does. */
    private Optional<Wall> find(Wall placed) {
      return walls().stream().filter(wall -> isSame(stand.inRoom(wall), placed)).findFirst();
    }

    private Vector3 place() {
      return Objects.requireNonNullElse(stand.microphone(), Vector3.ZERO);
    }

    private List<Wall> walls() {
      return result instanceof RoomResult room ? room.walls() : List.of();
    }
  }

  /**
   * Rows for people, under a header: the paths' levels, the surfaces' reflection, and the room
   * parameters.
   */
  public static List<List<String>> of(Side earlier, Side later) {
    Result before = earlier.result;
    Result after = later.result;
    RoomParameters beforeParameters = earlier.parameters;
    RoomParameters afterParameters = later.parameters;
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("What", "Before", "After", "Change")));
    if (moved(before, after) || earlier.place().minus(later.place()).length() > SAME_METRES) {
      rows.add(List.of("Paths", "–", "–", "not compared: another position"));
    } else {
      addPaths(rows, before, after);
    }
    earlier
        .walls()
        .forEach(
            wall ->
                addSurface(rows, wall, Optional.of(wall), later.find(earlier.stand.inRoom(wall))));
    later.walls().stream()
        .filter(wall -> earlier.find(later.stand.inRoom(wall)).isEmpty())
        .forEach(wall -> addSurface(rows, wall, Optional.empty(), Optional.of(wall)));
    if (beforeParameters != null && afterParameters != null) {
      for (RoomParameter.Quantity quantity : afterParameters.quantities()) {
        afterParameters
            .centresHz()
            .forEach(
                centre ->
                    add(
                        rows,
                        quantity.label() + " at " + centre + " Hz",
                        beforeParameters.mean(quantity.key(), centre),
                        afterParameters.mean(quantity.key(), centre),
                        quantity.decimals(),
                        ""));
      }
    }
    return List.copyOf(rows);
  }

  /** From another place every path is a new one, which says nothing of a treatment. */
  private static boolean moved(Result before, Result after) {
    return before
            .direct()
            .flatMap(one -> after.direct().map(other -> one.doa().angleDeg(other.doa()) > SAME_DEG))
            .orElse(false)
        || before instanceof ReflectionMap one
            && after instanceof ReflectionMap other
            && source(one)
                .flatMap(a -> source(other).map(b -> a.minus(b).length() > SAME_METRES))
                .orElse(false);
  }

  private static Optional<Vector3> source(ReflectionMap map) {
    return Optional.ofNullable(map.geometry()).map(Geometry::source);
  }

  /** The paths with delays and levels after the direct sound, strongest first. */
  private static List<Reflection> relative(Result result) {
    return result.direct().stream()
        .flatMap(
            direct ->
                result.reflections().stream()
                    .filter(path -> !path.equals(direct))
                    .map(
                        path ->
                            new Reflection(
                                path.delayMs() - direct.delayMs(),
                                path.levelDb() - direct.levelDb(),
                                path.doa(),
                                path.dor(),
                                path.uncertainty(),
                                path.walls(),
                                path.details())))
        .sorted(Comparator.comparingDouble(path -> -path.levelDb()))
        .toList();
  }

  private static void addPaths(List<List<String>> rows, Result before, Result after) {
    List<Reflection> unmatched = new ArrayList<>(relative(after));
    Predicate<Reflection> listed = path -> path.isClaimed() && path.levelDb() > LISTED_DB;
    for (Reflection path : relative(before)) {
      Optional<Reflection> same =
          unmatched.stream()
              .filter(
                  other ->
                      Math.abs(other.delayMs() - path.delayMs()) < SAME_MS
                          && other.doa().angleDeg(path.doa()) < SAME_DEG)
              .min(
                  Comparator.comparingDouble(
                      other ->
                          Math.abs(other.delayMs() - path.delayMs()) / SAME_MS
                              + other.doa().angleDeg(path.doa()) / SAME_DEG));
      same.ifPresent(unmatched::remove);
      if (listed.test(path) || same.filter(listed).isPresent()) {
        add(
            rows,
            label(before, path),
            Optional.of(path.levelDb()),
            same.map(Reflection::levelDb),
            1,
            doubt(
                Optional.ofNullable(path.uncertainty()).map(Reflection.Uncertainty::levelDb),
                same.map(Reflection::uncertainty).map(Reflection.Uncertainty::levelDb)));
      }
    }
    unmatched.stream()
        .filter(listed)
        .forEach(
            path ->
                add(
                    rows,
                    label(after, path),
                    Optional.empty(),
                    Optional.of(path.levelDb()),
                    1,
                    ""));
  }

  private static String label(Result result, Reflection path) {
    String route =
        result instanceof RoomResult room && path.walls() != null ? room.routeOf(path) : "";
    return format(
        "Path at +%.1f ms (dB): %s",
        path.delayMs(),
        route.isEmpty()
            ? format("from %.0f°, %.0f°", path.doa().azimuthDeg(), path.doa().elevationDeg())
            : route);
  }

  private static boolean isSame(Wall one, Wall other) {
    return one.normal().angleDeg(other.normal()) < SAME_DEG
        && Math.abs(one.distanceMetres() - other.distanceMetres()) < SAME_METRES;
  }

  private static void addSurface(
      List<List<String>> rows, Wall named, Optional<Wall> before, Optional<Wall> after) {
    Optional<Reflectance> one = before.flatMap(Wall::reflectance);
    Optional<Reflectance> other = after.flatMap(Wall::reflectance);
    for (int centre :
        Stream.concat(one.stream(), other.stream())
            .flatMap(known -> known.centresHz().stream())
            .distinct()
            .sorted()
            .toList()) {
      Function<Octaves, @Nullable Double> at = octaves -> octaves.levelsDb().get(centre);
      add(
          rows,
          named.name().orElse("Surface") + " at " + centre + " Hz (dB)",
          one.map(Reflectance::levels).map(at),
          other.map(Reflectance::levels).map(at),
          1,
          doubt(
              one.map(Reflectance::intervals).map(at), other.map(Reflectance::intervals).map(at)));
    }
  }

  /**
   * The interval of a difference, if both sides have one. Their errors are taken as independent.
   */
  private static String doubt(Optional<Double> one, Optional<Double> other) {
    return one.flatMap(a -> other.map(b -> " ±" + Text.fixed(Math.max(0.1, Math.hypot(a, b)), 1)))
        .orElse("");
  }

  private static void add(
      List<List<String>> rows,
      String what,
      Optional<Double> before,
      Optional<Double> after,
      int decimals,
      String doubt) {
    Function<Optional<Double>, String> cell =
        value -> value.map(known -> Text.fixed(known, decimals)).orElse("–");
    if (before.isPresent() || after.isPresent()) {
      rows.add(
          List.of(
              what,
              cell.apply(before),
              cell.apply(after),
              before.isEmpty()
                  ? "only after"
                  : after.isEmpty()
                      ? "only before"
                      : Text.fixed(after.get() - before.get(), decimals)
                              .replaceFirst("^(?=[0-9.]*[1-9])", "+")
                          + doubt));
    }
  }
}
