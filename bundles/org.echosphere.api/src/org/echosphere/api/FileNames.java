package org.echosphere.api;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;

/** Reading file names and folders the same way everywhere. */
public final class FileNames {
  private FileNames() {}

  /** The last part of a path. */
  public static String name(Path path) {
    return Objects.toString(path.toAbsolutePath().normalize().getFileName(), path.toString());
  }

  /** The name without its extension. */
  public static String stem(Path path) {
    return name(path).replaceFirst("(?<=.)\\.[^.]*$", "");
  }

  /** The extension in lower case without its dot, or nothing. */
  public static String extension(Path path) {
    return name(path).substring(stem(path).length()).replace(".", "").toLowerCase(Locale.ROOT);
  }

  /** The folder that holds a path. */
  public static Path folder(Path path) {
    return Objects.requireNonNullElse(path.toAbsolutePath().normalize().getParent(), path);
  }

  /** A path that a user wrote, relative to a folder. Backslashes count as separators. */
  public static Path resolve(Path folder, String written) {
    try {
      return folder.resolve(written.replace('\\', '/')).normalize();
    } catch (InvalidPathException e) {
      throw new InputException(
          Text.quote(written) + " is not a file name: " + e.getReason() + ".", e);
    }
  }

  /** What a folder holds, in natural order, without hidden files. */
  public static List<Path> children(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      return sorted(entries.filter(path -> !name(path).startsWith(".")).toList());
    } catch (IOException e) {
      throw InputException.ofFile(folder, "list", e);
    }
  }

  /** Paths in natural order. */
  public static List<Path> sorted(List<Path> paths) {
    return paths.stream()
        .sorted(
            Comparator.comparing(
                path -> path.toAbsolutePath().normalize().toString(), Text.NATURAL_ORDER))
        .toList();
  }
}
