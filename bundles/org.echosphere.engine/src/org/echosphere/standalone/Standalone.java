package org.echosphere.standalone;

import java.util.List;
import org.echosphere.api.Service;
import org.echosphere.api.engine.Documents;
import org.echosphere.api.engine.Engine;
import org.echosphere.engine.internal.catalog.ClassPathCatalog;

/**
 * Echosphere in plain Java, for scripts, notebooks and MATLAB. It needs the product's {@code
 * plugins/*.jar} on the class path. Plug-in jars there are found too, if their components need no
 * more than a constructor.
 */
public final class Standalone {
  private final ClassPathCatalog catalog;

  /** The installed services, and some of the caller's own, which win a shared id. */
  public Standalone(Service... own) {
    catalog = new ClassPathCatalog(List.of(own));
  }

  /** An engine with the installed services. */
  public static Engine engine() {
    return new Standalone().get(Engine.class);
  }

  /** What reads and writes profiles, scenes, studies and results. */
  public static Documents documents() {
    return new Standalone().get(Documents.class);
  }

  /**
   * The one component of a type, such as {@link Engine}.
   *
   * @throws IllegalStateException if no jar on the class path provides it
   */
  public <T> T get(Class<T> type) {
    return catalog.component(type);
  }
}
