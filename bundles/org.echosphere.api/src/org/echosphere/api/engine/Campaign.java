package org.echosphere.api.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.echosphere.api.FileNames;
import org.echosphere.api.InputException;
import org.echosphere.api.Limits;
import org.echosphere.api.Settings;
import org.echosphere.api.measurement.ResponseReader;

/** The measurements of a batch or a survey, in an order that is the same on every machine. */
public final class Campaign {
  /**
   * One measurement.
   *
   * @param name its path within the folder that was given
   * @param number which of its file's measurements it is, from 1
   * @param choice the setting that chooses it in its file
   */
  public record Item(String name, List<Path> files, int number, Settings choice) {}

  /** Extensions of sound and of measuring programs. */
  private static final Set<String> FOREIGN =
      Set.of(
          "mp3 ogg oga opus m4a aac wma wv ape au snd raw pcm h5 hdf5 nc npy npz mdat pir etx ita spk tim wmb"
              .split(" "));

  private final Catalog catalog;
  private final Settings settings;
  private final List<Item> items = new ArrayList<>();

  private Campaign(Catalog catalog, Settings settings) {
    this.settings = settings;
    this.catalog = catalog;
  }

  /**
   * Each file is a measurement, or several; a subfolder of files that combine, such as WAV, is one.
   */
  public static List<Item> of(Catalog catalog, List<Path> inputs, Settings settings) {
    Campaign campaign = new Campaign(catalog, settings);
    for (Path input : FileNames.sorted(inputs)) {
      if (!Files.exists(input)) {
        throw new InputException("There is no file or folder " + input + ".");
      }
      if (Files.isDirectory(input)) {
        campaign.addFolder(input, inputs.size() > 1 ? FileNames.name(input) + "/" : "", 0);
      } else {
        campaign.addFile(input, FileNames.name(input));
      }
    }
    List<Path> others =
        Keys.files(settings).stream().map(file -> file.toAbsolutePath().normalize()).toList();
    campaign.items.removeIf(
        item ->
            item.files.stream()
                .allMatch(file -> others.contains(file.toAbsolutePath().normalize())));
    if (campaign.items.isEmpty()) {
      throw new InputException("There is no measurement in " + inputs.getFirst() + ".");
    }
    return List.copyOf(campaign.items);
  }

  private void addFolder(Path folder, String prefix, int depth) {
    Limits.check(folder.toString(), depth, Limits.NESTING, "levels of folders");
    List<Path> children = FileNames.children(folder);
    List<Path> combined =
        children.stream().filter(file -> depth > 0 && combinesFiles(file)).toList();
    if (!combined.isEmpty()) {
      items.add(new Item(prefix.substring(0, prefix.length() - 1), combined, 1, Settings.NONE));
    }
    for (Path child : children) {
      if (Files.isDirectory(child) && Files.isReadable(child)) {
        addFolder(child, prefix + FileNames.name(child) + "/", depth + 1);
      } else if (!combined.contains(child)
          && (Files.isDirectory(child) || reader(child).isPresent() || looksMeasured(child))) {
        addFile(child, prefix + FileNames.name(child));
      }
    }
  }

  private boolean combinesFiles(Path file) {
    return reader(file).filter(reader -> reader.call(ResponseReader::combinesFiles)).isPresent();
  }

  /** A file that no reader takes still gets a row, with the reason, if it may be a measurement. */
  private static boolean looksMeasured(Path file) {
    return FOREIGN.contains(FileNames.extension(file))
        || Files.isRegularFile(file)
            && ResponseReader.Certainty.bySignature(
                    file, "RF64", "fLaC", "OggS", "caff", "\u0089HDF", "MATLAB 5", "MATLAB 7")
                != ResponseReader.Certainty.NO;
  }

  /**
   * What tells two campaigns apart on any machine: the settings, the items' names, and the first
   * one's content.
   */
  public static String identity(String settings, List<Item> items) {
    Path first = items.getFirst().files().getFirst();
    String content =
        Files.isRegularFile(first) && Files.isReadable(first) ? Study.Input.of(first).sha256() : "";
    List<String> names = items.stream().map(item -> item.name() + "#" + item.number()).toList();
    UUID hash = UUID.nameUUIDFromBytes((settings + content + names).getBytes(UTF_8));
    return "c" + hash.toString().substring(0, 8);
  }

  private void addFile(Path file, String name) {
    int count = reader(file).map(reader -> count(reader, file)).orElse(1);
    Limits.check(name, count, Limits.SAMPLES / 16, "measurements");
    if (count <= 1) {
      items.add(new Item(name, List.of(file), 1, Settings.NONE));
      return;
    }
    String key = reader(file).orElseThrow().descriptor().id() + "." + ResponseReader.MEASUREMENT;
    for (int number = 1; number <= count; number++) {
      items.add(new Item(name, List.of(file), number, Settings.NONE.with(key, number)));
    }
  }

  /** A file that cannot be counted is one item, whose row will then give the reason. */
  private static int count(Catalog.Entry<ResponseReader> reader, Path file) {
    try {
      return reader.call(service -> service.measurements(file));
    } catch (InputException | IllegalStateException unreadable) {
      return 1;
    }
  }

  private Optional<Catalog.Entry<ResponseReader>> reader(Path file) {
    return Files.isDirectory(file)
        ? Optional.empty()
        : catalog.readersFor(file, settings).stream()
            .filter(
                reader ->
                    reader.call(ResponseReader::extensions).contains(FileNames.extension(file)))
            .findFirst();
  }
}
