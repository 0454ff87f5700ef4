package org.echosphere.launcher;

import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;

/** Copies and removes configuration areas. */
final class FolderTrees {
  private FolderTrees() {}

  static void copy(Path from, Path to) throws IOException {
    try (DirectoryStream<Path> children = Files.newDirectoryStream(from)) {
      Files.createDirectories(to);
      for (Path child : children) {
        Path target = to.resolve(from.relativize(child));
        if (Files.isDirectory(child)) {
          copy(child, target);
        } else {
          Files.copy(child, target, StandardCopyOption.REPLACE_EXISTING);
        }
      }
    }
  }

  /** Removes as much as the system lets it; what is left is the temporary folder's to clear. */
  static boolean delete(File file) {
    for (File child : Objects.requireNonNullElse(file.listFiles(), new File[0])) {
      delete(child);
    }
    return file.delete();
  }
}
