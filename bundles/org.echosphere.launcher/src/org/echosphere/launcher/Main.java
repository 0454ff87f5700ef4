package org.echosphere.launcher;

import java.io.File;
import java.nio.file.Path;
import java.util.List;

/**
 * Starts Equinox with the command line or the workbench, in a configuration area of this run's own.
 * So the installation may be read-only, and any number of copies can run at once.
 */
public final class Main {
  private static final List<String> COMMANDS =
      List.of(
          "paper",
          "analyze",
          "map",
          "room",
          "treat",
          "parameters",
          "compare",
          "sweep",
          "deconvolve",
          "run",
          "simulate",
          "batch",
          "list",
          "profile",
          "help");

  private Main() {}

  /** Runs a command, or opens the workbench if there is none or the first argument is a file. */
  public static void main(String[] arguments) {
    int status = 1;
    try {
      status = run(arguments);
    } catch (Exception | LinkageError e) {
      System.err.println("echosphere: Could not start: " + e);
      if (List.of(arguments).contains("--trace")) {
        e.printStackTrace();
      }
    } finally {
      // The framework's own threads would keep the process alive.
      System.exit(status);
    }
  }

  private static int run(String[] arguments) throws Exception {
    System.setProperty("java.awt.headless", "true");
    System.setProperty("slf4j.internal.verbosity", "ERROR");
    Installation installation =
        new Installation(Path.of(System.getProperty("echosphere.home")).toAbsolutePath());
    ConfigurationArea area = ConfigurationArea.create();
    boolean workbench =
        arguments.length == 0
            || !COMMANDS.contains(arguments[0]) && new File(arguments[0]).exists();
    return workbench
        ? WorkbenchLauncher.run(installation, area.folder(), arguments)
        : HeadlessLauncher.run(installation, area, arguments);
  }
}
