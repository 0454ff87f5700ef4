package org.echosphere.figures;

import static org.echosphere.api.Text.format;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.echosphere.api.Text;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.hardware.Hardware;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.RecordingQuality;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.report.Report;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.api.table.Cell;
import org.echosphere.api.table.DataTable;
import org.echosphere.math.Statistics;
import org.osgi.framework.FrameworkUtil;

/** What a report says of a measurement, for a reader who was not there. */
final class ReportFacts {
  /** A reflection this near to the direct sound's level is a strong one. */
  private static final double STRONG_DB = 15;

  private static final int MOST_STRONG = 12;
  private static final double EARLY_MS = 80;

  private ReportFacts() {}

  /** The day, the program and its conventions. */
  static List<Map.Entry<String, String>> general() {
    return List.of(
        Map.entry("Date", LocalDate.now(ZoneId.systemDefault()).toString()),
        Map.entry("Program", "Echosphere " + version()),
        Map.entry(
            "Conventions",
            "x is front, y left and z up. Azimuth runs counter-clockwise from the front. A"
                + " direction of arrival (DOA) points from the microphone toward the sound, and one"
                + " of radiation (DOR) from the loudspeaker along the ray. ± gives a 95%"
                + " interval."));
  }

  private static String version() {
    return Optional.ofNullable(FrameworkUtil.getBundle(ReportFacts.class))
        .map(bundle -> bundle.getVersion().toString())
        .orElse("as a library");
  }

  static List<Map.Entry<String, String>> of(Setup setup) {
    Measurement measurement = setup.measurement();
    Hardware loudspeaker = setup.loudspeaker();
    String rate = Text.number(measurement.sampleRateHz());
    String file =
        format("%s: %.0f ms at %s Hz", measurement.name(), measurement.durationMs(), rate);
    String source =
        loudspeaker == null ? "One ordinary loudspeaker" : named(loudspeaker, "drivers");
    List<Map.Entry<String, String>> facts = new ArrayList<>();
    facts.add(Map.entry("Measurement", file));
    facts.add(Map.entry("Microphone", named(setup.microphone(), "channels")));
    facts.add(Map.entry("Loudspeaker", source));
    facts.add(Map.entry("Speed of sound", Text.number(setup.speedOfSound()) + " m/s"));
    Optional<RecordingQuality> quality = measurement.metadata().quality();
    quality.ifPresent(
        found -> facts.add(Map.entry("Recording", String.join(" ", found.summary()))));
    facts.addAll(general());
    return facts;
  }

  /** A profile that was made from a file already begins with its count. */
  private static String named(Hardware hardware, String elements) {
    String name = hardware.profile().name();
    String count = hardware.array().channels() + " ";
    return name.startsWith(count) ? name : name + ", " + count + elements;
  }

  /** For many measurements, whose settings name the hardware that they share. */
  static List<Map.Entry<String, String>> of(Result result, int positions) {
    List<Map.Entry<String, String>> facts =
        new ArrayList<>(List.of(Map.entry("Positions", String.valueOf(positions))));
    result.settings().get(Keys.MIC).ifPresent(id -> facts.add(Map.entry("Microphone", id)));
    result.settings().get(Keys.SPEAKER).ifPresent(id -> facts.add(Map.entry("Loudspeaker", id)));
    facts.addAll(general());
    return facts;
  }

  /**
   * The strong reflections, strongest first, each with its share of the energy in the first 80 ms,
   * or in what the file holds of them.
   */
  static Optional<Report.Table> strongest(Setup setup, ReflectionMap map) {
    Reflection direct = map.direct().orElse(null);
    if (direct == null || map.explainedEnergy().isEmpty()) {
      return Optional.empty();
    }
    Measurement measurement = setup.measurement();
    double[] energy = setup.survey().energy();
    DoubleUnaryOperator upTo =
        ms ->
            Arrays.stream(
                    energy,
                    Math.clamp(measurement.toSamples(direct.delayMs() - 1), 0, energy.length),
                    Math.clamp(measurement.toSamples(ms), 0, energy.length))
                .sum();
    double spanMs = Math.min(EARLY_MS, measurement.durationMs() - direct.delayMs());
    // The paths hold a known share of the energy up to the map's end.
    double scale =
        map.explainedEnergy().getAsDouble()
            * upTo.applyAsDouble(map.settings().get(Keys.UNTIL).orElse(measurement.durationMs()))
            / upTo.applyAsDouble(direct.delayMs() + spanMs)
            / map.reflections().stream()
                .mapToDouble(path -> Statistics.powerRatio(path.levelDb()))
                .sum();
    List<Reflection> strong =
        map.reflections().stream()
            .filter(path -> path.isClaimed() && path.levelDb() > direct.levelDb() - STRONG_DB)
            .filter(path -> path.delayMs() < direct.delayMs() + spanMs)
            .sorted(Comparator.comparingDouble(path -> -path.levelDb()))
            .limit(MOST_STRONG)
            .toList();
    Function<Reflection, Cell> after = path -> Cell.of(path.delayMs() - direct.delayMs(), 1);
    Function<Reflection, Cell> share =
        path -> Cell.of(100 * scale * Statistics.powerRatio(path.levelDb()), 1);
    DataTable table =
        new DataTable.Builder<>(strong)
            .number("number", "No.", "", path -> Cell.of(map.reflections().indexOf(path) + 1, 0))
            .text("route", "Route", map::routeOf)
            .number("after_ms", "After the direct sound", "ms", after)
            .number(
                "level_db", "Level", "dB", path -> Cell.of(path.levelDb() - direct.levelDb(), 1))
            .number("share", format("Share of the first %.0f ms", spanMs), "%", share)
            .build();
    return Optional.of(new Report.Table("Strongest paths", table));
  }
}
