package org.echosphere.engine.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.echosphere.api.FileNames;
import org.echosphere.api.InputException;
import org.echosphere.api.Service;
import org.echosphere.api.Text;
import org.echosphere.api.analysis.DirectionEstimator;
import org.echosphere.api.analysis.Smoothing;
import org.echosphere.api.analysis.SourceCounter;
import org.echosphere.api.engine.Catalog;
import org.echosphere.api.engine.Documents;
import org.echosphere.api.hardware.ArrayModel;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.api.hardware.ProfileLibrary;
import org.echosphere.api.measurement.HealthCheck;
import org.echosphere.api.measurement.ResponseReader;
import org.echosphere.api.measurement.ResponseWriter;
import org.echosphere.api.report.Exporter;
import org.echosphere.api.room.ReflectionMapper;
import org.echosphere.api.room.Simulator;
import org.echosphere.api.room.WallFinder;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Tracks every service of every kind that is asked for. A kind's classes are loaded only then. */
@Component
public final class Whiteboard implements Catalog {
  private final BundleContext context;
  private final Documents documents;
  private final Map<Class<?>, ServiceBoard<?>> boards = new ConcurrentHashMap<>();
  private final List<Runnable> listeners = new CopyOnWriteArrayList<>();

  /** A catalog of the services that this bundle can see. */
  @Activate
  public Whiteboard(BundleContext context, @Reference Documents documents) {
    this.context = context;
    this.documents = documents;
  }

  @Deactivate
  void close() {
    boards.values().forEach(ServiceBoard::close);
  }

  @Override
  public Map<String, Class<? extends Service>> kinds() {
    Map<String, Class<? extends Service>> kinds = new LinkedHashMap<>();
    List.of(
            ArrayModel.class,
            Smoothing.class,
            DirectionEstimator.class,
            SourceCounter.class,
            ReflectionMapper.class,
            WallFinder.class,
            Simulator.class,
            ResponseReader.class,
            ResponseWriter.class,
            Exporter.class,
            HealthCheck.class,
            ProfileLibrary.class)
        .forEach(kind -> kinds.put(words(kind), kind));
    return kinds;
  }

  private static String words(Class<?> kind) {
    return kind.getSimpleName().replaceAll("(?<=.)([A-Z])", " $1").toLowerCase(Locale.ROOT);
  }

  @Override
  public <T extends Service> List<Entry<T>> all(Class<T> kind) {
    return board(kind).winners().stream()
        .map(entry -> new Entry<>(entry.descriptor(), kind.cast(entry.service()), entry.bundle()))
        .toList();
  }

  @Override
  public <T extends Service> Entry<T> get(Class<T> kind, String id) {
    List<Entry<T>> all = all(kind);
    List<String> ids = all.stream().map(entry -> entry.descriptor().id()).toList();
    if (!ids.contains(id)) {
      throw new InputException(
          "The "
              + words(kind)
              + " "
              + Text.quote(id)
              + " is not installed."
              + Text.suggestion(id, ids)
              + " Installed: "
              + String.join(", ", ids)
              + ". If it comes from a plug-in, put that into the drop-ins folder.");
    }
    return all.get(ids.indexOf(id));
  }

  @Override
  public List<String> profileIds() {
    return List.copyOf(libraries(new ArrayList<>()).keySet());
  }

  @Override
  public HardwareProfile profile(String idOrFile) {
    Map<String, Entry<? extends Service>> libraries = libraries(new ArrayList<>());
    String id = libraries.containsKey(idOrFile) ? idOrFile : idOrFile.toLowerCase(Locale.ROOT);
    if (libraries.containsKey(id)) {
      return libraries.get(id).call(library -> ((ProfileLibrary) library).load(id));
    }
    Path file = FileNames.resolve(Path.of(""), idOrFile);
    if (!Files.isRegularFile(file)) {
      throw new InputException(
          Text.quote(idOrFile)
              + " is neither an installed profile nor a file."
              + Text.suggestion(idOrFile, libraries.keySet())
              + " Installed: "
              + String.join(", ", libraries.keySet())
              + ".");
    }
    return documents.readProfile(file);
  }

  private Map<String, Entry<? extends Service>> libraries(List<String> problems) {
    Map<String, Entry<? extends Service>> byId = new TreeMap<>();
    for (Entry<? extends Service> library : board(ProfileLibrary.class).ranked()) {
      try {
        for (String id : library.call(service -> ((ProfileLibrary) service).ids())) {
          Entry<? extends Service> winner = byId.putIfAbsent(id, library);
          if (winner != null) {
            problems.add(
                "The profile '"
                    + id
                    + "' from "
                    + library.descriptor().name()
                    + " is hidden by the one from "
                    + winner.descriptor().name()
                    + ". Give it another name.");
          }
        }
      } catch (IllegalStateException | InputException e) {
        problems.add(e.getMessage());
      }
    }
    return byId;
  }

  @Override
  public List<String> problems() {
    kinds().values().forEach(this::board);
    List<String> problems = new ArrayList<>();
    boards.values().forEach(board -> problems.addAll(board.problems()));
    libraries(problems);
    return problems.stream().distinct().sorted().toList();
  }

  @Override
  public Runnable onChange(Runnable listener) {
    listeners.add(listener);
    return () -> listeners.remove(listener);
  }

  private <T extends Service> ServiceBoard<?> board(Class<T> kind) {
    ServiceBoard<?> board =
        boards.computeIfAbsent(
            kind,
            key ->
                new ServiceBoard<>(
                    context, kind, words(kind), () -> listeners.forEach(Runnable::run)));
    board.open();
    return board;
  }
}
