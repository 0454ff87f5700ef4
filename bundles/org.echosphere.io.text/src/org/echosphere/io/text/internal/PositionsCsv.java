package org.echosphere.io.text.internal;

import static org.echosphere.api.Text.format;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.echosphere.api.FileNames;
import org.echosphere.api.InputException;
import org.echosphere.api.Range;
import org.echosphere.api.Settings;
import org.echosphere.api.Text;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.engine.MeasuredPosition;
import org.echosphere.api.measurement.ResponseReader;
import org.echosphere.math.Vector3;

/** Reads the table of a survey's measurements. */
final class PositionsCsv {
  private static final List<String> AXES = List.of("mic_x", "mic_y", "mic_z");
  private static final List<String> USUAL =
      List.of(
          "file",
          "distance_m",
          "mic_x_m",
          "mic_y_m",
          "mic_z_m",
          "mic_yaw_deg",
          ResponseReader.MEASUREMENT);
  private static final List<String> KNOWN =
      Stream.concat(
              USUAL.stream(),
              NamedCells.names(List.of("mic_yaw"), List.of("distance", "mic_x", "mic_y", "mic_z"))
                  .stream())
          .toList();

  /** Names that can only mean a place, a turn or a distance. */
  private static final Pattern GEOMETRIC = Pattern.compile("(.*_)?(x|y|z|yaw|dist|distance)(_.*)?");

  private static final Range DISTANCE_METRES = new Range(0.1, 1000);

  private PositionsCsv() {}

  static List<MeasuredPosition.Entry> read(Path table) {
    Path folder = FileNames.folder(table);
    String name = FileNames.name(table);
    Csv.Sheet sheet = Csv.sheet(table, KNOWN, 1, "file,distance_m");
    String header = name + " row " + sheet.headerLine();
    for (String column : sheet.header()) {
      if (isNearMiss(column)) {
        throw new InputException(
            format(
                "%s has the unknown column %s.%s The columns are %s.",
                header,
                Text.quote(column),
                Text.suggestion(column, USUAL),
                String.join(", ", USUAL)));
      }
    }
    if (!sheet.header().contains("file")) {
      throw new InputException(header + " lacks the column 'file'.");
    }
    SortedMap<Long, NamedCells> rows =
        sheet.rows(
            "row",
            first -> first.startsWith("#") && !Files.exists(FileNames.resolve(folder, first)));
    if (rows.isEmpty()) {
      throw new InputException(name + " has no row below its header.");
    }
    List<String> axes =
        AXES.stream()
            .filter(axis -> rows.values().stream().anyMatch(row -> row.metres(axis).isPresent()))
            .toList();
    Map<List<?>, Long> seen = new HashMap<>();
    List<MeasuredPosition.Entry> entries = new ArrayList<>();
    for (var row : rows.entrySet()) {
      MeasuredPosition.Entry entry = entry(row.getValue(), row.getKey(), folder, axes);
      List<?> identity = List.of(entry.input(), entry.settings().without(List.of(Keys.DISTANCE)));
      Long earlier = seen.put(identity, row.getKey());
      if (earlier != null) {
        throw row.getValue().fault("names the same measurement as row " + earlier);
      }
      entries.add(entry);
    }
    return entries;
  }

  /** Any other unknown column holds remarks, and is passed over. */
  private static boolean isNearMiss(String column) {
    return !column.isEmpty()
        && !KNOWN.contains(column)
        && (!Text.suggestion(column, KNOWN).isEmpty() || GEOMETRIC.matcher(column).matches());
  }

  private static MeasuredPosition.Entry entry(
      NamedCells row, long line, Path folder, List<String> axes) {
    String written = row.cells().getOrDefault("file", "").strip();
    if (written.isEmpty()) {
      throw row.fault("names no file");
    }
    Path file = FileNames.resolve(folder, written);
    if (!Files.exists(file)) {
      throw row.fault("names " + Text.quote(written) + ", but there is no such file in " + folder);
    }
    Settings settings = Settings.NONE;
    OptionalDouble distance = row.metres("distance");
    if (distance.isPresent()) {
      if (!DISTANCE_METRES.contains(distance.getAsDouble())) {
        throw row.fault(
            "has a distance of "
                + Text.number(distance.getAsDouble())
                + " m, but it must be from 0.1 to 1000 m");
      }
      settings = settings.with(Keys.DISTANCE, distance.getAsDouble());
    }
    OptionalDouble measurement = row.number(ResponseReader.MEASUREMENT);
    if (measurement.isPresent()) {
      settings =
          settings.with(
              FileNames.extension(file) + "." + ResponseReader.MEASUREMENT,
              measurement.getAsDouble());
    }
    double[] place = new double[3];
    for (String axis : axes) {
      place[AXES.indexOf(axis)] =
          row.metres(axis)
              .orElseThrow(() -> row.fault("has no " + axis + "_m, although other rows do"));
    }
    Vector3 microphone = axes.isEmpty() ? null : Vector3.of(place);
    String name = written + " (row " + line + ")";
    double yawDeg = row.degrees("mic_yaw").orElse(0);
    return new MeasuredPosition.Entry(name, List.of(file), settings, microphone, yawDeg);
  }
}
