package org.echosphere.cli.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.echosphere.api.FileNames;
import org.echosphere.api.InputException;
import org.echosphere.api.Progress;
import org.echosphere.api.Settings;
import org.echosphere.api.engine.Catalog;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.engine.MeasuredPosition;
import org.echosphere.api.engine.Study;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.ResponseReader;
import org.echosphere.api.measurement.SplitRecording;
import org.echosphere.api.room.RoomParameters;
import org.echosphere.figures.Reports;

/** The room parameters of ISO 3382, for one measurement or as means over many. */
public final class ParametersCommand implements Command {
  @Override
  public Usage usage() {
    return new Usage(
        "parameters",
        "INPUT…",
        "Reverberation time, clarity and the other parameters of ISO 3382",
        "responses --bands third --out report.html");
  }

  @Override
  public void declare(CommandOptions syntax, CommandContext context) {
    syntax
        .results(".json, .csv, .html, .png or .svg")
        .progress()
        .all()
        .group("The report", context.engine().reportOptions());
    syntax.settings(
        context.engine(), List.of(Engine.Stage.SETUP), context.engine().parameterOptions());
  }

  @Override
  public int run(CommandOptions given, CommandContext context) {
    PositionInputs inputs = PositionInputs.of(given, context, given::over);
    List<Path> operands = inputs.operands();
    Settings settings = inputs.settings();
    Optional<Study> stored = inputs.stored();
    Engine engine = context.engine();
    List<MeasuredPosition.Entry> entries =
        stored.isPresent() ? List.of() : entries(operands, settings, context);
    Stream<Path> files = entries.stream().flatMap(entry -> engine.files(entry.input()).stream());
    OutputTargets outputs = inputs.outputs(given, context, files);
    String title =
        FileNames.name(
            operands.size() == 1 ? operands.getFirst() : FileNames.folder(operands.getFirst()));
    List<String> changed = stored.map(Study::verifyAll).orElse(List.of());
    List<MeasuredPosition> positions =
        stored.isPresent()
            ? stored.get().positions(engine, context.documents())
            : inputs.positions(entries, engine);
    Function<Progress, RoomParameters> work =
        progress -> engine.parameters(positions, settings, progress);
    RoomParameters computed =
        context.withProgress(given.has("progress"), work).withWarnings(changed);
    RoomParameters result = computed.withWarnings(outputs.idleSettings(settings, computed));
    if (given.has("json")) {
      context.out().print(context.documents().resultText(result));
    } else {
      new ResultPrinter(context, given).print(title, result);
    }
    context.out().flush();
    outputs.write(
        stored.map(Study::settings).orElse(settings),
        () -> Reports.of(title, result),
        () -> {
          throw new InputException(
              "Room parameters cannot be saved as a study. Save the map, whose study shows them.");
        });
    return 0;
  }

  /**
   * Each file is a position, unless together they are one recording, or the drivers or the channels
   * of the hardware that is named.
   */
  private static List<MeasuredPosition.Entry> entries(
      List<Path> operands, Settings settings, CommandContext context) {
    List<MeasuredPosition.Entry> entries =
        MeasuredPosition.entries(operands, context.catalog(), context.documents(), settings);
    List<Path> files = entries.stream().flatMap(entry -> entry.input().stream()).toList();
    boolean combine =
        entries.size() > 1
            && files.size() == entries.size()
            && MeasuredPosition.table(operands).isEmpty()
            && files.stream().allMatch(file -> combinesFiles(context.catalog(), file));
    boolean drivers =
        context
            .namedProfile(settings, Keys.SPEAKER)
            .filter(profile -> profile.elements().size() == files.size())
            .isPresent();
    if (combine
        && (drivers
            || settings.has(Keys.MIC) && isMono(files.getFirst(), context)
            || isSplit(files, settings, context))) {
      String name = FileNames.name(FileNames.folder(files.getFirst()));
      return List.of(new MeasuredPosition.Entry(name, files, Settings.NONE, null, 0));
    }
    return entries;
  }

  private static boolean isSplit(List<Path> files, Settings settings, CommandContext context) {
    Function<Path, Measurement> read =
        file -> context.engine().open(List.of(file)).measurement(Settings.NONE);
    try {
      return settings
          .get(Keys.SWEEP)
          .flatMap(
              sweep ->
                  SplitRecording.of(
                      files, read, read.apply(CommandOptions.path(sweep)).durationMs()))
          .isPresent();
    } catch (InputException namedWithItsPosition) {
      return false;
    }
  }

  private static boolean combinesFiles(Catalog catalog, Path file) {
    return catalog
        .readerFor(file)
        .filter(one -> one.call(ResponseReader::combinesFiles))
        .isPresent();
  }

  private static boolean isMono(Path file, CommandContext context) {
    Measurement measurement = context.engine().open(List.of(file)).measurement(Settings.NONE);
    return measurement.responses().microphones() == 1;
  }
}
