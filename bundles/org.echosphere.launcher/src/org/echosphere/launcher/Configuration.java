package org.echosphere.launcher;

import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;

/**
 * A temporary configuration area. It starts as a copy of a cached one where there is one, which
 * saves resolving the bundles again.
 */
final class Configuration {
  private static final String PREFIX = "echosphere-run-";
  private final Path home;
  private final Optional<Path> cached;
  private final Path area;

  Configuration(Path home, Optional<Path> cache) throws IOException {
    this.home = home;
    cached = cache.map(folder -> folder.resolve("configuration"));
    area = Files.createTempDirectory(PREFIX);
    if (cached.isPresent() && Files.isDirectory(cached.get())) {
      copy(cached.get(), area);
    }
  }

  Map<String, String> properties() throws IOException {
    Map<String, String> properties = new HashMap<>();
    properties.put("osgi.install.area", url(home));
    properties.put("osgi.configuration.area", url(area));
    properties.put("osgi.syspath", home.resolve("plugins").toString());
    properties.put("osgi.bundles", bundles());
    properties.put("osgi.bundles.defaultStartLevel", "4");
    properties.put("osgi.locking", "none");
    properties.put("osgi.compatibility.bootdelegation", "true");
    properties.put("osgi.useSystemProperties", "true");
    properties.put("eclipse.stateSaveDelayInterval", "-1");
    return properties;
  }

  String workspace() {
    return url(area.resolve("workspace"));
  }

  /**
   * The product's bundle list, by bare file names, so that the installation's own name does not
   * matter.
   */
  private String bundles() throws IOException {
    StringJoiner list = new StringJoiner(",");
    for (String line :
        Files.readAllLines(
            home.resolve("configuration/org.eclipse.equinox.simpleconfigurator/bundles.info"))) {
      String[] fields = line.split(",");
      if (fields.length == 5
          && !List.of("org.eclipse.osgi", "org.eclipse.equinox.simpleconfigurator")
              .contains(fields[0])) {
        list.add(
            new File(fields[2]).getName() + "@"
                + fields[3]
                + (Boolean.parseBoolean(fields[4]) ? ":start" : ""));
      }
    }
    return list.toString();
  }

  /** Equinox expects file URLs without escapes. */
  private static String url(Path folder) {
    return "file:" + folder.toString().replace(File.separatorChar, '/') + "/";
  }

  /** Stores this area as the cached one. */
  void keep() throws IOException {
    if (cached.isPresent()) {
      copy(area, Files.createDirectories(cached.get()));
    }
  }

  private static void copy(Path from, Path to) throws IOException {
    try (DirectoryStream<Path> children = Files.newDirectoryStream(from)) {
      for (Path child : children) {
        Path target = to.resolve(from.relativize(child));
        if (Files.isDirectory(child)) {
          copy(child, Files.createDirectories(target));
        } else {
          Files.copy(child, target, StandardCopyOption.REPLACE_EXISTING);
        }
      }
    }
  }

  /**
   * Removes the area as far as the system lets it; what is left is the temporary folder's to clear.
   */
  void delete() {
    delete(area.toFile());
  }

  private static boolean delete(File file) {
    for (File child : Objects.requireNonNullElse(file.listFiles(), new File[0])) {
      delete(child);
    }
    return file.delete();
  }
}
