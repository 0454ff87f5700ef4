package org.echosphere.io.text.internal;

import java.nio.file.Path;
import java.util.List;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.table.PathTables;

/** Reads reflections from a CSV file. */
final class ReflectionCsv {
  private static final List<String> HEADER = PathTables.plain(List.of()).text().getFirst();

  private ReflectionCsv() {}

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
