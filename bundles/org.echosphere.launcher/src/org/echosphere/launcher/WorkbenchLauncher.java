package org.echosphere.launcher;

import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.runtime.adaptor.EclipseStarter;

/** Runs the e4 product. */
@SuppressWarnings(
    "restriction") // EclipseStarter is the documented way to embed an Eclipse product.
final class WorkbenchLauncher {
  private WorkbenchLauncher() {}

  static int run(Installation installation, Path area, String[] files) throws Exception {
    if (System.getProperty("os.name").equals("Linux")
        && Stream.of("DISPLAY", "WAYLAND_DISPLAY")
            .map(System::getenv)
            .allMatch(value -> value == null || value.isEmpty())) {
      System.err.println(
          "echosphere: The workbench needs a display. Without one, use a command: see echosphere"
              + " --help.");
      return 2;
    }
    // The service loader bridge would announce itself on standard error.
    java.util.logging.Logger.getLogger("").setLevel(java.util.logging.Level.WARNING);
    System.setProperty("echosphere.open", String.join("\n", files));
    Map<String, String> properties = installation.properties(area);
    // Bare file names, since the list cannot hold a folder with a comma or an at sign in its name.
    properties.put("osgi.syspath", installation.home().resolve("plugins").toString());
    properties.put(
        "osgi.bundles",
        installation.plugins().stream()
            .map(
                plugin ->
                    plugin.jar().getFileName()
                        + "@"
                        + plugin.startLevel()
                        + (plugin.started() ? ":start" : ""))
            .collect(Collectors.joining(",")));
    properties.put("osgi.instance.area", Installation.url(area.resolve("workspace")) + "/");
    properties.put("eclipse.product", "org.echosphere.workbench.product");
    EclipseStarter.setInitialProperties(properties);
    EclipseStarter.startup(new String[0], null);
    Object status = EclipseStarter.run(new String[] {"-persistState", "false"});
    EclipseStarter.shutdown();
    return status instanceof Integer code ? code : 0;
  }
}
