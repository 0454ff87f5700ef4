package org.echosphere.api.table;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.echosphere.api.Text;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.analysis.Reflection.Uncertainty;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.hardware.Wave;
import org.echosphere.api.room.RoomResult;
import org.echosphere.math.Direction;

/** Reflections as tables. */
public final class PathTables {
  /** The id of the column of each path's kind. */
  public static final String KIND = "kind";

  private PathTables() {}

  /** For programs: the same columns whatever was found, under their ids. */
  public static DataTable plain(List<Reflection> reflections) {
    DataTable table = exact(reflections);
    return new DataTable(
        table.columns().stream()
            .map(column -> new Column(column.id(), column.id(), "", column.numeric()))
            .toList(),
        table.rows());
  }

  /** The same for people: under headings with units, and without empty columns. */
  public static DataTable labelled(List<Reflection> reflections) {
    DataTable table = exact(reflections);
    return table.only(column -> table.columns().indexOf(column) < 4 || table.isFilled(column));
  }

  private static DataTable exact(List<Reflection> reflections) {
    DataTable.Builder<Reflection> table =
        new DataTable.Builder<>(reflections)
            .number("delay_ms", "Delay", "ms", path -> Cell.of(path.delayMs(), 4))
            .number("level_db", "Level", "dB", path -> Cell.of(path.levelDb(), 2));
    directions(table, (angle, cone) -> Cell.of(angle, 2));
    return table
        .number(
            "delay_95_ms", "±Delay", "ms", path -> Cell.of(interval(path, Uncertainty::delayMs), 4))
        .number(
            "level_95_db", "±Level", "dB", path -> Cell.of(interval(path, Uncertainty::levelDb), 2))
        .number("doa_95_deg", "±DOA", "°", path -> Cell.of(interval(path, Uncertainty::doaDeg), 2))
        .number("dor_95_deg", "±DOR", "°", path -> Cell.of(dorCone(path), 2))
        .text(
            "walls",
            "Walls",
            path -> Optional.ofNullable(path.walls()).map(PathTables::numbered).orElse(""))
        .text(KIND, "Kind", path -> path.kind().map(Reflection.Kind::word).orElse(""))
        .number("confidence", "Confidence", "", path -> Cell.probability(path.confidence()))
        .build();
  }

  private static String numbered(List<Integer> route) {
    return route.isEmpty()
        ? "direct"
        : route.stream().map(wall -> "W" + (wall + 1)).collect(Collectors.joining(" "));
  }

  /**
   * A result's reflections as numbered rows for people: after the direct sound, with the route by
   * name, and with no more decimals than are known. What matters most comes first.
   */
  public static DataTable readable(Result result) {
    List<Reflection> paths = result.reflections();
    Optional<Reflection> direct = result.direct();
    double fromMs = direct.map(Reflection::delayMs).orElse(0.0);
    double fromDb = direct.map(Reflection::levelDb).orElse(0.0);
    double metresPerMs =
        result.settings().get(Keys.SPEED_OF_SOUND).orElse(Wave.DEFAULT_SPEED) / 1000;
    Function<Reflection, Optional<Double>> timing = path -> interval(path, Uncertainty::delayMs);

    DataTable.Builder<Reflection> builder =
        new DataTable.Builder<>(paths)
            .counter("number", "No.", "")
            .number(
                "after_ms",
                direct.isEmpty() ? "Delay" : "After",
                "ms",
                path -> known(path.delayMs() - fromMs, timing.apply(path), 2))
            .number(
                "level_db",
                "Level",
                "dB",
                path -> known(path.levelDb() - fromDb, interval(path, Uncertainty::levelDb), 1))
            .number(
                "extra_m",
                "Extra",
                "m",
                path ->
                    known(
                        (path.delayMs() - fromMs) * metresPerMs,
                        timing.apply(path).map(ms -> ms * metresPerMs),
                        2))
            .text(
                "route",
                "Route",
                path -> result instanceof RoomResult room ? Text.shorten(room.routeOf(path)) : "")
            .number("confidence", "Confidence", "", path -> Cell.probability(path.confidence()));
    directions(builder, (angle, cone) -> known(angle, cone, 1));
    DataTable table =
        builder
            .text(KIND, "Kind", path -> path.kind().map(Reflection.Kind::word).orElse(""))
            .number("delay_ms", "Delay", "ms", path -> known(path.delayMs(), timing.apply(path), 2))
            .number("delay_95_ms", "±Delay", "ms", path -> width(timing.apply(path), 2))
            .number(
                "level_95_db",
                "±Level",
                "dB",
                path -> width(interval(path, Uncertainty::levelDb), 1))
            .number(
                "doa_95_deg", "±DOA", "°", path -> width(interval(path, Uncertainty::doaDeg), 1))
            .number("dor_95_deg", "±DOR", "°", path -> width(dorCone(path), 1))
            .build();
    return table.only(
        column ->
            (paths.isEmpty() || table.isFilled(column))
                && (direct.isPresent() || !Set.of("extra_m", "delay_ms").contains(column.id())));
  }

  /**
   * Adds the azimuth and the elevation of the DOA and the DOR, each written from its angle and its
   * cone.
   */
  private static void directions(
      DataTable.Builder<Reflection> table, BiFunction<Double, Optional<Double>, Cell> cell) {
    for (boolean arrival : new boolean[] {true, false}) {
      String id = arrival ? "doa" : "dor";
      String name = id.toUpperCase(Locale.ROOT);
      BiFunction<Reflection, Function<Direction, Double>, Cell> angle =
          (path, part) ->
              Optional.ofNullable(arrival ? path.doa() : path.dor())
                  .map(part)
                  .map(
                      degrees ->
                          cell.apply(
                              degrees,
                              arrival ? interval(path, Uncertainty::doaDeg) : dorCone(path)))
                  .map(shown -> new Cell(shown.text().replaceFirst("^360", "0"), shown.value()))
                  .orElse(Cell.EMPTY);
      table.number(
          id + "_azimuth_deg", name + " az", "°", path -> angle.apply(path, Direction::azimuthDeg));
      table.number(
          id + "_elevation_deg",
          name + " el",
          "°",
          path -> angle.apply(path, Direction::elevationDeg));
    }
  }

  private static Optional<Double> interval(Reflection path, Function<Uncertainty, Double> part) {
    return Optional.ofNullable(path.uncertainty()).map(part);
  }

  private static Optional<Double> dorCone(Reflection path) {
    return interval(path, Uncertainty::dorDeg).filter(any -> path.dor() != null);
  }

  /**
   * A value up to the first digit of its interval. Figure spaces stand for the decimals that it
   * lacks, so that the points line up.
   */
  private static Cell known(double value, Optional<Double> interval, int most) {
    int decimals =
        interval
            .map(width -> Math.clamp((long) -Math.floor(Math.log10(width + 1e-9)), 0, most))
            .orElse(most);
    return new Cell(
        Text.fixed(value, decimals)
            + (decimals == 0 ? "\u2008" : "")
            + "\u2007".repeat(most - decimals),
        value);
  }

  /** An interval as at least one unit, so that nothing looks exact. */
  private static Cell width(Optional<Double> interval, int most) {
    return interval
        .map(value -> known(Math.max(value, Math.pow(10, -most)), interval, most))
        .orElse(Cell.EMPTY);
  }
}
