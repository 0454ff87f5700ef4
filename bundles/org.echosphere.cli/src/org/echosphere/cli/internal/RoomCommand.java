package org.echosphere.cli.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.echosphere.api.FileNames;
import org.echosphere.api.Settings;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.engine.MeasuredPosition;
import org.echosphere.api.engine.Series;
import org.echosphere.api.engine.Stand;
import org.echosphere.api.engine.Study;
import org.echosphere.api.room.RoomSurvey;
import org.echosphere.figures.Reports;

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
        .progress();
    syntax.settings(
        context.engine(),
        List.of(Engine.Stage.SETUP, Engine.Stage.MAP),
        context.engine().surveyOptions());
  }

  @Override
  public int run(CommandOptions given, CommandContext context) {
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
    if (given.has("json")) {
      context.out().print(context.documents().resultText(survey));
    } else {
      new ResultPrinter(context).print(title, survey);
    }
    context.out().flush();
    Supplier<Study> ofEntries = () -> Study.of(entries, engine, settings, inputs.profiles());
    outputs.write(
        settings,
        () -> Reports.of(title, survey),
        () -> stored.orElseGet(ofEntries).withSurveys(true));
    return 0;
  }
}
