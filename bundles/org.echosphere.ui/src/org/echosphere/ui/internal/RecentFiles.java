package org.echosphere.ui.internal;

import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The inputs that were opened last, one set to a line in the user's own folder. */
final class RecentFiles {
  private static final int MOST = 8;
  private static final String SEPARATOR = "\t";
  private static final String FILE = "recent.txt";
  private static final String LAST = "last-study.txt";

  List<List<Path>> list() {
    try {
      return UserFolder.read(FILE)
          .lines()
          .filter(line -> !line.isBlank())
          .map(line -> Arrays.stream(line.split(SEPARATOR)).map(Path::of).toList())
          .toList();
    } catch (InvalidPathException broken) {
      return List.of();
    }
  }

  synchronized void add(List<Path> inputs) {
    List<Path> latest = inputs.stream().map(path -> path.toAbsolutePath().normalize()).toList();
    Stream<List<Path>> kept =
        Stream.concat(Stream.of(latest), list().stream()).distinct().limit(MOST);
    UserFolder.write(FILE, kept.map(RecentFiles::line).collect(Collectors.joining()));
  }

  /** The saved study that was open last, if it is still there. */
  Optional<Path> lastStudy() {
    return Optional.of(new File(UserFolder.read(LAST))).filter(File::isFile).map(File::toPath);
  }

  void lastStudy(@Nullable Path file) {
    UserFolder.write(LAST, Objects.toString(file, ""));
  }

  private static String line(List<Path> paths) {
    return paths.stream().map(Path::toString).collect(Collectors.joining(SEPARATOR, "", "\n"));
  }
}
