package org.echosphere.engine.internal.setup;

import static java.util.Objects.requireNonNull;
import static org.echosphere.api.Text.format;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import org.echosphere.api.FileNames;
import org.echosphere.api.InputException;
import org.echosphere.api.Notice;
import org.echosphere.api.Settings;
import org.echosphere.api.SeveralMeasurementsException;
import org.echosphere.api.engine.Catalog;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.measurement.ResponseReader;

/** Finds the files that a user means, and the reader for them. */
public final class InputFiles {
  private InputFiles() {}

  /** The files in some files and folders, in the order of their channels. */
  public static List<Path> files(Catalog catalog, List<Path> inputs) {
    if (inputs.isEmpty()) {
      throw new InputException("No input is given.");
    }
    List<Path> files = new ArrayList<>();
    for (Path input : inputs) {
      if (!Files.exists(input)) {
        throw new InputException("There is no file or folder " + input + ".");
      }
      files.addAll(Files.isDirectory(input) ? inFolder(catalog, input) : List.of(input));
    }
    Set<Path> seen = new HashSet<>();
    for (Path file : files) {
      if (!seen.add(file.toAbsolutePath().normalize())) {
        throw new InputException(file + " is given twice.");
      }
    }
    return areNumbered(files) ? FileNames.sorted(files) : files;
  }

  /** Numbers give the order if they tell all files apart. Other files stay as they were typed. */
  private static boolean areNumbered(List<Path> files) {
    return files.stream()
            .map(
                file ->
                    FileNames.folder(file).toAbsolutePath().normalize()
                        + "/"
                        + FileNames.stem(file))
            .map(name -> name.replaceAll("\\D+", " ").strip())
            .distinct()
            .count()
        == files.size();
  }

  /**
   * Of the copies of one recording in several formats, the one whose extension the reader names
   * first.
   */
  private static List<Path> withoutCopies(Catalog catalog, List<Path> files) {
    Map<List<String>, Path> best = new LinkedHashMap<>();
    for (Path file : files) {
      Catalog.Entry<ResponseReader> reader = catalog.readerFor(file).orElseThrow();
      List<String> extensions = reader.call(ResponseReader::extensions);
      best.merge(
          List.of(reader.descriptor().id(), FileNames.stem(file)),
          file,
          BinaryOperator.minBy(
              Comparator.comparingInt(copy -> extensions.indexOf(FileNames.extension(copy)))));
    }
    return List.copyOf(best.values());
  }

  private static List<Path> inFolder(Catalog catalog, Path folder) {
    List<Path> files =
        FileNames.children(folder).stream()
            .filter(file -> Files.isRegularFile(file) && catalog.readerFor(file).isPresent())
            .toList();
    if (files.isEmpty() && Files.isDirectory(folder.resolve("responses"))) {
      return inFolder(catalog, folder.resolve("responses"));
    }
    if (files.isEmpty()) {
      throw new InputException(
          "The folder " + folder + " holds no " + extensions(catalog) + " files.");
    }
    return withoutCopies(catalog, files);
  }

  static Catalog.Entry<ResponseReader> reader(
      Catalog catalog, List<Path> files, Settings settings) {
    Catalog.Entry<ResponseReader> reader = null;
    for (Path file : files) {
      List<Catalog.Entry<ResponseReader>> able = catalog.readersFor(file, settings);
      if (able.isEmpty()) {
        throw new InputException(
            format(
                "%s is not a kind of file that can be read. The readers take %s.",
                FileNames.name(file), extensions(catalog)));
      }
      Catalog.Entry<ResponseReader> own = able.getFirst();
      if (reader != null && !(own.equals(reader) && own.call(ResponseReader::combinesFiles))) {
        throw new SeveralMeasurementsException(
            FileNames.name(files.getFirst())
                + " and "
                + FileNames.name(file)
                + " cannot make one measurement. Give one of them, or",
            "use batch");
      }
      try {
        if (!Files.isRegularFile(file) || Files.size(file) == 0) {
          throw new InputException(FileNames.name(file) + " is empty.");
        }
      } catch (IOException e) {
        throw InputException.ofFile(file, "read", e);
      }
      reader = own;
    }
    return requireNonNull(reader);
  }

  /** A warning if several readers are equally sure of a file, so that the first by id took it. */
  static List<Notice> doubt(Catalog catalog, Path file, Settings settings) {
    List<String> ids =
        catalog.readersFor(file, settings).stream()
            .map(reader -> reader.descriptor().id())
            .toList();
    if (ids.size() < 2) {
      return List.of();
    }
    String text =
        format(
            "The readers %s are equally sure of %s. It was read with %s; choose with %s.",
            String.join(" and ", ids), FileNames.name(file), ids.getFirst(), Keys.READER);
    return List.of(Notice.of("reader-ambiguous", text).about(Keys.READER));
  }

  private static String extensions(Catalog catalog) {
    return catalog.all(ResponseReader.class).stream()
        .flatMap(reader -> reader.call(ResponseReader::extensions).stream())
        .map("."::concat)
        .collect(Collectors.joining(", "));
  }
}
