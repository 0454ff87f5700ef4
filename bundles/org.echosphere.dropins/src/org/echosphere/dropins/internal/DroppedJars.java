package org.echosphere.dropins.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.echosphere.api.FileNames;
import org.echosphere.api.Patience;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.Version;
import org.osgi.framework.wiring.FrameworkWiring;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.osgi.service.component.runtime.dto.ComponentConfigurationDTO;
import org.osgi.service.component.runtime.dto.ComponentDescriptionDTO;

/**
 * Installs jars as bundles. The framework takes a copy, and wirings are not refreshed after a
 * removal, so work that is running keeps its classes until it ends.
 */
final class DroppedJars {
  private static final String LOCATION = "echosphere-dropin:";
  private static final Pattern MISSING = Pattern.compile("Unresolved requirement: ([^\\n]*)");

  private final BundleContext context;
  private final ServiceComponentRuntime components;
  private final Map<DropinFolders.Stamp, Bundle> installed = new ConcurrentHashMap<>();
  private volatile List<String> failures = List.of();

  DroppedJars(BundleContext context, ServiceComponentRuntime components) {
    this.context = context;
    this.components = components;
    // A host with a lasting configuration still has those of its last run.
    Arrays.stream(context.getBundles())
        .filter(bundle -> bundle.getLocation().startsWith(LOCATION))
        .forEach(bundle -> uninstall(bundle, new ArrayList<>()));
  }

  /** A jar that can be installed. */
  private record Candidate(DropinFolders.Stamp stamp, String name, Version version) {}

  void match(List<DropinFolders.Stamp> present) {
    List<String> problems = new ArrayList<>();
    List<DropinFolders.Stamp> wanted = newest(present, problems);
    for (DropinFolders.Stamp stamp : List.copyOf(installed.keySet())) {
      if (!wanted.contains(stamp)) {
        uninstall(installed.remove(stamp), problems);
      }
    }
    // All are installed before any is started, since one may need another.
    wanted.stream()
        .filter(stamp -> !installed.containsKey(stamp))
        .forEach(stamp -> install(stamp, problems));
    wanted.stream().filter(installed::containsKey).forEach(stamp -> start(stamp, problems));
    failures = problems;
  }

  /**
   * The sound jars, with only the highest version of each plug-in. A library may be there in
   * several.
   */
  private static List<DropinFolders.Stamp> newest(
      List<DropinFolders.Stamp> present, List<String> problems) {
    List<Candidate> candidates =
        present.stream().flatMap(stamp -> candidate(stamp, problems).stream()).toList();
    List<DropinFolders.Stamp> newest = new ArrayList<>();
    for (Candidate one : candidates) {
      candidates.stream()
          .filter(other -> other.name.equals(one.name) && other.version.compareTo(one.version) > 0)
          .max(Comparator.comparing(Candidate::version))
          .ifPresentOrElse(
              newer ->
                  problems.add(
                      problem(
                          one.stamp,
                          "is not used, because "
                              + FileNames.name(newer.stamp.file())
                              + " holds its newer version "
                              + newer.version
                              + ".")),
              () -> newest.add(one.stamp));
    }
    return newest;
  }

  private static Optional<Candidate> candidate(DropinFolders.Stamp stamp, List<String> problems) {
    try (JarFile jar = new JarFile(stamp.file().toFile())) {
      Optional<String> refusal = JarFaults.refusal(jar);
      refusal.ifPresent(reason -> problems.add(problem(stamp, reason)));
      boolean library =
          JarFaults.header(jar, "Service-Component").isEmpty()
              && JarFaults.header(jar, Constants.BUNDLE_ACTIVATOR).isEmpty();
      return refusal.isPresent()
          ? Optional.empty()
          : Optional.of(
              new Candidate(
                  stamp,
                  library
                      ? stamp.file().toString()
                      : JarFaults.header(jar, Constants.BUNDLE_SYMBOLICNAME),
                  Version.parseVersion(JarFaults.header(jar, Constants.BUNDLE_VERSION))));
    } catch (IOException e) {
      problems.add(problem(stamp, "is corrupt or not a jar: " + e.getMessage()));
    } catch (IllegalArgumentException e) {
      problems.add(problem(stamp, "cannot be installed: " + e.getMessage()));
    }
    return Optional.empty();
  }

