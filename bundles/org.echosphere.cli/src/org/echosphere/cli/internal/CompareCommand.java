package org.echosphere.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.echosphere.api.FileNames;
import org.echosphere.api.InputException;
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
  public String word() {
    return "compare";
  }

  @Override
  public String operands() {
    return "BEFORE AFTER";
  }

  @Override
  public String example() {
    return "bare.wav treated.wav --mic em32 --out changes.csv";
  }

  @Override
  public String summary() {
    return "List how paths, surfaces and room parameters differ between two measurements";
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
    List<Path> operands = given.operands(2, 2).stream().map(CommandOptions::path).toList();
    List<Study> studies = operands.stream().map(operand -> study(operand, given, context)).toList();
    Optional<Path> out = given.text("out").map(CommandOptions::path);
    if (out.isPresent() && !FileNames.extension(out.get()).equals("csv")) {
      throw new InputException("--out " + out.get() + " must be a .csv file.");
    }
    OutputFiles outputs =
        new OutputFiles(
            Stream.concat(
                    operands.stream(), studies.stream().flatMap(study -> study.allFiles().stream()))
                .toList());
    out.ifPresent(outputs::check);
    List<Comparison.Side> sides =
        studies.stream()
            .map(
                study ->
                    context.withProgress(
                        given.has("progress"), progress -> mapped(study, context, progress)))
            .toList();
    Comparison comparison = Comparison.of(sides.getFirst(), sides.getLast());
    List<String> warnings =
        Stream.of(
                warnings("Before", sides.getFirst()),
                warnings("After", sides.getLast()),
                IdleSettings.warnings(
                    context.catalog(),
                    given.over(Settings.NONE),
                    sides.getLast().result(),
                    exporter -> false))
            .reduce(List.of(), Warnings::concat);
    if (given.has("json")) {
      context.json(
          Map.of(
              "same_position",
              comparison.samePosition(),
              "changes",
              CommandContext.records(comparison.plainTable())),
          warnings);
    } else {
      context
          .out()
          .println(
              "From "
                  + Text.shorten(operands.getFirst().toString())
                  + " to "
                  + Text.shorten(operands.getLast().toString()));
      context.warnings(warnings);
      context.out().println();
      context.table(comparison.table());
    }
    out.ifPresent(
        file -> {
          outputs.write(
              file,
              context.documents().tableText(comparison.plainTable().text(), ',').getBytes(UTF_8));
          context.err().println("Wrote " + file);
        });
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
        AnalysisCommand.ownProfiles(context, settings, study.profiles()),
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
            .map(
                notice ->
                    Notice.of(notice.code(), name + ": " + notice.text()).about(notice.subject()))
            .toList());
  }
}
