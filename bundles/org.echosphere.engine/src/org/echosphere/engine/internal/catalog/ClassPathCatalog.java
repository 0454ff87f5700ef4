package org.echosphere.engine.internal.catalog;

import static java.util.Objects.requireNonNull;
import static org.echosphere.api.Text.format;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.echosphere.api.Descriptor;
import org.echosphere.api.Service;
import org.echosphere.api.engine.Documents;

/** The components of the jars on the class path, made without a framework when first asked for. */
public final class ClassPathCatalog extends AbstractCatalog {
  private final ClassLoader loader = ClassPathCatalog.class.getClassLoader();
  private final List<Service> own;
  private final List<ComponentDescription> declared;
  private final Set<String> failures = new TreeSet<>();
  private final Map<ComponentDescription, Object> made = new IdentityHashMap<>();
  private final Set<Class<? extends Service>> asked = new HashSet<>();

  /** A catalog in which some services rank above all others. */
  public ClassPathCatalog(List<? extends Service> own) {
    this.own = List.copyOf(own);
    try {
      declared = ComponentDescription.on(loader, failures::add);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The best component that provides a type. */
  public synchronized <T> T component(Class<T> type) {
    if (type.isInstance(this)) {
      return type.cast(this);
    }
    ComponentDescription best = providers(type).findFirst().orElse(null);
    if (best == null) {
      throw new IllegalStateException(
          "No jar on the class path provides "
              + type.getName()
              + ". Put all of the product's plugins/*.jar on it.");
    }
    return type.cast(make(best));
  }

  private Stream<ComponentDescription> providers(Class<?> type) {
    return declared.stream().filter(one -> one.provides().contains(type.getName()));
  }

  private Object make(ComponentDescription component) {
    if (!component.plain()) {
      throw new IllegalStateException("it needs an OSGi framework");
    }
    if (!made.containsKey(component)) {
      try {
        Constructor<?> constructor =
            Stream.of(loader.loadClass(component.implementation()).getConstructors())
                .min(Comparator.comparingInt(Constructor::getParameterCount))
                .orElseThrow(NoSuchMethodException::new);
        Object[] needed = Stream.of(constructor.getParameterTypes()).map(this::component).toArray();
        made.put(component, constructor.newInstance(needed));
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException(Objects.requireNonNullElse(e.getCause(), e).toString(), e);
      }
    }
    return made.get(component);
  }

  @Override
  synchronized <T extends Service> List<Entry<T>> ranked(Class<T> kind) {
    asked.add(kind);
    List<Entry<T>> entries = new ArrayList<>();
    for (Service service : own) {
      if (kind.isInstance(service)) {
        entries.add(new Entry<>(service.descriptor(), kind.cast(service), "the caller"));
      }
    }
    for (ComponentDescription component : providers(kind).toList()) {
      try {
        T service = kind.cast(make(component));
        Descriptor descriptor = requireNonNull(service.descriptor(), "its descriptor is null");
        entries.add(new Entry<>(descriptor, service, component.bundle()));
      } catch (RuntimeException | LinkageError e) {
        failures.add(
            format(
                "The plug-in %s could not create its %s %s: %s",
                component.bundle(), words(kind), component.implementation(), e.getMessage()));
      }
    }
    return entries;
  }

  @Override
  synchronized Collection<Class<? extends Service>> asked() {
    return List.copyOf(asked);
  }

  @Override
  synchronized List<String> failures() {
    return List.copyOf(failures);
  }

  @Override
  String whereToInstall() {
    return "on the class path, beside all of the product's jars";
  }

  @Override
  Documents documents() {
    return component(Documents.class);
  }

  @Override
  public Runnable onChange(Runnable listener) {
    return () -> {};
  }
}
