package org.echosphere.launcher;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The product's folder and its bundles. */
record Installation(Path home) {
  /** A bundle as the product lists it. */
  record Plugin(Path jar, String startLevel, boolean started) {}

  /** All but the framework and the configurator, whose work is done here. */
  List<Plugin> plugins() throws IOException {
    List<Plugin> plugins = new ArrayList<>();
    for (String line :
        Files.readAllLines(
            home.resolve("configuration/org.eclipse.equinox.simpleconfigurator/bundles.info"))) {
      String[] fields = line.split(",");
      if (fields.length == 5
          && !List.of("org.eclipse.osgi", "org.eclipse.equinox.simpleconfigurator")
              .contains(fields[0])) {
        plugins.add(
            new Plugin(home.resolve(fields[2]), fields[3], Boolean.parseBoolean(fields[4])));
      }
    }
    return plugins;
  }

  /** The framework's properties, for a configuration area. */
  Map<String, String> properties(Path area) {
    return new HashMap<>(
        Map.of(
            "osgi.install.area",
            url(home) + "/",
            "osgi.configuration.area",
            url(area) + "/",
            "osgi.locking",
            "none",
            "osgi.compatibility.bootdelegation",
            "true",
            "eclipse.stateSaveDelayInterval",
            "-1"));
  }

  /** Equinox expects file URLs without escapes. */
  static String url(Path path) {
    return "file:" + path.toString().replace(File.separatorChar, '/');
  }
}
