package org.echosphere.engine.internal.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.echosphere.api.Text.format;

import java.net.URLDecoder;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.echosphere.api.Descriptor;
import org.echosphere.api.Patience;
import org.echosphere.api.Service;
import org.echosphere.api.engine.Catalog;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;
import org.osgi.util.tracker.ServiceTracker;
import org.osgi.util.tracker.ServiceTrackerCustomizer;

/**
 * The services of one kind. One that fails to describe itself is set aside, and the rest work on.
 */
final class RankedServices<T extends Service>
    implements ServiceTrackerCustomizer<T, ServiceReference<T>> {
  private final BundleContext context;
  private final String kind;
  private final Runnable changed;
  private final Object ranking = new Object();
  private final ServiceTracker<T, ServiceReference<T>> tracker;
  private final Map<ServiceReference<T>, Catalog.Entry<T>> entries = new ConcurrentHashMap<>();
  private final Map<ServiceReference<T>, String> failures = new ConcurrentHashMap<>();
  private volatile boolean opened;
  private volatile List<Catalog.Entry<T>> ranked = List.of();

  RankedServices(BundleContext context, Class<T> type, String kind, Runnable changed) {
    this.context = context;
    this.kind = kind;
    this.changed = changed;
    tracker = new ServiceTracker<>(context, type, this);
  }

  synchronized void open() {
    if (!opened) {
      tracker.open();
      opened = true;
    }
  }

  void close() {
    tracker.close();
  }

  /** Every working service, with the one that wins a shared id first. */
  List<Catalog.Entry<T>> ranked() {
    return ranked;
  }

  private List<Catalog.Entry<T>> rank() {
    return entries.entrySet().stream()
        .sorted(
            Comparator.comparingLong(
                    (Map.Entry<ServiceReference<T>, Catalog.Entry<T>> entry) ->
                        -property(entry.getKey(), Constants.SERVICE_RANKING))
                .thenComparingLong(entry -> property(entry.getKey(), Constants.SERVICE_BUNDLEID))
                .thenComparingLong(entry -> property(entry.getKey(), Constants.SERVICE_ID)))
        .map(Map.Entry::getValue)
        .toList();
  }

  private static long property(ServiceReference<?> reference, String key) {
    return reference.getProperty(key) instanceof Number number ? number.longValue() : 0;
  }

  List<String> failures() {
    return List.copyOf(failures.values());
  }

  @Override
  public ServiceReference<T> addingService(ServiceReference<T> reference) {
    Bundle bundle = reference.getBundle();
    String name = bundle == null ? "a removed bundle" : bundle.getSymbolicName();
    Optional<String> file =
        Optional.ofNullable(bundle)
            .filter(any -> !name.startsWith("org.echosphere."))
            .map(Bundle::getLocation)
            .map(
                location ->
                    URLDecoder.decode(
                        location
                            .replaceFirst(".*/(?=.)", "")
                            .replaceAll("\\+|%(?!\\p{XDigit}{2})", "%2B"),
                        UTF_8));
    String named =
        name + file.filter(jar -> jar.endsWith(".jar")).map(jar -> " in " + jar).orElse("");
    if (file.isEmpty()) {
      create(reference, name, named);
    } else {
      failures.put(
          reference,
          format(
              "The plug-in %s has not created its %s after %d s. Its constructor blocks.",
              named, kind, Patience.SECONDS));
      Patience.within(() -> create(reference, name, named));
    }
    return reference;
  }

  /** Enters a service or its failure, and tells whether it works. */
  private boolean create(ServiceReference<T> reference, String bundle, String name) {
    try {
      T service = context.getService(reference);
      if (service == null) {
        Object component = reference.getProperty("component.name");
        failures.put(
            reference, format("The plug-in %s could not create its %s %s.", name, kind, component));
      } else {
        Descriptor descriptor = requireNonNull(service.descriptor(), "its descriptor is null");
        entries.put(reference, new Catalog.Entry<>(descriptor, service, bundle));
        failures.remove(reference);
      }
    } catch (RuntimeException | LinkageError e) {
      failures.put(
          reference,
          "The plug-in " + name + " has a " + kind + " that cannot describe itself: " + e);
    }
    announce();
    return entries.containsKey(reference);
  }

  @Override
  public void modifiedService(ServiceReference<T> reference, ServiceReference<T> tracked) {
    announce();
  }

  @Override
  public void removedService(ServiceReference<T> reference, ServiceReference<T> tracked) {
    entries.remove(reference);
    failures.remove(reference);
    context.ungetService(reference);
    announce();
  }

  private void announce() {
    synchronized (ranking) {
      ranked = rank();
    }
    if (opened) {
      changed.run();
    }
  }
}
