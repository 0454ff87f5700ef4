package org.echosphere.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.echosphere.api.FileNames;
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
  public Usage usage() {
    return new Usage(
        "simulate",
        "SCENE --out PATH",
        "Write a simulated measurement and its truth; SCENE is a file, or paper",
        "examples/scenes/studio.json --out studio.sofa");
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
    String target = given.requiredOut("simulate needs --out, with a .sofa file or a folder.");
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
        new Scene(settings, stored.paths(), context.ownProfiles(settings, stored.profiles()));
    Stream<Path> sceneFile = Stream.of(CommandOptions.path(name)).filter(Files::isRegularFile);
    Stream<Path> named = Study.of(scene, Settings.NONE).allFiles().stream();
    OutputFiles outputs = new OutputFiles(Stream.concat(sceneFile, named).toList());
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
    String table = context.csv(paths.only(paths.columns().subList(0, 6)::contains).text());
    outputs.write(truth, table.getBytes(UTF_8));
    context.printLine(
        "Wrote %s with %d paths, which are listed in %s.", out, simulation.truth().size(), truth);
    return 0;
  }
}
