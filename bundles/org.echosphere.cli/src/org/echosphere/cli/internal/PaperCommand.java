package org.echosphere.cli.internal;

import static java.util.Objects.requireNonNull;
import static org.echosphere.api.Text.format;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.OutputFiles;
import org.echosphere.api.Progress;
import org.echosphere.api.Range;
import org.echosphere.api.Settings;
import org.echosphere.api.Text;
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
      Settings.of(
          Keys.WINDOW.key(),
          WINDOW_MS.toString(),
          Keys.TAPER.key(),
          "welch",
          Keys.MIC_ORDER.key(),
          "2",
          Keys.COUNT.key(),
          "6",
          Keys.ESTIMATOR.key(),
          "music",
          Keys.REGULARISATION.key(),
          "none");
  private static final List<Experiment> EXPERIMENTS =
      List.of(
          new Experiment(
              "Modal smoothing, loudspeaker order 3",
              4,
              Settings.of(
                  Keys.SMOOTHING.key(),
                  "modal",
                  Keys.FREQUENCY.key(),
                  "1600",
                  Keys.SPEAKER_ORDER.key(),
                  "3")),
          new Experiment(
              "Frequency smoothing",
              5,
              Settings.of(Keys.SMOOTHING.key(), "frequency", Keys.BAND.key(), "1000:1600")),
          new Experiment(
              "Modal smoothing, loudspeaker order 1",
              7,
              Settings.of(
                  Keys.SMOOTHING.key(),
                  "modal",
                  Keys.FREQUENCY.key(),
                  "1600",
                  Keys.SPEAKER_ORDER.key(),
                  "1")),
          new Experiment(
              "Modal and frequency smoothing, loudspeaker order 1",
              8,
              Settings.of(
                  Keys.SMOOTHING.key(),
                  "modal+frequency",
                  Keys.BAND.key(),
                  "1000:1600",
                  Keys.SPEAKER_ORDER.key(),
                  "1")));

  private record Experiment(String name, int figure, Settings settings) {}

  @Override
  public String word() {
    return "paper";
  }

  @Override
  public String operands() {
    return "[--out DIR]";
  }

  @Override
  public String example() {
    return "--out figures";
  }

  @Override
  public String summary() {
    return "Simulate the paper's scene and run its four experiments";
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
    Simulator.Simulation simulation =
        context
            .engine()
            .simulate(
                Scene.PAPER.with(Settings.of("seed", given.text("seed").orElse(""))),
                Progress.NONE);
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
            .map(experiment -> session.analyze(COMMON.with(experiment.settings), Progress.NONE))
            .toList();
    if (given.has("json")) {
      printJson(context, table, results);
    } else {
      print(context, table, results);
    }
    given
        .text("out")
        .map(CommandOptions::path)
        .ifPresent(
            folder -> {
              Reports.writeAll(
                  context.catalog(),
                  new Report(
                      "the paper's room",
                      results.getFirst(),
                      figures(session.setup(Settings.NONE, Progress.NONE), table, results)),
                  false,
                  folder,
                  new OutputFiles(List.of()));
              context.err().println("Wrote figures 2 to 8 to " + folder);
            });
    return 0;
  }

  /** For each true path, the angle to the nearest estimate. */
  private static List<Double> errorsDeg(List<Reflection> table, Analysis result) {
    return table.stream()
        .map(
            truth ->
                result.reflections().stream()
                    .mapToDouble(found -> found.doa().angleDeg(truth.doa()))
                    .min()
                    .orElse(180))
        .toList();
  }

  private static void print(
      CommandContext context, List<Reflection> table, List<Analysis> results) {
    context
        .out()
        .println(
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
      context
          .out()
          .println(
              "\n"
                  + (i + 1)
                  + ". "
                  + EXPERIMENTS.get(i).name
                  + "\n"
                  + ResultPrinter.eigenvalues(results.get(i)).indent(3)
                  + "   DOA errors (°), in the order of Table 1: "
                  + errors.stream()
                      .map(error -> Text.fixed(error, 1))
                      .collect(Collectors.joining(" "))
                  + "\n   Within 5°: "
                  + errors.stream().filter(error -> error <= 5).count()
                  + " of "
                  + table.size());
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
    context.json(
        Map.of(
            "table",
            context
                .tree(new Analysis(Settings.NONE, List.of(), 0, table, null, null, List.of()))
                .get("reflections"),
            "experiments",
            experiments));
  }

  private static List<Figure> figures(Setup setup, List<Reflection> table, List<Analysis> results) {
    Chart response = Charts.response(setup, new Range(0, 35), false, results.getFirst(), table);
    List<Figure> figures =
        new ArrayList<>(
            List.of(
                new Chart(
                    "figure2",
                    "Figure 2: response and Welch window",
                    response.horizontal(),
                    response.vertical(),
                    Stream.concat(
                            table.stream()
                                .map(
                                    path ->
                                        new Chart.Series(
                                            path.equals(table.getFirst())
                                                ? "Delays of Table 1"
                                                : "",
                                            Chart.Style.LINE,
                                            Palette.FAINT,
                                            new double[] {path.delayMs(), path.delayMs()},
                                            new double[] {
                                              response.vertical().range().low(),
                                              response.vertical().range().high()
                                            })),
                            response.series().stream()
                                .filter(series -> series.style() == Chart.Style.LINE))
                        .toList(),
                    null),
                eigenvalues(3, results, 0),
                eigenvalues(6, results, 2)));
    for (int i = 0; i < results.size(); i++) {
      figures.add(
          new DirectionFigure(
              "figure" + EXPERIMENTS.get(i).figure,
              "Figure "
                  + EXPERIMENTS.get(i).figure
                  + ": MUSIC spectrum. "
                  + EXPERIMENTS.get(i).name,
              results.get(i),
              false,
              table,
              -1));
    }
    return figures;
  }

  private static Figure eigenvalues(int figure, List<Analysis> results, int first) {
    Map<String, Analysis> pair = new LinkedHashMap<>();
    IntStream.of(first, first + 1).forEach(i -> pair.put(EXPERIMENTS.get(i).name, results.get(i)));
    return Charts.eigenvalues("figure" + figure, "Figure " + figure + ": eigenvalues", pair);
  }
}
