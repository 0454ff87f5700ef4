package org.echosphere.cli.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.echosphere.api.FileNames;
import org.echosphere.api.InputException;
import org.echosphere.api.Settings;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.engine.MeasuredPosition;
import org.echosphere.api.engine.Study;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.api.measurement.ResponseReader;
import org.echosphere.api.room.RoomParameters;
import org.echosphere.figures.Reports;

/** The room parameters of ISO 3382, for one measurement or as means over many. */
public final class ParametersCommand implements Command {
  @Override
  public String word() {
    return "parameters";
  }

  @Override
  public String operands() {
    return "INPUT…";
  }

  @Override
  public String example() {
    return "responses --bands third --out report.html";
  }

  @Override
  public String summary() {
    return "Reverberation time, clarity and the other parameters of ISO 3382";
  }

  @Override
  public void declare(CommandOptions syntax, CommandContext context) {
    syntax.results(".json, .csv, .html, .png or .svg").progress();
    syntax.settings(
        context.engine(), List.of(Engine.Stage.SETUP), context.engine().parameterOptions());
  }

  @Override
  public int run(CommandOptions given, CommandContext context) {
    List<Path> operands =
        given.operands(1, Integer.MAX_VALUE).stream().map(CommandOptions::path).toList();
    Settings settings = given.over(Settings.NONE);
    Map<String, HardwareProfile> profiles =
        AnalysisCommand.ownProfiles(context, settings, Map.of());
    Optional<Study> stored =
        AnalysisCommand.MAP
            .stored(operands, given, context)
            .map(study -> RoomCommand.overridden(study, settings, profiles));
    List<MeasuredPosition.Entry> entries =
        stored.isPresent() ? List.of() : entries(operands, settings, context);
    OutputTargets outputs =
        new OutputTargets(
            context,
            given.all("out"),
            OutputTargets.sparing(
                Stream.of(
                        operands.stream(),
                        MeasuredPosition.table(operands).stream(),
                        stored.stream().flatMap(study -> study.allFiles().stream()),
                        entries.stream()
                            .flatMap(entry -> context.engine().files(entry.input()).stream()))
                    .flatMap(Function.identity()),
                settings,
                profiles));
    String title =
        FileNames.name(
            operands.size() == 1 ? operands.getFirst() : FileNames.folder(operands.getFirst()));
    List<String> changed = stored.map(Study::verifyAll).orElse(List.of());
    List<MeasuredPosition> positions =
        stored
            .map(study -> study.positions(context.engine(), context.documents()))
            .orElseGet(
                () -> entries.stream().map(entry -> entry.in(context.engine(), profiles)).toList());
    RoomParameters computed =
        context
            .withProgress(
                given.has("progress"),
                progress -> context.engine().parameters(positions, settings, progress))
            .withWarnings(changed);
    RoomParameters result =
        computed.withWarnings(
            IdleSettings.warnings(context.catalog(), settings, computed, outputs::uses));
    if (given.has("json")) {
      context.out().print(context.documents().resultText(result));
    } else {
      new ResultPrinter(context).print(title, result);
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
   * Each file is a position, unless together they are the drivers or the channels of the hardware
   * that is named.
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
            && files.stream()
                .allMatch(
                    file ->
                        context
                            .catalog()
                            .readerFor(file)
                            .filter(reader -> reader.call(ResponseReader::combinesFiles))
                            .isPresent());
    boolean drivers =
        settings
            .get(Keys.SPEAKER)
            .filter(
                id ->
                    !id.equalsIgnoreCase("none")
                        && context.catalog().profile(id).elements().size() == files.size())
            .isPresent();
    return combine
            && (drivers
                || settings.has(Keys.MIC)
                    && context
                            .engine()
                            .open(files.subList(0, 1))
                            .measurement(Settings.NONE)
                            .responses()
                            .microphones()
                        == 1)
        ? List.of(
            new MeasuredPosition.Entry(
                FileNames.name(FileNames.folder(files.getFirst())), files, Settings.NONE, null, 0))
        : entries;
  }
}
