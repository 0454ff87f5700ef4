package org.echosphere.launcher;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.core.runtime.adaptor.EclipseStarter;

/**
 * Starts Equinox with the command line or the workbench, in a configuration area of this run's own.
 * So the installation may be read-only, and any number of copies can run at once.
 */
@SuppressWarnings("restriction") // EclipseStarter is the documented way to embed Equinox.
public final class Main {
  private static final String HEADLESS = "org.echosphere.cli.application";
  private static final String WORKBENCH = "org.echosphere.workbench.product";
  private static final List<String> COMMANDS =
      List.of("paper", "analyze", "map", "run", "simulate", "batch", "list", "profile", "help");

  private Main() {}

  /** Runs a command, or opens the workbench if there is none or the first argument is a file. */
  public static void main(String[] arguments) {
    int status = 1;
    try { status = run(arguments); }
    catch (Exception | LinkageError e) {
      System.err.println("echosphere: Could not start: " + e);
      if (List.of(arguments).contains("--trace")) e.printStackTrace();
    } finally {
      // The framework's own threads would keep the process alive.
      System.exit(status);
    }
  }
  private static int run(String[] arguments) throws Exception {
    boolean preparing = Boolean.getBoolean("echosphere.prepare");
    boolean workbench =
        !preparing && arguments.length == 0
            || arguments.length > 0
                && !COMMANDS.contains(arguments[0])
                && new File(arguments[0]).exists();
    if (workbench
        && System.getProperty("os.name").equals("Linux")
        && Stream.of("DISPLAY", "WAYLAND_DISPLAY")
            .map(System::getenv)
            .allMatch(value -> value == null || value.isEmpty())) {
      System.err.println(
          "echosphere: The workbench needs a display. Without one, use a command: see echosphere"
              + " --help.");
      return 2;
    }
    Path home = Path.of(System.getProperty("echosphere.home")).toAbsolutePath();
    Configuration configuration =
        new Configuration(
            home, Optional.ofNullable(System.getProperty("echosphere.cache")).map(Path::of));
    Runtime.getRuntime().addShutdownHook(new Thread(configuration::delete));
    Map<String, String> properties = configuration.properties();
    if (workbench) {
      properties.put("eclipse.product", WORKBENCH);
      properties.put("osgi.instance.area", configuration.workspace());
      System.setProperty("echosphere.open", String.join("\n", arguments));
    } else {
      properties.put("eclipse.application", HEADLESS);
      properties.put("osgi.instance.area", "@none");
    }
    System.setProperty("java.awt.headless", "true");
    // The service loader bridge would announce itself on standard error.
    java.util.logging.Logger.getLogger("").setLevel(java.util.logging.Level.WARNING);
    EclipseStarter.setInitialProperties(properties);
    // The arguments go straight to the application, so Equinox takes none for its own.
    EclipseStarter.startup(new String[0], null);
    Object status =
        EclipseStarter.run(
            workbench
                ? new String[] {"-persistState", "false"}
                : preparing ? rehearsal() : arguments);
    if (workbench || preparing) {
      EclipseStarter.shutdown();
    }
    if (preparing) {
      configuration.keep();
    }
    return status instanceof Integer code ? code : 0;
  }

  /** The start script runs this once, to record the classes that the commands load. */
  private static String[] rehearsal() {
    return new String[] {"--rehearse", System.getProperty("echosphere.cache")};
  }
}
