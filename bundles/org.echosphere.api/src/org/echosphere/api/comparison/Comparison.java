package org.echosphere.api.comparison;

import static org.echosphere.api.Text.format;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.echosphere.api.Octaves;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.engine.Stand;
import org.echosphere.api.room.Geometry;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.api.room.RoomParameter;
import org.echosphere.api.room.RoomParameters;
import org.echosphere.api.room.RoomResult;
import org.echosphere.api.room.Wall;
import org.echosphere.api.table.Cell;
import org.echosphere.api.table.Column;
import org.echosphere.api.table.DataTable;
import org.echosphere.math.Direction;
import org.echosphere.math.Vector3;
import org.jspecify.annotations.Nullable;

/**
 * The changes from one measurement to another: the paths' levels, the surfaces' reflection, and the
 * room parameters.
 *
 * @param samePosition if not, the paths are not compared: from another place each is a new one
 */
public record Comparison(boolean samePosition, List<Change> changes) {
  /** Two paths are one if they arrive this alike, after the direct sound. */
  private static final double SAME_MS = 0.4;

  private static final double SAME_DEG = 10;

  /** Weaker paths come and go by chance. */
  static final double LISTED_DB = -20;

  private static final double SAME_METRES = 0.35;

  /** One measurement's results, and where its microphone stood. */
  public record Side(Result result, @Nullable RoomParameters parameters, Stand stand) {
    /** The surface that lies where one in the room's axes does. */
    private Optional<Wall> find(Wall placed) {
      return walls().stream()
          .filter(
              wall ->
                  stand.inRoom(wall).normal().angleDeg(placed.normal()) < SAME_DEG
                      && Math.abs(stand.inRoom(wall).distanceMetres() - placed.distanceMetres())
                          < SAME_METRES)
          .findFirst();
    }

    private Vector3 place() {
      return Objects.requireNonNullElse(stand.microphone(), Vector3.ZERO);
    }

    private Optional<Vector3> source() {
      return Optional.ofNullable(result instanceof ReflectionMap map ? map.geometry() : null)
          .map(Geometry::source);
    }

    private List<Wall> walls() {
      return result instanceof RoomResult room ? room.walls() : List.of();
    }

    /** The paths with delays and levels after the direct sound, strongest first. */
    private List<Reflection> paths() {
      return result.direct().stream()
          .flatMap(
              direct ->
                  result.reflections().stream()
                      .filter(path -> !path.equals(direct))
                      .map(path -> path.relativeTo(direct.delayMs(), direct.levelDb())))
          .sorted(Comparator.comparingDouble(path -> -path.levelDb()))
          .toList();
    }

    /** How long after the direct sound the map ends. */
    private double reachMs() {
      return result.settings().get(Keys.UNTIL).orElse(Double.POSITIVE_INFINITY)
          - result.direct().map(Reflection::delayMs).orElse(0.0);
    }

    private String label(Reflection path) {
      String route =
          result instanceof RoomResult room && path.walls() != null
              ? room.routeOf(path)
              : format("from %.0f°, %.0f°", path.doa().azimuthDeg(), path.doa().elevationDeg());
      return format("Path at +%.1f ms (dB): %s", path.delayMs(), route);
    }
  }

  /** Copies the list. */
  public Comparison {
    changes = List.copyOf(changes);
  }

  /** Compares two measurements. */
  public static Comparison of(Side before, Side after) {
    Optional<Direction> from = before.result.direct().map(Reflection::doa);
    Optional<Direction> to = after.result.direct().map(Reflection::doa);
    Optional<Vector3> moved = before.source().flatMap(one -> after.source().map(one::minus));
    boolean same =
        before.place().minus(after.place()).length() <= SAME_METRES
            && from.flatMap(one -> to.map(one::angleDeg)).orElse(0.0) <= SAME_DEG
            && moved.map(Vector3::length).orElse(0.0) <= SAME_METRES;
    List<Change> changes = same ? paths(before, after) : new ArrayList<>();
    for (Wall wall : before.walls()) {
      changes.addAll(surface(Optional.of(wall), after.find(before.stand.inRoom(wall))));
    }
    for (Wall wall : after.walls()) {
      if (before.find(after.stand.inRoom(wall)).isEmpty()) {
        changes.addAll(surface(Optional.empty(), Optional.of(wall)));
      }
    }
    if (before.parameters != null && after.parameters != null) {
      for (RoomParameter.Quantity quantity : after.parameters.quantities()) {
        for (int hz : after.parameters.centresHz()) {
          changes.add(Change.of(quantity, hz, before.parameters, after.parameters));
        }
      }
    }
    changes.removeIf(change -> change.before().isEmpty() && change.after().isEmpty());
    return new Comparison(same, changes);
  }

