package org.echosphere.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.echosphere.api.FileNames;
import org.echosphere.api.Settings;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.engine.MeasuredPosition;
import org.echosphere.api.engine.Series;
import org.echosphere.api.engine.Stand;
import org.echosphere.api.engine.Study;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.api.room.RoomSurvey;
import org.echosphere.figures.Reports;

/** One room from several measurements. */
public final class RoomCommand implements Command {
  @Override
  public String word() {
    return "room";
  }

  @Override
  public String operands() {
    return "INPUT…";
  }

  @Override
  public String example() {
    return "positions.csv --mic em32 --out room.obj";
  }

  @Override
  public String summary() {
    return "Survey one room from a folder, a SOFA file, a table or a study";
  }

  @Override
  public void declare(CommandOptions syntax, CommandContext context) {
    syntax
        .results(".json, .csv, .html, .png, .svg, .obj, .gltf, .scene.json or .echosphere")
        .progress();
    syntax.settings(
        context.engine(),
        List.of(Engine.Stage.SETUP, Engine.Stage.MAP),
        context.engine().surveyOptions());
  }

  @Override
  public int run(CommandOptions given, CommandContext context) {
    List<Path> operands =
        given.operands(1, Integer.MAX_VALUE).stream().map(CommandOptions::path).toList();
    Settings settings = given.overForMap(Settings.NONE);
    Map<String, HardwareProfile> profiles =
        AnalysisCommand.ownProfiles(context, settings, Map.of());
    Optional<Study> stored =
        AnalysisCommand.MAP
            .stored(operands, given, context)
            .map(study -> overridden(study, settings, profiles));
    List<MeasuredPosition.Entry> entries =
        stored.isPresent()
            ? List.of()
            : MeasuredPosition.entries(operands, context.catalog(), context.documents(), settings);
    Optional<Path> table = MeasuredPosition.table(operands);
    OutputTargets outputs =
        new OutputTargets(
            context,
            given.all("out"),
            OutputTargets.sparing(
                Stream.of(
                        operands.stream(),
                        table.stream(),
                        stored.stream().flatMap(study -> study.allFiles().stream()),
                        entries.stream().flatMap(entry -> entry.input().stream()))
                    .flatMap(Function.identity()),
                settings,
                profiles));
    RoomSurvey computed =
        context.withProgress(
            given.has("progress"),
            progress ->
                stored
                    .map(study -> study.survey(context.engine(), context.documents(), progress))
                    .orElseGet(
                        () ->
                            context
                                .engine()
                                .survey(
                                    entries.stream()
                                        .map(entry -> entry.in(context.engine(), profiles))
                                        .toList(),
                                    settings,
                                    progress)));
    RoomSurvey survey =
        ((RoomSurvey) stored.map(Study::series).orElse(Series.NONE).withNames(computed, Stand.NONE))
            .withWarnings(
                IdleSettings.warnings(context.catalog(), settings, computed, outputs::uses));
    String title = FileNames.name(table.map(FileNames::folder).orElse(operands.getFirst()));
    if (given.has("json")) {
      context.out().print(context.documents().resultText(survey));
    } else {
      new ResultPrinter(context).print(title, survey);
    }
    context.out().flush();
    outputs.write(
        settings,
        () -> Reports.of(title, survey),
        () ->
            stored
                .orElseGet(() -> Study.of(entries, context.engine(), settings, profiles))
                .withSurveys(true));
    return 0;
  }

  /** A study in which every measurement has the settings and profiles of the command line. */
  static Study overridden(Study study, Settings settings, Map<String, HardwareProfile> profiles) {
    List<Study> all = new ArrayList<>(study.measurements());
    all.replaceAll(one -> one.with(one.settings().with(settings)));
    profiles.forEach((id, profile) -> all.replaceAll(one -> one.withProfile(id, profile)));
    return study.withMeasurements(all, study.series().index());
  }
}
