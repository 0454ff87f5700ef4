package org.echosphere.contracts;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.jar.Manifest;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.echosphere.api.InputException;
import org.echosphere.api.Service;
import org.echosphere.api.engine.Catalog;
import org.echosphere.api.engine.Documents;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.api.hardware.ProfileLibrary;

/**
 * The engine without OSGi, for unit tests, benchmarks and notebooks. It creates the components of
 * the Echosphere jars on the class path. Its catalog does not change.
 */
public final class PlainEngine implements Catalog {
  private static final Pattern COMPONENT =
      Pattern.compile("OSGI-INF/(org\\.echosphere\\.[\\w.]+)\\.xml");
  private final List<Class<?>> components = new ArrayList<>();
  private final Map<Class<?>, Object> created = new HashMap<>();
  private final List<Entry<Service>> entries = new ArrayList<>();

  /** An engine with these services besides the built-in ones. */
  public PlainEngine(Service... own) throws IOException, ReflectiveOperationException {
    for (URL manifest :
        Collections.list(PlainEngine.class.getClassLoader().getResources("META-INF/MANIFEST.MF"))) {
      try (InputStream in = manifest.openStream()) {
        String header =
            Objects.toString(
                new Manifest(in).getMainAttributes().getValue("Service-Component"), "");
        // These need a framework or a display.
        for (Matcher name = COMPONENT.matcher(header); name.find(); ) {
          if (!name.group(1).matches(".*\\.(dropins|views|cli)\\..*|.*Whiteboard")) {
            components.add(Class.forName(name.group(1)));
          }
        }
      }
    }
    Arrays.stream(own)
        .forEach(service -> entries.add(new Entry<>(service.descriptor(), service, "the test")));
    for (Class<?> type : components) {
      if (Service.class.isAssignableFrom(type) && create(type) instanceof Service service) {
        entries.add(new Entry<>(service.descriptor(), service, type.getPackageName()));
      }
    }
  }

  /** The one component of a type, such as {@link Engine} or {@link Documents}. */
  public <T> T get(Class<T> type) throws ReflectiveOperationException {
    return type.cast(
        type.isInstance(this)
            ? this
            : create(
                components.stream()
                    .filter(type::isAssignableFrom)
                    .findFirst()
                    .orElseThrow(
                        () ->
                            new ClassNotFoundException(
                                "No jar on the class path provides " + type.getName()))));
  }

  @Override
  public <T extends Service> Entry<T> get(Class<T> kind, String id) {
    return all(kind).stream()
        .filter(entry -> entry.descriptor().id().equals(id))
        .findFirst()
        .orElseThrow(
            () -> new InputException("There is no " + kind.getSimpleName() + " '" + id + "'."));
  }

  private Object create(Class<?> type) throws ReflectiveOperationException {
    if (!created.containsKey(type)) {
      java.lang.reflect.Constructor<?> constructor = type.getConstructors()[0];
      List<Object> references = new ArrayList<>();
      for (Class<?> reference : constructor.getParameterTypes()) {
        references.add(get(reference));
      }
      created.put(type, constructor.newInstance(references.toArray()));
    }
    return created.get(type);
  }

  @Override
  public Map<String, Class<? extends Service>> kinds() {
    return Map.of("service", Service.class);
  }

  @Override
  public <T extends Service> List<Entry<T>> all(Class<T> kind) {
    return entries.stream()
        .filter(entry -> kind.isInstance(entry.service()))
        .map(entry -> new Entry<>(entry.descriptor(), kind.cast(entry.service()), entry.bundle()))
        .toList();
  }

  @Override
  public List<String> profileIds() {
    return all(ProfileLibrary.class).stream()
        .flatMap(library -> library.service().ids().stream())
        .toList();
  }

  @Override
  public HardwareProfile profile(String idOrFile) {
    return all(ProfileLibrary.class).stream()
        .map(Entry::service)
        .filter(library -> library.ids().contains(idOrFile))
        .findFirst()
        .map(library -> library.load(idOrFile))
        .orElseGet(
            () ->
                created.values().stream()
                    .filter(Documents.class::isInstance)
                    .map(Documents.class::cast)
                    .findFirst()
                    .orElseThrow()
                    .readProfile(Path.of(idOrFile)));
  }

  @Override
  public List<String> problems() {
    return List.of();
  }

  @Override
  public Runnable onChange(Runnable listener) {
    return () -> {};
  }
}
