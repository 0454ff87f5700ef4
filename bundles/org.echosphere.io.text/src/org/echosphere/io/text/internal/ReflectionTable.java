package org.echosphere.io.text.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.Text;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.math.Direction;

/** Reflections as rows of cells. */
final class ReflectionTable {
  private static final List<String> HEADER =
      List.of(
          "delay_ms",
          "level_db",
          "doa_azimuth_deg",
          "doa_elevation_deg",
          "dor_azimuth_deg",
          "dor_elevation_deg",
          "delay_95_ms",
          "level_95_db",
          "doa_95_deg",
          "dor_95_deg",
          "walls",
          "kind",
          "confidence");
  private static final List<String> READABLE =
      List.of(
          "Delay (ms)",
          "Level (dB)",
          "DOA az (°)",
          "DOA el (°)",
          "DOR az (°)",
          "DOR el (°)",
          "±Delay (ms)",
          "±Level (dB)",
          "±DOA (°)",
          "±DOR (°)",
          "Walls",
          "Kind",
          "Confidence");

  private ReflectionTable() {}

  static List<List<String>> rows(List<Reflection> reflections) {
    return Stream.concat(Stream.of(HEADER), reflections.stream().map(ReflectionTable::cells))
        .toList();
  }

  private static List<String> cells(Reflection reflection) {
    List<String> cells =
        new ArrayList<>(
            List.of(Text.fixed(reflection.delayMs(), 4), Text.fixed(reflection.levelDb(), 2)));
    for (Direction direction : Arrays.asList(reflection.doa(), reflection.dor())) {
      cells.addAll(
          direction == null
              ? List.of("", "")
              : List.of(
                  Text.fixed(direction.azimuthDeg(), 2).replace("360.00", "0.00"),
                  Text.fixed(direction.elevationDeg(), 2)));
    }
    Reflection.Uncertainty interval = reflection.uncertainty();
    cells.addAll(
        interval == null
            ? Collections.nCopies(4, "")
            : List.of(
                Text.fixed(interval.delayMs(), 4),
                Text.fixed(interval.levelDb(), 2),
                Text.fixed(interval.doaDeg(), 2),
                reflection.dor() == null ? "" : Text.fixed(interval.dorDeg(), 2)));
    List<Integer> walls = reflection.walls();
    cells.add(
        walls == null
            ? ""
            : walls.isEmpty()
                ? "direct"
                : walls.stream().map(wall -> "W" + (wall + 1)).collect(Collectors.joining(" ")));
    cells.add(reflection.kind().map(Reflection.Kind::word).orElse(""));
    cells.add(reflection.confidence().map(ReflectionTable::probability).orElse(""));
    return cells;
  }

  /** Rounded down, so that nothing looks certain. */
  static String probability(double confidence) {
    return Text.fixed(Math.floor(100 * confidence + 1e-9) / 100, 2);
  }

  static List<List<String>> readable(List<Reflection> reflections) {
    List<List<String>> body = reflections.stream().map(ReflectionTable::cells).toList();
    int[] shown =
        IntStream.range(0, HEADER.size())
            .filter(
                column -> column < 4 || body.stream().anyMatch(row -> !row.get(column).isEmpty()))
            .toArray();
    return Stream.concat(Stream.of(READABLE), body.stream())
        .map(row -> Arrays.stream(shown).mapToObj(row::get).toList())
        .toList();
  }

  static List<Reflection> read(Path file) {
    return Csv.rows(file, HEADER, String.join(",", HEADER.subList(0, 4))).stream()
        .map(
            row ->
                new Reflection(
                    row.number("delay_ms").orElseThrow(() -> row.fault("has no delay_ms")),
                    row.number("level_db").orElse(0),
                    row.direction("doa_").orElseThrow(() -> row.fault("has no doa_azimuth_deg")),
                    row.direction("dor_").orElse(null)))
        .toList();
  }
}
