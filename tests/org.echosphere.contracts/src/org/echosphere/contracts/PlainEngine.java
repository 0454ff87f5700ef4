package org.echosphere.contracts;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.echosphere.api.Service;
import org.echosphere.api.engine.Catalog;
import org.echosphere.api.engine.Documents;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.standalone.Standalone;

/**
 * The engine without OSGi. Its catalog does not change.
 *
 * @deprecated {@link Standalone} does the same, and is part of the product.
 */
@Deprecated
public final class PlainEngine implements Catalog {
  private final Standalone components;
  private final Catalog catalog;

  /** An engine with these services besides the built-in ones. */
  public PlainEngine(Service... own) throws IOException, ReflectiveOperationException {
    components = new Standalone(own);
    catalog = components.get(Catalog.class);
  }

  /** The one component of a type, such as {@link Engine} or {@link Documents}. */
  public <T> T get(Class<T> type) throws ReflectiveOperationException {
    try {
      return type.isInstance(this) ? type.cast(this) : components.get(type);
    } catch (IllegalStateException missing) {
      throw new ClassNotFoundException(missing.getMessage(), missing);
    }
  }

  @Override
  public <T extends Service> Entry<T> get(Class<T> kind, String id) {
    return catalog.get(kind, id);
  }

  @Override
  public Map<String, Class<? extends Service>> kinds() {
    return catalog.kinds();
  }

  @Override
  public <T extends Service> List<Entry<T>> all(Class<T> kind) {
    return Service.class.equals(kind)
        ? kinds().values().stream()
            .flatMap(each -> catalog.all(each).stream())
            .map(
                entry ->
                    new Entry<>(entry.descriptor(), kind.cast(entry.service()), entry.bundle()))
            .toList()
        : catalog.all(kind);
  }

  @Override
  public List<String> profileIds() {
    return catalog.profileIds();
  }

  @Override
  public HardwareProfile profile(String idOrFile) {
    return catalog.profile(idOrFile);
  }

  @Override
  public List<String> problems() {
    return catalog.problems();
  }

  @Override
  public Runnable onChange(Runnable listener) {
    return catalog.onChange(listener);
  }
}
