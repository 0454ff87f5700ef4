package org.echosphere.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.echosphere.api.FileNames;
import org.echosphere.api.InputException;
import org.echosphere.api.OutputFiles;
import org.echosphere.api.engine.Campaign;

/**
 * The finished rows of a batch, one atomic file for each item, in a hidden folder beside the table.
 * A file's name holds a digest of the settings and of the input's size and date, so stale rows are
 * not reused.
 */
final class BatchJournal {
  /**
   * A placeholder for the campaign's identity in its column, so that a finished row stays valid
   * when other items change.
   */
  static final String CAMPAIGN = "campaign-to-come";

  private final Path folder;
  private final String settings;
  private final OutputFiles outputs = new OutputFiles(List.of());

  BatchJournal(Path table, String settings) {
    folder = FileNames.folder(table).resolve("." + FileNames.name(table) + ".parts");
    this.settings = settings;
  }

  /** Whether the item is done. One that failed is tried again. */
  boolean has(int index, Campaign.Item item) {
    return Files.exists(part(index, item, true));
  }

  void record(int index, Campaign.Item item, boolean succeeded, String rows) {
    outputs.write(part(index, item, succeeded), rows.getBytes(UTF_8));
  }

  /** Copies an item's rows, with the campaign's identity in the place of {@link #CAMPAIGN}. */
  void copy(int index, Campaign.Item item, String campaign, OutputStream table) throws IOException {
    table.write(
        rows(index, item)
            .replaceAll("(?m)," + CAMPAIGN + "(?=[-,.\\d]*$)", "," + campaign)
            .getBytes(UTF_8));
  }

  /** An item's rows as they were recorded. */
  String rows(int index, Campaign.Item item) {
    Path part = part(index, item, has(index, item));
    try {
      return Files.readString(part);
    } catch (IOException e) {
      throw InputException.ofFile(part, "read", e);
    }
  }

  void delete() {
    try (DirectoryStream<Path> parts = Files.newDirectoryStream(folder)) {
      for (Path part : parts) {
        Files.deleteIfExists(part);
      }
      Files.deleteIfExists(folder);
    } catch (NoSuchFileException nothingWasRecorded) {
      return;
    } catch (IOException e) {
      throw InputException.ofFile(folder, "remove", e);
    }
  }

  private Path part(int index, Campaign.Item item, boolean succeeded) {
    List<String> stamps = item.files().stream().map(BatchJournal::stamp).toList();
    UUID digest =
        UUID.nameUUIDFromBytes((settings + item.name() + item.number() + stamps).getBytes(UTF_8));
    return folder.resolve(index + "-" + digest + (succeeded ? ".csv" : ".failed"));
  }

  private static String stamp(Path file) {
    return FileNames.name(file) + file.toFile().length() + ":" + file.toFile().lastModified();
  }
}