  private void install(DropinFolders.Stamp stamp, List<String> problems) {
    try (InputStream in = Files.newInputStream(stamp.file())) {
      installed.put(stamp, context.installBundle(LOCATION + stamp.file().toUri(), in));
    } catch (IOException e) {
      problems.add(problem(stamp, "is corrupt or not a jar: " + e.getMessage()));
    } catch (BundleException | IllegalArgumentException e) {
      problems.add(problem(stamp, "cannot be installed: " + e.getMessage()));
    }
  }

  private void start(DropinFolders.Stamp stamp, List<String> problems) {
    Bundle bundle = installed.get(stamp);
    String host = bundle.getHeaders().get(Constants.FRAGMENT_HOST);
    if (host == null) {
      problems.addAll(
          Patience.within(() -> started(stamp, bundle))
              .orElse(
                  List.of(
                      problem(
                          stamp,
                          "has not started after "
                              + Patience.SECONDS
                              + " s. Its activator or a constructor blocks."))));
    } else if (!context
        .getBundle(Constants.SYSTEM_BUNDLE_LOCATION)
        .adapt(FrameworkWiring.class)
        .resolveBundles(List.of(bundle))) {
      problems.add(problem(stamp, "is a fragment that cannot attach to its host " + host + "."));
    }
  }

  private static List<String> started(DropinFolders.Stamp stamp, Bundle bundle) {
    List<String> problems = new ArrayList<>();
    try {
      bundle.start(Bundle.START_TRANSIENT);
      JarFaults.ofComponents(bundle).forEach(fault -> problems.add(problem(stamp, fault)));
    } catch (BundleException e) {
      Matcher missing = MISSING.matcher(String.valueOf(e.getMessage()));
      problems.add(
          problem(
              stamp,
              missing.find()
                  ? "cannot be resolved. It needs " + missing.group(1).strip()
                  : "failed to start: " + Objects.requireNonNullElse(e.getCause(), e)));
    }
    return problems;
  }

  private static void uninstall(Bundle bundle, List<String> problems) {
    try {
      bundle.uninstall();
    } catch (BundleException | IllegalStateException e) {
      problems.add(
          "The plug-in " + bundle.getSymbolicName() + " could not be removed: " + e.getMessage());
    }
  }

  List<String> problems() {
    List<String> problems = new ArrayList<>(failures);
    installed.forEach(
        (stamp, bundle) -> faults(bundle).forEach(fault -> problems.add(problem(stamp, fault))));
    return problems;
  }

  /** What keeps a bundle's components from running. */
  private List<String> faults(Bundle bundle) {
    List<String> faults = new ArrayList<>();
    for (ComponentDescriptionDTO component : components.getComponentDescriptionDTOs(bundle)) {
      String name = component.name;
      for (ComponentConfigurationDTO state : components.getComponentConfigurationDTOs(component)) {
        if (state.state == ComponentConfigurationDTO.FAILED_ACTIVATION) {
          faults.add("could not create " + name + ": " + rootCause(String.valueOf(state.failure)));
        }
        if (state.state == ComponentConfigurationDTO.UNSATISFIED_REFERENCE) {
          faults.add("has a component, " + name + ", that waits for a service which is not there.");
        }
      }
    }
    return faults;
  }

  private static String rootCause(String trace) {
    return trace
        .lines()
        .filter(line -> !line.startsWith("\t"))
        .toList()
        .getLast()
        .replace("Caused by: ", "");
  }

  private static String problem(DropinFolders.Stamp stamp, String what) {
    return "The plug-in " + FileNames.name(stamp.file()) + " " + what;
  }
}
