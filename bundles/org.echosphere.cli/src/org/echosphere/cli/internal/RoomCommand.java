package org.echosphere.cli.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.echosphere.api.FileNames;
import org.echosphere.api.InputException;
import org.echosphere.api.Progress;
import org.echosphere.api.Settings;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.engine.MeasuredPosition;
import org.echosphere.api.engine.Series;
import org.echosphere.api.engine.Stand;
import org.echosphere.api.engine.Study;
import org.echosphere.api.report.Report;
import org.echosphere.api.room.RoomSurvey;
import org.echosphere.api.treatment.Advice;
import org.echosphere.figures.Reports;
import org.echosphere.figures.SignedReports;

/** One room from several measurements. */
public final class RoomCommand implements Command {
  @Override
  public Usage usage() {
    return new Usage(
        "room",
        "INPUT…",
        "Survey one room from a folder, a SOFA file, a table or a study",
        "positions.csv --mic em32 --out room.obj");
  }

  @Override
  public void declare(CommandOptions syntax, CommandContext context) {
    syntax
        .results(".json, .csv, .html, .png, .svg, .obj, .gltf, .scene.json or .echosphere")
        .progress()
        .all()
        .group("The report", context.engine().reportOptions());
    syntax.settings(
        context.engine(),
        List.of(Engine.Stage.SETUP, Engine.Stage.MAP),
        context.engine().surveyOptions());
  }

  @Override
  public int run(CommandOptions given, CommandContext context) {
    return run(given, context, false);
  }

  /** Surveys the room, and advises on it if that is wanted. */
  static int run(CommandOptions given, CommandContext context, boolean treats) {
    PositionInputs inputs = PositionInputs.of(given, context, given::overForMap);
    List<Path> operands = inputs.operands();
    Settings settings = inputs.settings();
    Optional<Study> stored = inputs.stored();
    Engine engine = context.engine();
    List<MeasuredPosition.Entry> entries =
        stored.isPresent()
            ? List.of()
            : MeasuredPosition.entries(operands, context.catalog(), context.documents(), settings);
    Optional<Path> table = MeasuredPosition.table(operands);
    if (given.has("listen")) {
      throw new InputException("--listen needs one measurement, and this is a survey of several.");
    }
    OutputTargets outputs =
        inputs.outputs(given, context, entries.stream().flatMap(entry -> entry.input().stream()));
    RoomSurvey computed =
        context.withProgress(
            given.has("progress"),
            progress ->
                stored.isPresent()
                    ? stored.get().survey(engine, context.documents(), progress)
                    : engine.survey(inputs.positions(entries, engine), settings, progress));
    Series series = stored.map(Study::series).orElse(Series.NONE);
    RoomSurvey survey =
        ((RoomSurvey) series.withNames(computed, Stand.NONE))
            .withWarnings(outputs.idleSettings(settings, computed));
    String title = FileNames.name(table.map(FileNames::folder).orElse(operands.getFirst()));
    Settings all =
        stored.map(study -> context.catalog().applicable(study.settings())).orElse(settings);
    Optional<Advice> advice =
        Optional.of(survey).filter(any -> treats).map(any -> engine.advise(survey, all));
    new ResultPrinter(context, given).print(title, survey, advice);
    outputs.write(
        all,
        () -> {
          List<MeasuredPosition> positions =
              stored
                  .map(study -> study.positions(engine, context.documents()))
                  .orElseGet(() -> inputs.positions(entries, engine));
          Report plain =
              Reports.of(
                  title,
                  survey,
                  outputs.wantsPages()
                      ? engine.parametersIfAny(positions, settings, Progress.NONE).orElse(null)
                      : null);
          return advice.map(known -> SignedReports.advised(plain, known, null)).orElse(plain);
        },
        () ->
            stored
                .orElseGet(
                    () ->
                        Study.of(
                            entries,
                            engine,
                            settings.with(advice.map(Advice::settings).orElse(Settings.NONE)),
                            inputs.profiles()))
                .withSurveys(true));
    return 0;
  }
}
