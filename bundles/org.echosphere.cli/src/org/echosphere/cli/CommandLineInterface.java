package org.echosphere.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.echosphere.api.InputException;
import org.echosphere.api.Text;
import org.echosphere.api.engine.Documents;
import org.echosphere.api.engine.Dropins;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.engine.Keys;
import org.echosphere.cli.internal.AnalysisCommand;
import org.echosphere.cli.internal.BatchCommand;
import org.echosphere.cli.internal.Command;
import org.echosphere.cli.internal.CommandContext;
import org.echosphere.cli.internal.CommandOptions;
import org.echosphere.cli.internal.CompareCommand;
import org.echosphere.cli.internal.DeconvolveCommand;
import org.echosphere.cli.internal.ListCommand;
import org.echosphere.cli.internal.PaperCommand;
import org.echosphere.cli.internal.ParametersCommand;
import org.echosphere.cli.internal.ProfileCommand;
import org.echosphere.cli.internal.RoomCommand;
import org.echosphere.cli.internal.SimulateCommand;
import org.echosphere.cli.internal.SweepCommand;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;

/** Runs one command, and turns every failure into a message and an exit status. */
public final class CommandLineInterface {
  private static final List<Command> COMMANDS =
      List.of(
          new PaperCommand(),
          AnalysisCommand.ANALYZE,
          AnalysisCommand.MAP,
          new RoomCommand(),
          AnalysisCommand.TREAT,
          new ParametersCommand(),
          new CompareCommand(),
          new SweepCommand(),
          new DeconvolveCommand(),
          AnalysisCommand.RUN,
          new SimulateCommand(),
          new BatchCommand(),
          new ListCommand(),
          new ProfileCommand());
  private final CommandContext context;

  /** A command line on these services and streams. */
  public CommandLineInterface(
      Engine engine, Documents documents, Dropins dropins, PrintWriter out, PrintWriter err) {
    context = new CommandContext(engine, documents, dropins, out, err);
  }

  /** Returns the exit status: 0 done, 2 the input or the options are at fault, 1 anything else. */
  public int run(String... arguments) {
    try {
      int status = dispatch(List.of(arguments));
      if (context.out().checkError()) {
        String message = "Cannot write to standard output. Is its disk full, or its pipe closed?";
        context.err().println("echosphere: " + message);
        return 1;
      }
      return status;
    } catch (RuntimeException | OutOfMemoryError | LinkageError e) {
      context.err().println("echosphere: " + describe(e));
      if (List.of(arguments).contains("--trace")) {
        e.printStackTrace(context.err());
      }
      return e instanceof InputException ? 2 : 1;
    } finally {
      context.out().flush();
      context.err().flush();
    }
  }

  private static String describe(Throwable failure) {
    if (failure instanceof OutOfMemoryError) {
      return "Out of memory. Raise -Xmx in ECHOSPHERE_JAVA_OPTS.";
    }
    if (failure instanceof InputException) {
      return String.valueOf(failure.getMessage());
    }
    return (failure instanceof IllegalStateException ? failure.getMessage() : failure.toString())
        + " (--trace shows where.)";
  }

  private int dispatch(List<String> arguments) {
    String name = arguments.isEmpty() ? "help" : arguments.getFirst();
    if (name.equals("--version") || name.equals("-V")) {
      Bundle bundle = FrameworkUtil.getBundle(CommandLineInterface.class);
      context.out().println("Echosphere " + bundle.getVersion());
      return 0;
    }
    if (List.of("help", "--help", "-h").contains(name)) {
      return arguments.size() > 1 ? dispatch(List.of(arguments.get(1), "--help")) : help();
    }
    if (name.equals("--rehearse") && arguments.size() == 2) {
      return rehearse(Path.of(arguments.get(1)));
    }
    List<String> names = COMMANDS.stream().map(command -> command.usage().word()).toList();
    if (!names.contains(name)) {
      String hint =
          Text.suggestion(name, names) + " The commands are " + String.join(", ", names) + ".";
      throw new InputException(Text.quote(name) + " is neither a command nor a file." + hint);
    }
    context.dropins().scan();
    if (!name.equals("list")) {
      for (String problem : context.dropins().problems()) {
        context.err().println("Warning: " + problem);
      }
    }
    Command command = COMMANDS.get(names.indexOf(name));
    CommandOptions syntax =
        new CommandOptions(
            command.usage(),
            option ->
                arguments.contains("--help")
                        && Keys.PROFILES.stream().anyMatch(end -> end.key().equals(option.key()))
                    ? context.engine().catalog().profileIds(option.key().equals(Keys.SPEAKER.key()))
                    : option.choices());
    command.declare(syntax, context);
    return syntax.parse(arguments.subList(1, arguments.size()), context.out())
        ? command.run(syntax, context)
        : 0;
  }

  /**
   * Runs the common commands on two small scenes, so that the start script's cache holds what they
   * load and how they were compiled.
   */
  private int rehearse(Path folder) {
    String array = folder.resolve("rehearsal.sofa").toString();
    String monitor = folder.resolve("rehearsal.wav").toString();
    Path examples = Path.of(System.getProperty("echosphere.home"), "examples");
    return run(
            "simulate",
            "paper",
            "--out",
            array,
            "--set",
            "duration_ms=28",
            "--set",
            "sample_rate_hz=8000",
            "--mic",
            "tetramic",
            "--speaker",
            "cubelet")
        | run("analyze", array, "--json")
        | run("map", array)
        | run("simulate", examples.resolve("chapel.json").toString(), "--out", monitor)
        | run("treat", monitor, "--mic", "em32")
        | run(
            "map",
            monitor,
            "--mic",
            "em32",
            "--model",
            examples.resolve("chapel.obj").toString(),
            "--mic-at",
            "4.5,3,1.4");
  }

  private int help() {
    context.out().println("Echosphere shows where each early reflection in a room comes from.\n");
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("echosphere [FILE]", "Open the workbench")));
    for (Command command : COMMANDS) {
      rows.add(List.of(command.usage().synopsis(), command.usage().summary()));
    }
    context.list(rows);
    context.out().println("\nAdd --help to a command for its options.");
    return 0;
  }
}
