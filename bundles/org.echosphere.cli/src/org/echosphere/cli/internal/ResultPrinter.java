package org.echosphere.cli.internal;

import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.echosphere.api.Text;
import org.echosphere.api.analysis.Analysis;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Responses;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.api.room.RoomParameters;
import org.echosphere.api.room.RoomResult;
import org.echosphere.api.room.RoomSurvey;
import org.echosphere.api.table.ParameterTables;
import org.echosphere.api.table.PathTables;
import org.echosphere.api.table.RoomTables;

/** A result as text for people. */
record ResultPrinter(CommandContext context) {
  private static final int MOST_EIGENVALUES = 16;

  void print(Measurement measurement, Result result, boolean withScatter) {
    PrintWriter out = context.out();
    Responses responses = measurement.responses();
    context.printLine(
        "%s: %d microphone channels × %s, %.1f ms at %s Hz",
        Text.shorten(measurement.name()),
        responses.microphones(),
        counted(responses.drivers(), "driver"),
        measurement.durationMs(),
        Text.number(measurement.sampleRateHz()));
    measurement.metadata().quality().ifPresent(quality -> quality.summary().forEach(out::println));
    settings(result);
    if (result instanceof Analysis analysis) {
      out.println(eigenvalues(analysis));
    }
    if (result instanceof ReflectionMap map) {
      out.println();
      map.summary().forEach(out::println);
    }
    out.flush();
    context.warnings(result.warnings());
    out.println();

    reflections(result, withScatter);
    if (result instanceof ReflectionMap map) {
      walls(map);
      if (!map.guesses().isEmpty()) {
        out.println("\nWithout a route, and placed as if they had bounced once:");
        context.table(RoomTables.guesses(map));
      }
    }
  }

  void print(String title, RoomSurvey survey) {
    context.out().println(Text.shorten(title));
    settings(survey);
    context.out().println();
    survey.summary().forEach(context.out()::println);
    context.warnings(survey.warnings());
    context.out().println();
    context.table(RoomTables.positions(survey));
    walls(survey);
  }

  void print(String title, RoomParameters parameters) {
    int count = parameters.positions().size();
    String over = count > 1 ? ": mean and standard deviation over " + count + " positions" : "";
    context.out().println(Text.shorten(title) + over);
    settings(parameters);
    context.warnings(parameters.warnings());
    context.out().println();
    context.table(ParameterTables.readable(parameters));
    if (!parameters.singleNumbers().isEmpty()) {
      context.out().println("\nSingle numbers:");
      context.table(ParameterTables.singleNumbers(parameters));
    }
  }

  private void settings(Result result) {
    String settings =
        result.settings().values().entrySet().stream()
            .map(entry -> entry.getKey() + "=" + entry.getValue())
            .collect(Collectors.joining("  "));
    context.out().println("Settings: " + settings);
  }

  private void walls(RoomResult result) {
    if (!result.walls().isEmpty()) {
      context.out().println();
      context.table(RoomTables.readable(result.walls()));
    }
  }

  private void reflections(Result result, boolean withScatter) {
    List<Reflection> all = result.reflections();
    List<Integer> shown =
        withScatter ? IntStream.range(0, all.size()).boxed().toList() : result.listed();
    if (all.isEmpty()) {
      context.out().println("No reflections.");
    } else if (!shown.isEmpty()) {
      context.table(PathTables.readable(result).rowsAt(shown));
    }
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
