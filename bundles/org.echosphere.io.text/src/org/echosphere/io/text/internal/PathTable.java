package org.echosphere.io.text.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.echosphere.api.Text;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.hardware.Wave;
import org.echosphere.api.room.RoomResult;
import org.echosphere.math.Direction;

/**
 * A result's reflections as rows for people. What matters most comes first, so that a narrow view
 * needs no scrolling.
 */
record PathTable(Result result) {
  private record Column(String heading, Function<Reflection, String> cell) {}

  List<List<String>> rows(List<Integer> indices) {
    List<Column> columns =
        columns().stream()
            .filter(
                column ->
                    result.reflections().isEmpty()
                        || result.reflections().stream()
                            .anyMatch(path -> !column.cell.apply(path).isEmpty()))
            .toList();
    return Stream.concat(
            Stream.of(
                Stream.concat(Stream.of("No."), columns.stream().map(Column::heading)).toList()),
            indices.stream()
                .map(
                    index ->
                        Stream.concat(
                                Stream.of(String.valueOf(index + 1)),
                                columns.stream()
                                    .map(
                                        column ->
                                            column.cell.apply(result.reflections().get(index))))
                            .toList()))
        .toList();
  }

  private List<Column> columns() {
    Reflection direct = result.direct().orElse(null);
    double metresPerMs =
        result.settings().get(Keys.SPEED_OF_SOUND).orElse(Wave.DEFAULT_SPEED) / 1000;
    Column delay =
        new Column(
            "Delay (ms)",
            path -> known(path.delayMs(), doubt(path, Reflection.Uncertainty::delayMs), 2));
    List<Column> columns = new ArrayList<>();
    columns.add(
        direct == null
            ? delay
            : new Column(
                "After (ms)",
                path ->
                    known(
                        path.delayMs() - direct.delayMs(),
                        doubt(path, Reflection.Uncertainty::delayMs),
                        2)));
    columns.add(
        new Column(
            "Level (dB)",
            path ->
                known(
                    path.levelDb() - (direct == null ? 0 : direct.levelDb()),
                    doubt(path, Reflection.Uncertainty::levelDb),
                    1)));
    if (direct != null) {
      columns.add(
          new Column(
              "Extra (m)",
              path ->
                  known(
                      (path.delayMs() - direct.delayMs()) * metresPerMs,
                      doubt(path, Reflection.Uncertainty::delayMs).map(ms -> ms * metresPerMs),
                      2)));
    }
    columns.add(
        new Column(
            "Route",
            path -> result instanceof RoomResult room ? Text.shorten(room.routeOf(path)) : ""));
    columns.add(
        new Column(
            "Confidence", path -> path.confidence().map(ReflectionTable::probability).orElse("")));
    addDirection(columns, "DOA", path -> Optional.of(path.doa()), Reflection.Uncertainty::doaDeg);
    addDirection(
        columns, "DOR", path -> Optional.ofNullable(path.dor()), Reflection.Uncertainty::dorDeg);
    columns.add(new Column("Kind", path -> path.kind().map(Reflection.Kind::word).orElse("")));

    if (direct != null) {
      columns.add(delay);
    }
    columns.add(
        new Column(
            "±Delay (ms)", path -> interval(doubt(path, Reflection.Uncertainty::delayMs), 2)));
    columns.add(
        new Column(
            "±Level (dB)", path -> interval(doubt(path, Reflection.Uncertainty::levelDb), 1)));
    columns.add(
        new Column("±DOA (°)", path -> interval(doubt(path, Reflection.Uncertainty::doaDeg), 1)));
    columns.add(
        new Column(
            "±DOR (°)",
            path ->
                path.dor() == null
                    ? ""
                    : interval(doubt(path, Reflection.Uncertainty::dorDeg), 1)));
    return columns;
  }

  private static void addDirection(
      List<Column> columns,
      String name,
      Function<Reflection, Optional<Direction>> end,
      Function<Reflection.Uncertainty, Double> cone) {
    columns.add(
        new Column(
            name + " az (°)",
            path ->
                end.apply(path)
                    .map(
                        direction ->
                            known(direction.azimuthDeg(), doubt(path, cone), 1)
                                .replaceFirst("^360", "0"))
                    .orElse("")));
    columns.add(
        new Column(
            name + " el (°)",
            path ->
                end.apply(path)
                    .map(direction -> known(direction.elevationDeg(), doubt(path, cone), 1))
                    .orElse("")));
  }

  private static Optional<Double> doubt(
      Reflection path, Function<Reflection.Uncertainty, Double> part) {
    return Optional.ofNullable(path.uncertainty()).map(part);
  }

  /**
   * A value up to the first digit of its interval. Figure spaces stand for the decimals that it
   * lacks, so that the points line up.
   */
  private static String known(double value, Optional<Double> interval, int most) {
    int decimals =
        interval
            .map(width -> Math.clamp((long) -Math.floor(Math.log10(width + 1e-9)), 0, most))
            .orElse(most);
    return Text.fixed(value, decimals)
        + (decimals == 0 && most > 0 ? "\u2008" : "")
        + "\u2007".repeat(most - decimals);
  }

  /** At least one unit, so that nothing looks exact. */
  private static String interval(Optional<Double> width, int most) {
    return width.map(value -> known(Math.max(value, Math.pow(10, -most)), width, most)).orElse("");
  }
}
