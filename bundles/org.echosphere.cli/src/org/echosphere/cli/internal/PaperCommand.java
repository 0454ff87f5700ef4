package org.echosphere.cli.internal;

import static java.util.Objects.requireNonNull;
import static org.echosphere.api.Text.format;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.echosphere.api.OutputFiles;
import org.echosphere.api.Progress;
import org.echosphere.api.Range;
import org.echosphere.api.Settings;
import org.echosphere.api.analysis.Analysis;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.engine.Session;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.report.Figure;
import org.echosphere.api.report.Report;
import org.echosphere.api.room.Scene;
import org.echosphere.api.room.Simulator;
import org.echosphere.api.table.Cell;
import org.echosphere.api.table.DataTable;
import org.echosphere.figures.Chart;
import org.echosphere.figures.Charts;
import org.echosphere.figures.DirectionFigure;
import org.echosphere.figures.Palette;
import org.echosphere.figures.Reports;
import org.echosphere.math.Direction;

/** Simulates the paper's scene, and runs its four experiments (its section V). */
public final class PaperCommand implements Command {
  private static final Range WINDOW_MS = new Range(7, 29);
  private static final Settings COMMON =
      Settings.NONE
          .with(Keys.WINDOW.key(), WINDOW_MS.toString())
          .with(Keys.TAPER.key(), "welch")
          .with(Keys.MIC_ORDER.key(), "2")
          .with(Keys.COUNT.key(), "6")
          .with(Keys.ESTIMATOR.key(), "music")
          .with(Keys.REGULARISATION.key(), "none");
  private static final Settings ONE_BIN = Settings.of(Keys.FREQUENCY.key(), "1600");
  private static final Settings BAND = Settings.of(Keys.BAND.key(), "1000:1600");
  private static final List<Experiment> EXPERIMENTS =
      List.of(
          new Experiment(
              "Modal smoothing, loudspeaker order 3",
              4,
              "modal",
              ONE_BIN.with(Keys.SPEAKER_ORDER.key(), "3")),
          new Experiment("Frequency smoothing", 5, "frequency", BAND),
          new Experiment(
              "Modal smoothing, loudspeaker order 1",
              7,
              "modal",
              ONE_BIN.with(Keys.SPEAKER_ORDER.key(), "1")),
          new Experiment(
              "Modal and frequency smoothing, loudspeaker order 1",
              8,
              "modal+frequency",
              BAND.with(Keys.SPEAKER_ORDER.key(), "1")));

  private record Experiment(String name, int figure, String smoothing, Settings own) {
    Settings settings() {
      return COMMON.with(Keys.SMOOTHING.key(), smoothing).with(own);
    }
  }

  @Override
  public Usage usage() {
    return new Usage(
        "paper",
        "[--out DIR]",
        "Simulate the paper's scene and run its four experiments",
        "--out figures");
  }

  @Override
  public void declare(CommandOptions syntax, CommandContext context) {
    syntax
        .value("out", "DIR", "Write the counterparts of figures 2 to 8 as PNG and SVG")
        .value("seed", "N", "Seed of the errors. Default: 1")
        .flag("json", "Print the results as JSON, and nothing else");
  }

  @Override
  public int run(CommandOptions given, CommandContext context) {
    given.operands(0, 0);
    Scene scene = Scene.PAPER.with(Settings.of("seed", given.text("seed").orElse("")));
    Simulator.Simulation simulation = context.engine().simulate(scene, Progress.NONE);
    List<Reflection> table =
        simulation.truth().stream()
            .filter(path -> WINDOW_MS.contains(path.delayMs()))
            .sorted(
                Comparator.comparingLong((Reflection path) -> Math.round(100 * path.delayMs()))
                    .thenComparingDouble(path -> -path.doa().azimuthDeg()))
            .toList();
    Session session = context.engine().open(simulation.measurement());
    List<Analysis> results =
        EXPERIMENTS.stream()
            .map(experiment -> session.analyze(experiment.settings(), Progress.NONE))
            .toList();
    if (given.has("json")) {
      printJson(context, table, results);
    } else {
      print(context, table, results);
    }
    Path folder = given.text("out").map(CommandOptions::path).orElse(null);
    if (folder != null) {
      List<Figure> figures = figures(session.setup(Settings.NONE, Progress.NONE), table, results);
      Report report = new Report("the paper's room", results.getFirst(), figures);
      Reports.writeAll(context.catalog(), report, false, folder, new OutputFiles(List.of()));
      context.err().println("Wrote figures 2 to 8 to " + folder);
    }
    return 0;
  }