  private static List<Change> paths(Side before, Side after) {
    List<Change> changes = new ArrayList<>();
    List<Reflection> unmatched = new ArrayList<>(after.paths());
    double endMs = Math.min(before.reachMs(), after.reachMs()) - SAME_MS;
    Predicate<Reflection> listed =
        path -> path.isClaimed() && path.levelDb() > LISTED_DB && path.delayMs() < endMs;
    for (Reflection path : before.paths()) {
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
        changes.add(path(before.label(path), Optional.of(path), same));
      }
    }
    unmatched.stream()
        .filter(listed)
        .forEach(path -> changes.add(path(after.label(path), Optional.empty(), Optional.of(path))));
    return changes;
  }

  private static Change path(
      String label, Optional<Reflection> before, Optional<Reflection> after) {
    return new Change(
        Change.Kind.PATH,
        label,
        before.map(Reflection::levelDb),
        after.map(Reflection::levelDb),
        combined(
            before.map(Reflection::uncertainty).map(Reflection.Uncertainty::levelDb),
            after.map(Reflection::uncertainty).map(Reflection.Uncertainty::levelDb)),
        1);
  }

  private static List<Change> surface(Optional<Wall> before, Optional<Wall> after) {
    String name = before.or(() -> after).flatMap(Wall::name).orElse("Surface");
    return Octaves.CENTRES_HZ.stream()
        .map(
            hz ->
                new Change(
                    Change.Kind.SURFACE,
                    name + " at " + hz + " Hz (dB)",
                    before.flatMap(wall -> wall.reflectionDb(hz)),
                    after.flatMap(wall -> wall.reflectionDb(hz)),
                    combined(
                        before.flatMap(wall -> wall.reflectionIntervalDb(hz)),
                        after.flatMap(wall -> wall.reflectionIntervalDb(hz))),
                    1))
        .toList();
  }

  /** The interval of a difference, with independent errors. */
  private static Optional<Double> combined(Optional<Double> one, Optional<Double> other) {
    return one.flatMap(a -> other.map(b -> Math.hypot(a, b)));
  }

  /** The changes for people: the significant ones first, from the largest down. */
  public DataTable table() {
    DataTable table =
        new DataTable.Builder<>(
                changes.stream()
                    .sorted(
                        Comparator.comparingDouble(
                            change -> change.significance() < 1 ? 0 : -change.significance()))
                    .toList())
            .text("what", "What", Change::label)
            .number("before", "Before", "", change -> cell(change.before(), change.decimals()))
            .number("after", "After", "", change -> cell(change.after(), change.decimals()))
            .column(new Column("change", "Change", "", false), Change::cell)
            .build();
    List<Cell> moved =
        List.of(
            Cell.of("Paths"),
            Cell.MISSING,
            Cell.MISSING,
            Cell.of("not compared: another position"));
    return samePosition
        ? table
        : new DataTable(
            table.columns(), Stream.concat(Stream.of(moved), table.rows().stream()).toList());
  }

  private static Cell cell(Optional<Double> value, int decimals) {
    return value.map(known -> Cell.of(known, decimals)).orElse(Cell.MISSING);
  }

  /** The changes for programs, with one number in each cell. */
  public DataTable plainTable() {
    return new DataTable.Builder<>(changes)
        .text("kind", "kind", change -> change.kind().name().toLowerCase(Locale.ROOT))
        .text("what", "what", Change::label)
        .number("before", change -> Cell.of(change.before(), 4))
        .number("after", change -> Cell.of(change.after(), 4))
        .number("change", change -> Cell.of(change.difference(), 4))
        .number("change_95", change -> Cell.of(change.interval(), 4))
        .build();
  }
}
