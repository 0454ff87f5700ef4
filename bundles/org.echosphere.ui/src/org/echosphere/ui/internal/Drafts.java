package org.echosphere.ui.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.echosphere.api.FileNames;
import org.echosphere.api.InputException;
import org.echosphere.api.OutputFiles;
import org.echosphere.api.engine.Documents;
import org.echosphere.api.engine.Study;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.jobs.Job;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a copy of the open study while it has unsaved changes. Each run has its own, and locks a
 * file beside it. The system lifts that lock when the run dies, which marks the copy as left
 * behind.
 */
final class Drafts {
  private static final String FOLDER = "unsaved";

  /** The changes of one drag are written once. */
  private static final int PAUSE_MS = 250;

  /** A copy that an earlier run left behind. */
  record Left(Path copy) {
    private Path beside(String extension) {
      return copy.resolveSibling(FileNames.stem(copy) + extension);
    }

    /** The file that the study was saved in, if it was. */
    Optional<Path> origin() {
      return Optional.of(UserFolder.read(FOLDER + "/" + FileNames.name(beside(".origin"))))
          .filter(name -> !name.isEmpty())
          .map(Path::of);
    }

    private boolean isAbandoned() {
      try (FileChannel channel =
              FileChannel.open(
                  beside(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
          FileLock lock = channel.tryLock()) {
        return lock != null;
      } catch (IOException | OverlappingFileLockException inUse) {
        return false;
      }
    }

    void delete() {
      for (Path file : List.of(copy, beside(".origin"), beside(".lock"))) {
        try {
          Files.deleteIfExists(file);
        } catch (IOException e) {
          ILog.of(Drafts.class).warn(file + " stays", e);
        }
      }
    }
  }

  private record Unsaved(Study study, @Nullable Path origin) {}

  private final Documents documents;
  private final Consumer<String> failed;
  private final Left own =
      new Left(UserFolder.resolve(FOLDER).resolve(UUID.randomUUID() + "." + Study.EXTENSION));
  private final Job writer =
      Job.createSystem(
          "Keeping unsaved work",
          monitor -> {
            flush();
          });
  private volatile Optional<Unsaved> wanted = Optional.empty();
  private Optional<Unsaved> written = Optional.empty();
  private @Nullable FileChannel locked;

  /** The listener hears, on any thread, why a copy could not be written. */
  Drafts(Documents documents, Consumer<String> failed) {
    this.documents = documents;
    this.failed = failed;
  }

  /** Keeps a study soon, or for null removes the copy. */
  void keep(@Nullable Study unsaved, @Nullable Path origin) {
    Optional<Unsaved> next = Optional.ofNullable(unsaved).map(study -> new Unsaved(study, origin));
    if (!next.equals(wanted)) {
      wanted = next;
      writer.schedule(next.isPresent() ? PAUSE_MS : 0);
    }
  }

  /** Brings the copy up to date now, and returns whether it is. */
  synchronized boolean flush() {
    Optional<Unsaved> now = wanted;
    try {
      if (!now.equals(written)) {
        if (now.isPresent()) {
          write(now.get());
        } else {
          remove();
        }
        written = now;
      }
      return true;
    } catch (IOException | InputException e) {
      failed.accept("Unsaved work cannot be kept for the case of a crash. " + e.getMessage());
      return false;
    }
  }

  private void write(Unsaved unsaved) throws IOException {
    Path folder = Files.createDirectories(FileNames.folder(own.copy));
    if (locked == null) {
      FileChannel channel =
          FileChannel.open(
              own.beside(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      locked = channel;
      channel.lock();
    }
    OutputFiles outputs = new OutputFiles(List.of());
    outputs.write(own.beside(".origin"), Objects.toString(unsaved.origin, "").getBytes(UTF_8));
    outputs.write(own.copy, documents.studyText(unsaved.study, folder).getBytes(UTF_8));
  }

  private void remove() throws IOException {
    FileChannel channel = locked;
    locked = null;
    if (channel != null) {
      channel.close();
    }
    own.delete();
  }

  /** The copies of runs that have ended, the latest first. */
  List<Left> left() {
    Path folder = UserFolder.resolve(FOLDER);
    return (Files.isDirectory(folder) && Files.isReadable(folder)
            ? FileNames.children(folder)
            : List.<Path>of())
        .stream()
            .filter(file -> FileNames.extension(file).equals(Study.EXTENSION))
            .sorted(Comparator.comparingLong(file -> -file.toFile().lastModified()))
            .map(Left::new)
            .filter(one -> !one.equals(own) && one.isAbandoned())
            .toList();
  }
}