  /** For each true path, the angle to the nearest estimate. */
  private static List<Double> errorsDeg(List<Reflection> table, Analysis result) {
    return table.stream().map(truth -> errorDeg(truth.doa(), result)).toList();
  }

  private static double errorDeg(Direction truth, Analysis result) {
    return result.reflections().stream()
        .mapToDouble(found -> found.doa().angleDeg(truth))
        .min()
        .orElse(180);
  }

  private static void print(
      CommandContext context, List<Reflection> table, List<Analysis> results) {
    context.printLine(
        "Table 1, from the geometry. Directions are (colatitude, azimuth) in degrees, as in the"
            + " paper.\n");
    context.table(
        new DataTable.Builder<>(table)
            .text(
                "path",
                "Reflection",
                path -> table.indexOf(path) == 0 ? "Direct" : "" + table.indexOf(path))
            .number("delay_ms", "Delay", "ms", path -> Cell.of(path.delayMs(), 1))
            .text("dor", "DOR", path -> asInPaper(requireNonNull(path.dor())))
            .text("doa", "DOA", path -> asInPaper(path.doa()))
            .build());
    for (int i = 0; i < results.size(); i++) {
      List<Double> errors = errorsDeg(table, results.get(i));
      String heading = "\n" + (i + 1) + ". " + EXPERIMENTS.get(i).name + "\n";
      String eigenvalues = ResultPrinter.eigenvalues(results.get(i)).indent(3);
      String angles =
          "   DOA errors (°), in the order of Table 1: " + ResultPrinter.joined(errors, 1);
      long close = errors.stream().filter(error -> error <= 5).count();
      context
          .out()
          .println(
              heading + eigenvalues + angles + "\n   Within 5°: " + close + " of " + table.size());
    }
  }

  private static String asInPaper(Direction direction) {
    return format("(%.1f, %.1f)", 90 - direction.elevationDeg(), direction.azimuthDeg());
  }

  private static void printJson(
      CommandContext context, List<Reflection> table, List<Analysis> results) {

    JsonArray experiments = new JsonArray();
    for (int i = 0; i < results.size(); i++) {
      JsonObject experiment = context.tree(results.get(i));
      experiment.addProperty("name", EXPERIMENTS.get(i).name);
      experiment.add("doa_errors_deg", new Gson().toJsonTree(errorsDeg(table, results.get(i))));
      experiments.add(experiment);
    }
    Analysis truth = new Analysis(Settings.NONE, List.of(), 0, table, null, null, List.of());
    context.json(
        Map.of("table", context.tree(truth).get("reflections"), "experiments", experiments));
  }

  private static List<Figure> figures(Setup setup, List<Reflection> table, List<Analysis> results) {
    List<Figure> figures = new ArrayList<>();
    figures.add(response(setup, table, results.getFirst()));
    figures.add(eigenvalues(3, results, 0));
    figures.add(eigenvalues(6, results, 2));
    for (int i = 0; i < results.size(); i++) {
      int number = EXPERIMENTS.get(i).figure;
      String title = "Figure " + number + ": MUSIC spectrum. " + EXPERIMENTS.get(i).name;
      figures.add(new DirectionFigure("figure" + number, title, results.get(i), false, table, -1));
    }
    return figures;
  }

  private static Figure response(Setup setup, List<Reflection> table, Analysis result) {
    Chart chart = Charts.response(setup, new Range(0, 35), false, result, table);
    double[] bottomToTop = {chart.vertical().range().low(), chart.vertical().range().high()};
    List<Chart.Series> series = new ArrayList<>();
    for (Reflection path : table) {
      String label = path.equals(table.getFirst()) ? "Delays of Table 1" : "";
      double[] delay = {path.delayMs(), path.delayMs()};
      series.add(new Chart.Series(label, Chart.Style.LINE, Palette.FAINT, delay, bottomToTop));
    }
    chart.series().stream().filter(one -> one.style() == Chart.Style.LINE).forEach(series::add);
    String title = "Figure 2: response and Welch window";
    return new Chart("figure2", title, chart.horizontal(), chart.vertical(), series, null);
  }

  private static Figure eigenvalues(int figure, List<Analysis> results, int first) {
    Map<String, Analysis> pair = new LinkedHashMap<>();
    IntStream.of(first, first + 1).forEach(i -> pair.put(EXPERIMENTS.get(i).name, results.get(i)));
    return Charts.eigenvalues("figure" + figure, "Figure " + figure + ": eigenvalues", pair);
  }
}
