package org.echosphere.api;

import java.nio.file.Path;
import java.util.List;

/**
 * Takes file names apart.
 *
 * @deprecated It keeps working, but is not part of the supported core. Use {@link
 *     java.nio.file.Path} and {@link java.nio.file.Files}.
 */
@Deprecated
public final class FileNames {
  private FileNames() {}

  /** The last part of a path. */
  public static String name(Path path) {
    return org.echosphere.api.internal.FileNames.name(path);
  }

  /** The name without its extension. */
  public static String stem(Path path) {
    return org.echosphere.api.internal.FileNames.stem(path);
  }

  /** The extension in lower case without its dot, or nothing. */
  public static String extension(Path path) {
    return org.echosphere.api.internal.FileNames.extension(path);
  }

  /** The folder that holds a path. */
  public static Path folder(Path path) {
    return org.echosphere.api.internal.FileNames.folder(path);
  }

  /** A path that a user wrote, relative to a folder. Backslashes count as separators. */
  public static Path resolve(Path folder, String written) {
    return org.echosphere.api.internal.FileNames.resolve(folder, written);
  }

  /** What a folder holds, in natural order, without hidden files. */
  public static List<Path> children(Path folder) {
    return org.echosphere.api.internal.FileNames.children(folder);
  }

  /** Paths in natural order. */
  public static List<Path> sorted(List<Path> paths) {
    return org.echosphere.api.internal.FileNames.sorted(paths);
  }
}
