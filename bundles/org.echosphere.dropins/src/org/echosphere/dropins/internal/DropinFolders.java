package org.echosphere.dropins.internal;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Dictionary;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.echosphere.api.FileNames;
import org.echosphere.api.InputException;
import org.echosphere.api.engine.Documents;
import org.echosphere.api.engine.Dropins;
import org.echosphere.api.hardware.ProfileLibrary;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.runtime.ServiceComponentRuntime;

/** Keeps the framework in line with the drop-in folders. */
@Component
public final class DropinFolders implements Dropins {
  private static final long WATCH_MS = 700;

  private final BundleContext context;
  private final DroppedJars jars;
  private final DroppedProfiles profiles;
  private final ServiceRegistration<ProfileLibrary> library;
  private Set<Stamp> seen = Set.of();

  /** A file, with what shows that it has changed. */
  record Stamp(Path file, long size, long modified) {}

  /** Folders whose jars go into this bundle's framework. */
  @Activate
  public DropinFolders(
      BundleContext context,
      @Reference Documents documents,
      @Reference ServiceComponentRuntime components) {
    this.context = context;
    jars = new DroppedJars(context, components);
    profiles = new DroppedProfiles(documents);
    library = context.registerService(ProfileLibrary.class, profiles, ranking());
  }

  /** Below the built-in profiles, so that a stray file cannot silently redefine a known device. */
  private static Dictionary<String, Object> ranking() {
    return FrameworkUtil.asDictionary(Map.of(Constants.SERVICE_RANKING, -1));
  }

  @Override
  public List<Path> folders() {
    String own =
        Objects.requireNonNullElse(
            System.getenv("ECHOSPHERE_DROPINS"),
            Path.of(System.getProperty("user.home"), ".echosphere", "dropins").toString());
    return Stream.of(context.getProperty("echosphere.dropins"), own)
        .filter(Objects::nonNull)
        .flatMap(list -> Arrays.stream(list.split(File.pathSeparator)))
        .filter(name -> !name.isBlank())
        .map(name -> Path.of(name).toAbsolutePath().normalize())
        .distinct()
        .toList();
  }

  @Override
  public synchronized boolean scan() {
    Set<Stamp> present =
        folders().stream()
            .filter(folder -> Files.isDirectory(folder) && Files.isReadable(folder))
            .flatMap(folder -> FileNames.children(folder).stream())
            .filter(Files::isRegularFile)
            .map(file -> new Stamp(file, file.toFile().length(), file.toFile().lastModified()))
            .collect(Collectors.toCollection(LinkedHashSet::new));
    if (present.equals(seen)) {
      return false;
    }
    seen = present;
    jars.match(
        present.stream().filter(stamp -> FileNames.extension(stamp.file).equals("jar")).toList());
    profiles.match(
        present.stream()
            .map(Stamp::file)
            .filter(file -> FileNames.extension(file).equals("json"))
            .toList());
    // This tells the catalog, and through it the workbench, that the profiles or problems changed.
    library.setProperties(ranking());
    return true;
  }

  @Override
  public Runnable watch() {
    ScheduledExecutorService watcher =
        Executors.newSingleThreadScheduledExecutor(
            Thread.ofPlatform().daemon().name("Echosphere drop-ins").factory());
    watcher.scheduleWithFixedDelay(this::scanIfListable, 0, WATCH_MS, TimeUnit.MILLISECONDS);
    return watcher::shutdown;
  }

  private void scanIfListable() {
    try {
      scan();
    } catch (InputException folderWentAway) {
      System.getLogger(DropinFolders.class.getName())
          .log(System.Logger.Level.DEBUG, "The next scan will retry", folderWentAway);
    }
  }

  @Override
  public List<String> problems() {
    return Stream.concat(jars.problems().stream(), profiles.problems().stream()).toList();
  }
}
