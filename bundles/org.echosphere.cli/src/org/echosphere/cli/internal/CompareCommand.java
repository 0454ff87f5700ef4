package org.echosphere.cli.internal;

import com.google.gson.JsonArray;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.echosphere.api.Notice;
import org.echosphere.api.OutputFiles;
import org.echosphere.api.Progress;
import org.echosphere.api.Settings;
import org.echosphere.api.Text;
import org.echosphere.api.Warnings;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.comparison.Comparison;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.engine.OpenStudy;
import org.echosphere.api.engine.Study;

/** Maps two measurements, and lists what has changed from the first to the second. */
public final class CompareCommand implements Command {
  @Override
  public Usage usage() {
    return new Usage(
        "compare",
        "BEFORE AFTER",
        "List how paths, surfaces and room parameters differ between two measurements",
        "bare.wav treated.wav --mic em32 --out changes.csv");
  }

  @Override
  public void declare(CommandOptions syntax, CommandContext context) {
    syntax
        .flag("json", "Print the changes as JSON, and nothing else")
        .value("out", "TABLE.csv", "Write the changes as a table")
        .progress();
    syntax.settings(context.engine(), List.of(Engine.Stage.SETUP, Engine.Stage.MAP), List.of());
  }

  @Override
  public int run(CommandOptions given, CommandContext context) {
    List<Path> operands = given.paths(2, 2);
    List<Study> studies = operands.stream().map(operand -> study(operand, given, context)).toList();
    Optional<Path> out = given.text("out").map(CommandOptions::path);
    out.ifPresent(file -> CommandOptions.checkExtension(file, "csv"));
    List<Path> inputs = new ArrayList<>(operands);
    studies.forEach(study -> inputs.addAll(study.allFiles()));
    OutputFiles outputs = new OutputFiles(inputs);
    out.ifPresent(outputs::check);
    boolean showProgress = given.has("progress");
    Comparison.Side before =
        context.withProgress(
            showProgress, progress -> mapped(studies.getFirst(), context, progress));
    Comparison.Side after =
        context.withProgress(
            showProgress, progress -> mapped(studies.getLast(), context, progress));
    Comparison comparison = Comparison.of(before, after);
    List<String> ofMaps = Warnings.concat(warnings("Before", before), warnings("After", after));
    Settings typed = given.over(Settings.NONE);
    List<String> idle =
        IdleSettings.warnings(context.catalog(), typed, after.result(), exporter -> false);
    List<String> warnings = Warnings.concat(ofMaps, idle);
    if (given.has("json")) {
      JsonArray changes = CommandContext.records(comparison.plainTable());
      context.json(
          Map.of("same_position", comparison.samePosition(), "changes", changes), warnings);
    } else {
      context.printLine(
          "From %s to %s",
          Text.shorten(operands.getFirst().toString()),
          Text.shorten(operands.getLast().toString()));
      context.warnings(warnings);
      context.out().println();
      context.tables(comparison.table());
    }
    if (out.isPresent()) {
      outputs.write(out.get(), OutputFiles.csv(context.csv(comparison.plainTable().text())));
      context.err().println("Wrote " + out.get());
    }
    return 0;
  }

  private static Study study(Path operand, CommandOptions given, CommandContext context) {
    Study study =
        AnalysisCommand.MAP
            .stored(List.of(operand), given, context)
            .orElseGet(() -> Study.of(context.engine().files(List.of(operand)), Settings.NONE));
    Settings settings = given.overForMap(context.catalog().applicable(study.settings()));
    return new Study(
        study.inputs(),
        study.scene(),
        context.ownProfiles(settings, study.profiles()),
        settings,
        true,
        List.of(),
        study.stand(),
        study.series());
  }

  private static Comparison.Side mapped(Study study, CommandContext context, Progress progress) {
    OpenStudy open = OpenStudy.of(study, context.engine(), context.documents(), progress);
    Result map = open.session().map(study.settings(), progress).withWarnings(open.warnings());
    return new Comparison.Side(
        study.series().withNames(map, study.stand()),
        open.session().parametersIfAny(study.settings(), progress).orElse(null),
        study.stand());
  }

  private static List<String> warnings(String name, Comparison.Side side) {
    return Warnings.of(
        side.result().notices().stream()
            .map(one -> Notice.of(one.code(), name + ": " + one.text()).about(one.subject()))
            .toList());
  }
}
