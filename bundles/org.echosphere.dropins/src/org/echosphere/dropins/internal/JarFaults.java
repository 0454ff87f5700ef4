package org.echosphere.dropins.internal;

import static org.echosphere.api.Text.format;

import java.io.DataInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.osgi.framework.Bundle;
import org.osgi.framework.Constants;

/** Faults of a jar that the framework passes over in silence. */
final class JarFaults {
  /** A class file's major version is this much above its Java's. */
  private static final int VERSION_OFFSET = 44;

  private JarFaults() {}

  /** Why the jar must not be installed, as the rest of a sentence about it. */
  static Optional<String> refusal(JarFile jar) throws IOException {
    if (header(jar, Constants.BUNDLE_SYMBOLICNAME).isEmpty()) {
      return Optional.of(
          "is not an OSGi bundle: its manifest has no Bundle-SymbolicName. Build it with bnd.");
    }
    for (JarEntry entry : Collections.list(jar.entries())) {
      int java =
          entry.getName().endsWith(".class") && !entry.getName().startsWith("META-INF/")
              ? javaOf(jar, entry)
              : 0;
      if (java > Runtime.version().feature()) {
        return Optional.of(
            format(
                "has the class %s for Java %d, but this is Java %d. Compile it with release 21.",
                entry.getName(), java, Runtime.version().feature()));
      }
    }
    return Optional.empty();
  }

  private static int javaOf(JarFile jar, JarEntry entry) throws IOException {
    try (DataInputStream in = new DataInputStream(jar.getInputStream(entry))) {
      return (int) (in.readLong() & 0xFFFF) - VERSION_OFFSET;
    }
  }

  /** A header's value without its attributes; empty if the jar lacks it. */
  static String header(JarFile jar, String name) throws IOException {
    return Optional.ofNullable(jar.getManifest())
        .map(manifest -> manifest.getMainAttributes().getValue(name))
        .map(value -> value.split(";", -1)[0].strip())
        .orElse("");
  }

  /** The component files that a bundle names but lacks, or holds but does not name. */
  static List<String> ofComponents(Bundle bundle) {
    String named = bundle.getHeaders().get("Service-Component");
    if (named == null) {
      return bundle.findEntries("OSGI-INF", "*.xml", false) == null
          ? List.of()
          : List.of(
              "has files in OSGI-INF, but no Service-Component header, so it offers no service.");
    }
    return Arrays.stream(named.split(",", -1))
        .map(String::strip)
        .filter(
            path ->
                !path.isEmpty()
                    && bundle.findEntries(
                            "/" + path.substring(0, path.lastIndexOf('/') + 1),
                            path.substring(path.lastIndexOf('/') + 1),
                            false)
                        == null)
        .map(path -> "lacks the component file " + path + ", which its manifest names.")
        .toList();
  }
}
