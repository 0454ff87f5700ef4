package org.echosphere.engine.internal.catalog;

import java.util.Locale;
import java.util.function.BiFunction;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.Service;
import org.echosphere.api.Settings;
import org.echosphere.api.engine.Catalog;

/**
 * A service together with the arguments that the user gave it. Two are equal if they would do the
 * same.
 */
public record ChosenService<T extends Service>(Catalog.Entry<T> entry, Settings given) {
  /** The service with an id. */
  public static <T extends Service> ChosenService<T> of(
      Catalog catalog, Class<T> kind, String id, Settings settings) {
    return of(catalog.get(kind, id.strip().toLowerCase(Locale.ROOT)), settings);
  }

  /** An installed service, with its parameters from the settings. */
  public static <T extends Service> ChosenService<T> of(Catalog.Entry<T> entry, Settings settings) {
    Descriptor descriptor = entry.descriptor();
    // Services of different kinds may share an id, so each takes only its own keys.
    Settings own = settings.only(descriptor::hasSetting);
    return new ChosenService<>(
        entry, Arguments.of(descriptor, own).settings().prefixed(descriptor.id()));
  }

  /** The service's id. */
  public String id() {
    return entry.descriptor().id();
  }

  /** Calls the service with its arguments. */
  public <R> R call(BiFunction<T, Arguments, R> work) {
    return entry.call(service -> work.apply(service, Arguments.of(entry.descriptor(), given)));
  }
}
