package org.echosphere.cli.internal;

import static org.echosphere.api.Text.format;

import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.echosphere.api.Text;
import org.echosphere.api.analysis.Analysis;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Responses;
import org.echosphere.api.room.ReflectionMap;

/** A result as text for people. */
record ResultPrinter(Shell shell) {
  private static final int MOST_EIGENVALUES = 16;

  void print(Measurement measurement, Result result) {
    PrintWriter out = shell.out();
    Responses responses = measurement.responses();
    out.println(
        format(
            "%s: %d microphone channels × %d driver%s, %.1f ms at %s Hz",
            Text.shorten(measurement.name()),
            responses.microphones(),
            responses.drivers(),
            responses.drivers() == 1 ? "" : "s",
            measurement.durationMs(),
            Text.number(measurement.sampleRateHz())));
    out.println(
        "Settings: "
            + result.settings().values().entrySet().stream()
                .map(entry -> entry.getKey() + "=" + entry.getValue())
                .collect(Collectors.joining("  ")));
    if (result instanceof Analysis analysis) {
      out.println(eigenvalues(analysis));
    }
    out.println();
    if (result.reflections().isEmpty()) {
      out.println("No reflections.");
    } else {
      shell.table(shell.documents().readableTable(result.reflections()));
    }
    if (result instanceof ReflectionMap map) {
      if (!map.walls().isEmpty()) {
        out.println();
        shell.table(shell.documents().wallTable(map.walls()));
      }
      out.println();
      map.summary().forEach(out::println);
    }
    shell.warnings(result.warnings());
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
}
