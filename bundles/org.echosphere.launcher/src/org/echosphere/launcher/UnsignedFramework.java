package org.echosphere.launcher;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;

/**
 * Copies the framework's jar without its signature, into the start script's cache. Java checks a
 * signed jar at every start, and keeps its classes out of the class cache.
 */
public final class UnsignedFramework {
  private UnsignedFramework() {}

  /** Copies the first file to the second, atomically. */
  public static void main(String[] arguments) throws IOException {
    Path draft = Path.of(arguments[1] + "." + ProcessHandle.current().pid());
    try (ZipInputStream in = new ZipInputStream(Files.newInputStream(Path.of(arguments[0])));
        ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(draft))) {
      for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
        if (entry.getName().matches("META-INF/[^/]*\\.(SF|RSA|DSA|EC)")) {
          continue;
        }
        out.putNextEntry(new ZipEntry(entry.getName()));
        in.transferTo(out);
      }
    }
    // The class cache is tied to this date, so a copy made at the same moment must not differ in
    // it.
    Files.setLastModifiedTime(draft, Files.getLastModifiedTime(Path.of(arguments[0])));
    Files.move(draft, Path.of(arguments[1]), StandardCopyOption.ATOMIC_MOVE);
  }
}
