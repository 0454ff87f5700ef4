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
  public void declare(Syntax syntax, Shell shell) {
    syntax
        .results(".json, .csv, .html, .png, .svg, .obj, .gltf, .scene.json or .echosphere")
        .progress();
    syntax.settings(
        shell.engine(),
        List.of(Engine.Stage.SETUP, Engine.Stage.MAP),
        shell.engine().surveyOptions());
  }

  @Override
  public int run(Syntax given, Shell shell) {
    List<Path> operands = given.operands(1, Integer.MAX_VALUE).stream().map(Syntax::path).toList();
    Settings settings = given.overForMap(Settings.NONE);
    Map<String, HardwareProfile> profiles = AnalysisCommand.ownProfiles(shell, settings, Map.of());
    Optional<Study> stored =
        AnalysisCommand.MAP
            .stored(operands, given, shell)
            .map(study -> overridden(study, settings, profiles));
    List<MeasuredPosition.Entry> entries =
        stored.isPresent()
            ? List.of()
            : MeasuredPosition.entries(operands, shell.catalog(), shell.documents(), settings);
    Optional<Path> table = MeasuredPosition.table(operands);
    Outputs outputs =
        new Outputs(
            shell,
            given.all("out"),
            Outputs.sparing(
                Stream.of(
                        operands.stream(),
                        table.stream(),
                        stored.stream().flatMap(study -> study.allFiles().stream()),
                        entries.stream().flatMap(entry -> entry.input().stream()))
                    .flatMap(Function.identity()),
                settings,
                profiles));
    RoomSurvey computed =
        shell.withProgress(
            given.has("progress"),
            progress ->
                stored
                    .map(study -> study.survey(shell.engine(), shell.documents(), progress))
                    .orElseGet(
                        () ->
                            shell
                                .engine()
                                .survey(
                                    entries.stream()
                                        .map(entry -> entry.in(shell.engine(), profiles))
                                        .toList(),
                                    settings,
                                    progress)));
    RoomSurvey survey =
        ((RoomSurvey) stored.map(Study::series).orElse(Series.NONE).withNames(computed, Stand.NONE))
            .withWarnings(
                IdleSettings.warnings(shell.catalog(), settings, computed, outputs::uses));
    String title = FileNames.name(table.map(FileNames::folder).orElse(operands.getFirst()));
    if (given.has("json")) {
      shell.out().print(shell.documents().resultText(survey));
    } else {
      new ResultPrinter(shell).print(title, survey);
    }
    shell.out().flush();
    outputs.write(
        settings,
        () -> Reports.of(title, survey),
        () ->
            stored
                .orElseGet(() -> Study.of(entries, shell.engine(), settings, profiles))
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
