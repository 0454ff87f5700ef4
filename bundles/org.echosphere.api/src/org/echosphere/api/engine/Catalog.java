package org.echosphere.api.engine;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.echosphere.api.Descriptor;
import org.echosphere.api.FileNames;
import org.echosphere.api.InputException;
import org.echosphere.api.Service;
import org.echosphere.api.Settings;
import org.echosphere.api.hardware.ArrayModel;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.api.measurement.ResponseReader;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The installed services and profiles. It follows bundles as they come and go. Where two of a kind
 * share an id, the higher {@code service.ranking} wins, then the one from the bundle installed
 * first; the other is listed under {@link #problems}.
 */
@ProviderType
public interface Catalog {
  /** A service with its description and the symbolic name of its bundle. */
  record Entry<T extends Service>(Descriptor descriptor, T service, String bundle) {
    /**
     * Calls the service. A failure that is not the user's is rethrown as an {@link
     * IllegalStateException} that names the plug-in.
     */
    public <R> R call(Function<T, R> work) {
      try {
        return requireNonNull(work.apply(service), "it returned null");
      } catch (InputException | CancellationException expected) {
        throw expected;
      } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
        throw new IllegalStateException(
            "'" + descriptor.id() + "' from the plug-in " + bundle + " failed: " + e, e);
      }
    }
  }

  /** The service interfaces that the engine uses, by a readable name. */
  Map<String, Class<? extends Service>> kinds();

  /** The services of a kind, sorted by id. */
  <T extends Service> List<Entry<T>> all(Class<T> kind);

  /**
   * One service.
   *
   * @throws InputException naming the id and those installed, if it is missing
   */
  <T extends Service> Entry<T> get(Class<T> kind, String id);

  /** The first of {@link #readersFor}, with no reader chosen. */
  default Optional<Entry<ResponseReader>> readerFor(Path file) {
    return readersFor(file, Settings.NONE).stream().findFirst();
  }

  /**
   * The reader that the settings choose. Without one: of those that take the file's extension, all
   * that are surest of it.
   */
  default List<Entry<ResponseReader>> readersFor(Path file, Settings settings) {
    Optional<String> chosen = settings.get(Keys.READER);
    if (chosen.isPresent()) {
      return List.of(get(ResponseReader.class, chosen.get().toLowerCase(Locale.ROOT)));
    }
    List<Entry<ResponseReader>> able =
        all(ResponseReader.class).stream()
            .filter(
                reader ->
                    reader.call(ResponseReader::extensions).contains(FileNames.extension(file)))
            .toList();
    return able.size() < 2
        ? able
        : able.stream()
            .collect(
                Collectors.groupingBy(
                    reader -> certainty(reader, file), TreeMap::new, Collectors.toList()))
            .lastEntry()
            .getValue();
  }

  /** A reader that fails at a look must not keep the file from the others. */
  private static ResponseReader.Certainty certainty(Entry<ResponseReader> reader, Path file) {
    try {
      return reader.call(service -> service.recognises(file));
    } catch (InputException | IllegalStateException failed) {
      return ResponseReader.Certainty.NO;
    }
  }

  /**
   * Settings without the parameters of services that are not installed. A study keeps those for
   * when its plug-in is back.
   */
  default Settings applicable(Settings stored) {
    return stored.only(
        key ->
            !key.contains(".")
                || kinds().values().stream()
                    .flatMap(kind -> all(kind).stream())
                    .anyMatch(entry -> key.startsWith(entry.descriptor().id() + ".")));
  }

  /** The ids of the installed profiles. */
  List<String> profileIds();

  /** Those of the loudspeakers, or of the microphones. It reads them all. */
  default List<String> profileIds(boolean loudspeakers) {
    return profileIds().stream()
        .filter(
            id -> {
              try {
                return get(ArrayModel.class, profile(id).model()).call(ArrayModel::radiates)
                    == loudspeakers;
              } catch (InputException | IllegalStateException namedWhenItIsUsed) {
                return false;
              }
            })
        .toList();
  }

  /** An installed profile by id, or else a profile file by path. */
  HardwareProfile profile(String idOrFile);

  /** Plug-ins that could not be loaded or are hidden, each with the reason. */
  List<String> problems();

  /** Calls a listener, on any thread, after each change. Run the result to stop. */
  Runnable onChange(Runnable listener);
}
