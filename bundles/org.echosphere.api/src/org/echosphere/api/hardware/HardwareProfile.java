package org.echosphere.api.hardware;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.echosphere.api.Arguments;
import org.echosphere.api.FileNames;
import org.echosphere.api.InputException;
import org.echosphere.api.Settings;

/**
 * One device, as data.
 *
 * @param model the id of an {@link ArrayModel}
 * @param parameters that model's parameters, and any of {@link Calibration#PARAMETERS}
 * @param elements in channel order
 * @param folder where files that the parameters name are looked for
 * @param sources the files that it was read from
 */
public record HardwareProfile(
    String name,
    String model,
    Settings parameters,
    List<Element> elements,
    Path folder,
    List<Path> sources) {
  /** Copies the lists. */
  public HardwareProfile {
    elements = List.copyOf(elements);
    sources = List.copyOf(sources);
  }

  /** Every existing file that the profile depends on, so that no output replaces one. */
  public List<Path> files() {
    return Stream.concat(sources.stream(), namedFiles().stream())
        .filter(Files::isRegularFile)
        .toList();
  }

  /** The parameters that look like file names, as paths. */
  public List<Path> namedFiles() {
    return parameters.values().values().stream()
        .filter(value -> value.matches("[^\\x00<>\"|?*]{1,250}\\.\\p{Alpha}\\w*"))
        .map(value -> FileNames.resolve(folder, value))
        .toList();
  }

  /** A profile that names no files. */
  public HardwareProfile(String name, String model, Settings parameters, List<Element> elements) {
    this(name, model, parameters, elements, Path.of(""), List.of());
  }

  /** This profile with other parameters. */
  public HardwareProfile with(Settings changed) {
    return new HardwareProfile(name, model, changed, elements, folder, sources);
  }

  /**
   * The elements, each with its radius: its own, or else the argument {@code radius_m}.
   *
   * @throws InputException if there are none, or a radius is missing
   */
  public List<Element> placedElements(Arguments arguments) {
    if (elements.isEmpty()) {
      throw new InputException(
          "elements is missing or empty. List the directions in channel order.");
    }
    return elements.stream()
        .map(
            element ->
                element.hasRadius()
                    ? element
                    : new Element(element.direction(), arguments.number(ArrayModel.RADIUS.key())))
        .toList();
  }
}
