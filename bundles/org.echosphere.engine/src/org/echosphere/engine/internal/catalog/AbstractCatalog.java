package org.echosphere.engine.internal.catalog;

import static org.echosphere.api.Text.format;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.echosphere.api.FileNames;
import org.echosphere.api.InputException;
import org.echosphere.api.Service;
import org.echosphere.api.Text;
import org.echosphere.api.analysis.DirectionEstimator;
import org.echosphere.api.analysis.Focusing;
import org.echosphere.api.analysis.PathSeparator;
import org.echosphere.api.analysis.Smoothing;
import org.echosphere.api.analysis.SourceCounter;
import org.echosphere.api.drawing.MeshReader;
import org.echosphere.api.engine.Catalog;
import org.echosphere.api.engine.Documents;
import org.echosphere.api.hardware.ArrayModel;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.api.hardware.ProfileLibrary;
import org.echosphere.api.measurement.Deconvolver;
import org.echosphere.api.measurement.Excitation;
import org.echosphere.api.measurement.HealthCheck;
import org.echosphere.api.measurement.Repair;
import org.echosphere.api.measurement.ResponseReader;
import org.echosphere.api.measurement.ResponseWriter;
import org.echosphere.api.report.Exporter;
import org.echosphere.api.room.DecayEstimator;
import org.echosphere.api.room.PathClassifier;
import org.echosphere.api.room.ReflectionMapper;
import org.echosphere.api.room.RoomParameter;
import org.echosphere.api.room.RoomSurveyor;
import org.echosphere.api.room.Simulator;
import org.echosphere.api.room.SurfaceDescriber;
import org.echosphere.api.room.WallFinder;
import org.echosphere.api.treatment.Criterion;
import org.echosphere.api.treatment.PanelPlanner;
import org.echosphere.api.treatment.PathRemover;

/** Finds services and profiles by id, whatever has made them. */
abstract class AbstractCatalog implements Catalog {
  /** Every working service of a kind, with the one that wins a shared id first. */
  abstract <T extends Service> List<Entry<T>> ranked(Class<T> kind);

  /** The kinds that have been asked for. */
  abstract Collection<Class<? extends Service>> asked();

  /** Why services could not be made. */
  abstract List<String> failures();

  abstract Documents documents();

  /** Where a plug-in belongs, as the end of a sentence. */
  abstract String whereToInstall();

  @Override
  public Map<String, Class<? extends Service>> kinds() {
    Map<String, Class<? extends Service>> kinds = new LinkedHashMap<>();
    List.of(
            ArrayModel.class,
            Focusing.class,
            Smoothing.class,
            DirectionEstimator.class,
            SourceCounter.class,
            ReflectionMapper.class,
            WallFinder.class,
            RoomSurveyor.class,
            Simulator.class,
            RoomParameter.class,
            Excitation.class,
            Deconvolver.class,
            ResponseReader.class,
            ResponseWriter.class,
            Exporter.class,
            HealthCheck.class,
            ProfileLibrary.class,
            Repair.class,
            PathSeparator.class,
            PathClassifier.class,
            SurfaceDescriber.class,
            DecayEstimator.class,
            MeshReader.class,
            Criterion.class,
            PanelPlanner.class,
            PathRemover.class)
        .forEach(kind -> kinds.put(words(kind), kind));
    return kinds;
  }

  static String words(Class<?> kind) {
    return kind.getSimpleName().replaceAll("(?<=.)([A-Z])", " $1").toLowerCase(Locale.ROOT);
  }

  @Override
  public <T extends Service> List<Entry<T>> all(Class<T> kind) {
    return List.copyOf(byId(kind, new ArrayList<>()).values());
  }

  @Override
  public <T extends Service> Entry<T> get(Class<T> kind, String id) {
    List<Entry<T>> all = all(kind);
    List<String> ids = all.stream().map(entry -> entry.descriptor().id()).toList();
    if (!ids.contains(id)) {
      String installed = String.join(", ", ids);
      throw new InputException(
          format(
              "The %s %s is not installed.%s Installed: %s. If it comes from a plug-in, put that"
                  + " %s.",
              words(kind), Text.quote(id), Text.suggestion(id, ids), installed, whereToInstall()));
    }
    return all.get(ids.indexOf(id));
  }

  @Override
  public List<String> profileIds() {
    return List.copyOf(libraries(new ArrayList<>()).keySet());
  }

  @Override
  public HardwareProfile profile(String idOrFile) {
    Map<String, Entry<ProfileLibrary>> libraries = libraries(new ArrayList<>());
    String id = libraries.containsKey(idOrFile) ? idOrFile : idOrFile.toLowerCase(Locale.ROOT);
    if (libraries.containsKey(id)) {
      return libraries.get(id).call(library -> library.load(id));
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
    return documents().readProfile(file);
  }

  private Map<String, Entry<ProfileLibrary>> libraries(List<String> problems) {
    Map<String, Entry<ProfileLibrary>> byId = new TreeMap<>();
    for (Entry<ProfileLibrary> library : ranked(ProfileLibrary.class)) {
      try {
        for (String id : library.call(ProfileLibrary::ids)) {
          Entry<ProfileLibrary> winner = byId.putIfAbsent(id, library);
          if (winner != null) {
            problems.add(
                format(
                    "The profile '%s' from %s is hidden by the one from %s. Give it another name.",
                    id, library.descriptor().name(), winner.descriptor().name()));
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
    List<String> problems = new ArrayList<>();
    Stream.concat(kinds().values().stream(), asked().stream())
        .forEach(kind -> byId(kind, problems));
    problems.addAll(failures());
    libraries(problems);
    return problems.stream().distinct().sorted().toList();
  }

  private <T extends Service> Map<String, Entry<T>> byId(Class<T> kind, List<String> hidden) {
    Map<String, Entry<T>> byId = new TreeMap<>();
    for (Entry<T> entry : ranked(kind)) {
      Entry<T> winner = byId.putIfAbsent(entry.descriptor().id(), entry);
      if (winner != null) {
        hidden.add(
            format(
                "The %s '%s' from %s is hidden by the one from %s. Give it another id, or a higher"
                    + " service.ranking.",
                words(kind), entry.descriptor().id(), entry.bundle(), winner.bundle()));
      }
    }
    return byId;
  }
}
