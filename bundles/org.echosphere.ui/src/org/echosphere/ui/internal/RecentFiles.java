package org.echosphere.ui.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.echosphere.api.InputException;
import org.echosphere.api.OutputFiles;
import org.eclipse.core.runtime.ILog;

/** The inputs that were opened last, one set to a line in the user's own folder. */
final class RecentFiles {
  private static final int MOST = 8;
  private static final String SEPARATOR = "\t";
  private final Path file = Path.of(System.getProperty("user.home"), ".echosphere", "recent.txt");

  List<List<Path>> list() {
    try {
      return Files.readAllLines(file).stream()
          .filter(line -> !line.isBlank())
          .map(line -> Arrays.stream(line.split(SEPARATOR)).map(Path::of).toList())
          .toList();
    } catch (IOException | InvalidPathException noneYet) {
      return List.of();
    }
  }

  synchronized void add(List<Path> inputs) {
    List<Path> latest = inputs.stream().map(path -> path.toAbsolutePath().normalize()).toList();
    Stream<List<Path>> kept =
        Stream.concat(Stream.of(latest), list().stream()).distinct().limit(MOST);
    String text = kept.map(RecentFiles::line).collect(Collectors.joining());
    try {
      new OutputFiles(List.of()).write(file, text.getBytes(UTF_8));
    } catch (InputException e) {
      ILog.of(RecentFiles.class).warn("The recent files are not remembered", e);
    }
  }

  private static String line(List<Path> paths) {
    return paths.stream().map(Path::toString).collect(Collectors.joining(SEPARATOR, "", "\n"));
  }
}
