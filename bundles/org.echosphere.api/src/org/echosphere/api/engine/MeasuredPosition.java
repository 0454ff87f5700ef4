package org.echosphere.api.engine;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.echosphere.api.FileNames;
import org.echosphere.api.InputException;
import org.echosphere.api.Settings;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.math.Vector3;
import org.jspecify.annotations.Nullable;

/**
 * One measurement of a survey.
 *
 * @param name how messages call it
 * @param session opened when its turn comes, and let go afterwards
 * @param settings its own, which override the survey's
 * @param microphone its place; null for the one that its file states, or else the origin
 * @param yawDeg how far the microphone was turned counter-clockwise
 */
public record MeasuredPosition(
    String name,
    Supplier<Session> session,
    Settings settings,
    @Nullable Vector3 microphone,
    double yawDeg) {
  /** The name of the table of positions. A folder that holds one is read through it. */
  public static final String TABLE = "positions.csv";

  /**
   * What a table or a folder says of one measurement.
   *
   * @param input files, or a folder of one measurement's files
   */
  public record Entry(
      String name,
      List<Path> input,
      Settings settings,
      @Nullable Vector3 microphone,
      double yawDeg) {
    /** Copies the list. */
    public Entry {
      input = List.copyOf(input);
    }

    /** The position, read by an engine with profiles that the settings may name. */
    public MeasuredPosition in(Engine engine, Map<String, HardwareProfile> profiles) {
      return new MeasuredPosition(
          name, () -> engine.open(input).with(profiles), settings, microphone, yawDeg);
    }
  }

  /** The table of positions, if the only input is one or is a folder that holds one. */
  public static Optional<Path> table(List<Path> inputs) {
    List<Path> tables =
        inputs.stream()
            .filter(input -> List.of("csv", "tsv", "txt").contains(FileNames.extension(input)))
            .toList();
    if (!tables.isEmpty() && inputs.size() > 1) {
      throw new InputException(
          FileNames.name(tables.getFirst())
              + " is a table of positions, and must be the only input.");
    }
    if (inputs.size() != 1 || !tables.isEmpty()) {
      return tables.stream().findFirst();
    }
    return Optional.of(inputs.getFirst().resolve(TABLE)).filter(Files::isRegularFile);
  }

  /** The measurements in a table, in folders, or in files that may each hold several. */
  public static List<Entry> entries(
      List<Path> inputs, Catalog catalog, Documents documents, Settings settings) {
    Optional<Path> table = table(inputs);
    if (table.isPresent()) {
      return documents.readPositions(table.get());
    }
    return Campaign.of(catalog, inputs, settings).stream().map(MeasuredPosition::entry).toList();
  }

  private static Entry entry(Campaign.Item item) {
    String number = item.choice().values().isEmpty() ? "" : " #" + item.number();
    return new Entry(item.name() + number, item.files(), item.choice(), null, 0);
  }
}
