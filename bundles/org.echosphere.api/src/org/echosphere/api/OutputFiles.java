package org.echosphere.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Collection;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;

/** Writes files whole or not at all, and never over an input. */
public final class OutputFiles {
  /** Writes content to a path that it is given. */
  @FunctionalInterface
  public interface Content {
    /** Creates or overwrites the file. */
    void writeTo(Path file) throws IOException;
  }

  private final List<Path> inputs;

  /** Outputs that must not replace any of these files. */
  public OutputFiles(Collection<Path> inputs) {
    this.inputs = List.copyOf(inputs);
  }

  /** Refuses a target that is an input under any name. Call it before long work. */
  public void check(Path target) {
    try {
      if (Files.exists(target)) {
        for (Path input : inputs) {
          if (Files.exists(input) && Files.isSameFile(input, target)) {
            throw new InputException(
                target
                    + " is an input, and is not overwritten. Choose another name for the output.");
          }
        }
      }
    } catch (IOException e) {
      throw InputException.ofFile(target, "write", e);
    }
  }

  /** Writes bytes. */
  public void write(Path target, byte[] bytes) {
    write(target, file -> Files.write(file, bytes));
  }

  /**
   * Writes beside the target, flushes to the disk, then renames. Missing folders are made, and a
   * replaced file keeps its permissions.
   */
  public void write(Path target, Content content) {
    check(target);
    try {
      boolean exists = Files.exists(target);
      if (exists && !Files.isRegularFile(target)) {
        throw new InputException(
            "Cannot write " + target + ": it is a folder or a device, not a file.");
      }
      Path real = exists ? target.toRealPath() : target;
      Path folder = FileNames.folder(real);
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Path draft = folder.resolve("." + UUID.randomUUID() + ".part");
      try {
        PosixFileAttributeView old =
            exists ? Files.getFileAttributeView(real, PosixFileAttributeView.class) : null;
        if (old != null) {
          // A private file's new content must not be readable while it is written.
          Files.createFile(
              draft,
              PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        }
        content.writeTo(draft);
        try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
          channel.force(true);
        }
        if (old != null) {
          Files.setPosixFilePermissions(draft, old.readAttributes().permissions());
        }
        Files.move(draft, real, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw InputException.ofFile(target, "write", e);
    }
  }

  /**
   * What a CSV file starts with: a byte-order mark if some of its text is not ASCII, because Excel
   * misreads UTF-8 without one.
   */
  public static String csvMark(Stream<String> texts) {
    return texts.flatMapToInt(String::chars).anyMatch(character -> character > 0x7F)
        ? "\uFEFF"
        : "";
  }

  /** A CSV file's bytes. */
  public static byte[] csv(String text) {
    return (csvMark(Stream.of(text)) + text).getBytes(UTF_8);
  }
}
