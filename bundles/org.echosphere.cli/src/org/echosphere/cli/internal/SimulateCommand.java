package org.echosphere.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.echosphere.api.FileNames;
import org.echosphere.api.InputException;
import org.echosphere.api.OutputFiles;
import org.echosphere.api.Settings;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.engine.Study;
import org.echosphere.api.room.Scene;
import org.echosphere.api.room.Simulator;
import org.echosphere.api.table.DataTable;
import org.echosphere.api.table.PathTables;

/** Writes a simulated measurement and its truth. */
public final class SimulateCommand implements Command {
  @Override
  public String word() {
    return "simulate";
  }

  @Override
  public String operands() {
    return "SCENE --out PATH";
  }

  @Override
  public String example() {
    return "examples/scenes/studio.json --out studio.sofa";
  }

  @Override
  public String summary() {
    return "Write a simulated measurement and its truth; SCENE is a file, or paper";
  }

  @Override
  public void declare(CommandOptions syntax, CommandContext context) {
    syntax
        .value(
            "out",
            "PATH",
            "A .sofa or .wav file, with NAME.truth.csv beside it; or a folder, for one WAV per"
                + " driver, the profiles and truth.csv")
        .value(Keys.MIC.key(), "PROFILE", "Microphone in place of the scene's")
        .value(Keys.SPEAKER.key(), "PROFILE", "Loudspeaker in place of the scene's, or none")
        .values(
            "set", "KEY=VALUE", "Change a key of the scene; see image-source in echosphere list");
  }

  @Override
  public int run(CommandOptions given, CommandContext context) {
    String name = given.operands(1, 1).getFirst();
    String target =
        given
            .text("out")
            .orElseThrow(
                () -> new InputException("simulate needs --out, with a .sofa file or a folder."));
    Scene stored =
        name.equals("paper")
            ? Scene.PAPER
            : context.documents().readScene(CommandOptions.path(name));
    Settings settings =
        given
            .over(stored.settings())
            .with(
                Settings.of(
                    Keys.MIC.key(),
                    given.text(Keys.MIC.key()).orElse(""),
                    Keys.SPEAKER.key(),
                    given.text(Keys.SPEAKER.key()).orElse("")));
    Scene scene =
        new Scene(
            settings,
            stored.paths(),
            AnalysisCommand.ownProfiles(context, settings, stored.profiles()));
    OutputFiles outputs =
        new OutputFiles(
            Stream.concat(
                    Stream.of(CommandOptions.path(name)).filter(Files::isRegularFile),
                    Study.of(scene, Settings.NONE).allFiles().stream())
                .toList());
    Path out = CommandOptions.path(target);
    boolean folder = OutputTargets.isFolder(target);
    ResponseFiles files = new ResponseFiles(context, target, outputs);
    files.writer();
    Simulator.Simulation simulation =
        context.withProgress(false, progress -> context.engine().simulate(scene, progress));
    Path truth =
        folder ? out.resolve("truth.csv") : out.resolveSibling(FileNames.stem(out) + ".truth.csv");
    files.write(simulation.measurement(), simulation.room());
    DataTable paths = PathTables.plain(simulation.truth());
    outputs.write(
        truth,
        context
            .documents()
            .tableText(paths.only(paths.columns().subList(0, 6)::contains).text(), ',')
            .getBytes(UTF_8));
    context
        .out()
        .println(
            "Wrote "
                + out
                + " with "
                + simulation.truth().size()
                + " paths, which are listed in "
                + truth
                + ".");
    return 0;
  }
}
