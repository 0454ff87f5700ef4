package org.echosphere.cli.internal;

import static org.echosphere.api.Text.format;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.Text;
import org.echosphere.api.analysis.Analysis;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Responses;
import org.echosphere.api.report.Report;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.api.room.RoomParameters;
import org.echosphere.api.room.RoomResult;
import org.echosphere.api.room.RoomSurvey;
import org.echosphere.api.table.DataTable;
import org.echosphere.api.table.ParameterTables;
import org.echosphere.api.table.PathTables;
import org.echosphere.api.table.RoomTables;
import org.echosphere.api.table.TreatmentTables;
import org.echosphere.api.treatment.Advice;
import org.jspecify.annotations.Nullable;

/** A result as JSON, or as text for people: the findings first, and tables that fit a terminal. */
record ResultPrinter(CommandContext context, CommandOptions given) {
  private static final int MOST_EIGENVALUES = 16;

  private static final List<String> OF_PATHS =
      List.of(
          "number",
          "route",
          "after_ms",
          "level_db",
          "doa_azimuth_deg",
          "doa_elevation_deg",
          "dor_azimuth_deg",
          "dor_elevation_deg",
          "confidence",
          PathTables.KIND);
  private static final List<String> OF_SURFACES =
      List.of(
          RoomTables.NUMBER,
          RoomTables.NAME,
          "distance_m",
          "confidence",
          "early_share",
          "moved_m",
          "kind",
          "reflection_1000_db",
          "reflection_2000_db",
          "reflection_4000_db");

  /** Prints the JSON, if that is what was asked for. */
  private boolean printsJson(
      Result result, @Nullable RoomParameters parameters, Optional<Advice> advice) {
    if (given.has("json")) {
      Report report = new Report("", result, List.of(), List.of(), List.of(), parameters);
      context
          .out()
          .append(
              context
                  .documents()
                  .resultText(advice.map(known -> report.with(known, List.of())).orElse(report)))
          .flush();
    }
    return given.has("json");
  }

  void print(
      Measurement measurement,
      Result result,
      @Nullable RoomParameters parameters,
      Optional<Advice> advice) {
    if (printsJson(result, parameters, advice)) {
      return;
    }
    findings(result, advice);
    if (advice.isEmpty() || given.has("all")) {
      reflections(result, given.has("scatter"));
      if (result instanceof ReflectionMap map) {
        table("", RoomTables.readable(map.walls()), OF_SURFACES);
        table(
            "Without a route, and placed as if they had bounced once:",
            RoomTables.guesses(map),
            List.of());
      }
    }
    Responses responses = measurement.responses();
    context.out().println();
    context.paragraph(
        format(
            "%s: %d microphone channels × %s, %.1f ms at %s Hz",
            Text.shorten(measurement.name()),
            responses.microphones(),
            counted(responses.drivers(), "driver"),
            measurement.durationMs(),
            Text.number(measurement.sampleRateHz())));
    measurement
        .metadata()
        .quality()
        .ifPresent(quality -> quality.summary().forEach(context::paragraph));
    settings(result);
  }

  void print(String title, RoomSurvey survey, Optional<Advice> advice) {
    if (!printsJson(survey, null, advice)) {
      findings(survey, advice);
      table("", RoomTables.readable(survey.walls()), OF_SURFACES);
      table(
          "The positions of " + Text.shorten(title) + ":", RoomTables.positions(survey), List.of());
      context.out().println();
      settings(survey);
    }
  }

  void print(String title, RoomParameters parameters) {
    int count = parameters.positions().size();
    context.paragraph(
        Text.shorten(title)
            + (count > 1 ? ": mean and standard deviation over " + count + " positions" : ""));
    context.out().println();
    context.tables(ParameterTables.readable(parameters));
    table("Single numbers:", ParameterTables.singleNumbers(parameters), List.of());
    context.warnings(parameters.warnings());
    context.out().println();
    settings(parameters);
  }

  private void findings(Result result, Optional<Advice> advice) {
    if (result instanceof Analysis analysis) {
      eigenvalues(analysis).lines().forEach(context::paragraph);
    }
    if (result instanceof RoomResult room) {
      advice.ifPresentOrElse(
          known -> advice(known, room), () -> room.summary().forEach(context::paragraph));
    }
    context.warnings(result.warnings());
  }

  private void advice(Advice advice, RoomResult room) {
    advice.verdicts().forEach(verdict -> context.paragraph(verdict.text()));
    table("", TreatmentTables.panels(advice, room.walls()), List.of());
    if (!advice.panels().isEmpty()) {
      context.paragraph(advice.sizing());
    }
    table("", TreatmentTables.bounces(advice, room), List.of());
    advice
        .trial()
        .ifPresent(
            trial -> {
              context.out().println();
              advice.trialSummary().forEach(context::paragraph);
              table("", TreatmentTables.trial(trial), List.of());
            });
  }

  /**
   * Prints a table that has rows. Unless all is asked for, it has only those of some columns that
   * fit, if any are named.
   */
  private void table(String heading, DataTable table, List<String> first) {
    if (!table.rows().isEmpty()) {
      context.out().println();
      Stream.of(heading).filter(text -> !text.isEmpty()).forEach(context::paragraph);
      if (given.has("all")) {
        context.table(table);
      } else if (first.isEmpty()) {
        context.tables(table);
      } else {
        context.table(
            TerminalText.fitted(
                table.only(column -> first.contains(column.id())).startingWith(first)));
      }
    }
  }

  private void settings(Result result) {
    context.paragraph(
        given.has("all")
            ? result.settings().values().entrySet().stream()
                .map(entry -> entry.getKey() + "=" + entry.getValue())
                .collect(Collectors.joining("  ", "Settings: ", ""))
            : "--all prints the settings that were chosen, and every column.");
    context.out().flush();
  }

  private void reflections(Result result, boolean withScatter) {
    List<Reflection> all = result.reflections();
    List<Integer> shown =
        withScatter ? IntStream.range(0, all.size()).boxed().toList() : result.listed();
    if (all.isEmpty()) {
      context.paragraph("No reflections.");
    }
    table("", PathTables.readable(result).rowsAt(shown), OF_PATHS);
    if (shown.size() < all.size()) {
      double strongestDb =
          all.stream()
              .filter(path -> !path.isClaimed())
              .mapToDouble(Reflection::levelDb)
              .max()
              .orElseThrow();
      context.printLine(
          "Scattered arrivals: %d, the strongest at %.1f dB. --scatter lists them.",
          all.size() - shown.size(), strongestDb);
    }
  }

  static String eigenvalues(Analysis analysis) {
    List<Double> levels = analysis.eigenvaluesDb();
    return "Eigenvalues (dB): "
        + IntStream.range(
                0, Math.min(levels.size(), Math.max(MOST_EIGENVALUES, analysis.signalCount() + 2)))
            .mapToObj(i -> (i == analysis.signalCount() ? "| " : "") + Text.fixed(levels.get(i), 1))
            .collect(Collectors.joining(" "))
        + (levels.size() > MOST_EIGENVALUES ? " …" : "")
        + "\nSignal eigenvalues: "
        + analysis.signalCount();
  }

  /** A count with its noun, in the plural unless the count is 1. */
  static String counted(int count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** Numbers with a fixed count of decimals, separated by spaces. */
  static String joined(List<Double> values, int decimals) {
    return values.stream()
        .map(value -> Text.fixed(value, decimals))
        .collect(Collectors.joining(" "));
  }
}
