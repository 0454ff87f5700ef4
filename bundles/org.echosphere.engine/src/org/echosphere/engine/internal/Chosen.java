package org.echosphere.engine.internal;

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
record Chosen<T extends Service>(Catalog.Entry<T> entry, Settings given) {
  static <T extends Service> Chosen<T> of(
      Catalog catalog, Class<T> kind, String id, Settings settings) {
    return of(catalog.get(kind, id.strip().toLowerCase(Locale.ROOT)), settings);
  }

  static <T extends Service> Chosen<T> of(Catalog.Entry<T> entry, Settings settings) {
    Descriptor descriptor = entry.descriptor();
    // Services of different kinds may share an id, so each takes only its own keys.
    Settings own = settings.only(descriptor::hasSetting);
    return new Chosen<>(entry, Arguments.of(descriptor, own).settings().prefixed(descriptor.id()));
  }

  String id() {
    return entry.descriptor().id();
  }

  <R> R call(BiFunction<T, Arguments, R> work) {
    return entry.call(service -> work.apply(service, Arguments.of(entry.descriptor(), given)));
  }
}
