package org.echosphere.launcher;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.launch.FrameworkFactory;
import org.osgi.framework.wiring.FrameworkWiring;

/**
 * Runs a command in Equinox. All bundles are resolved, so that a drop-in which also holds a view
 * can load; but only Declarative Services and the headless bundles are started, which saves half of
 * the start-up time.
 */
final class HeadlessLauncher {
  private static final List<String> NOT_HEADLESS =
      List.of("org.echosphere.ui", "org.echosphere.views", "org.echosphere.workbench");

  /**
   * The packages that the bundles take from the class path, if the start script has put them there.
   * Java's start-up cache holds linked lambdas and compiler profiles only for those.
   */
  private static final String FROM_CLASS_PATH =
      Stream.of(
              "api",
              "arrays",
              "checks",
              "engine",
              "estimators",
              "io",
              "mapping",
              "math",
              "parameters",
              "room",
              "smoothing",
              "treatment")
          .map(name -> "org.echosphere." + name)
          .flatMap(name -> Stream.of(name, name + ".*"))
          .collect(Collectors.joining(","));

  private HeadlessLauncher() {}

  static int run(Installation installation, ConfigurationArea own, String[] arguments)
      throws Exception {
    Path area = own.folder();
    // No option takes a date, and loading those converters costs start-up time.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    Path cached = Path.of(System.getProperty("echosphere.cache", area.toString()), "configuration");
    if (Files.isDirectory(cached)) {
      FolderTrees.copy(cached, area);
    }
    Map<String, String> properties = installation.properties(area);
    if (Boolean.getBoolean("echosphere.classpath")) {
      properties.put("osgi.parentClassloader", "app");
      properties.put(Constants.FRAMEWORK_BOOTDELEGATION, FROM_CLASS_PATH);
    }

    Framework framework =
        ServiceLoader.load(FrameworkFactory.class).iterator().next().newFramework(properties);
    own.usedBy(framework);
    framework.start();
    BundleContext context = framework.getBundleContext();
    if (context.getBundles().length == 1) {
      for (Installation.Plugin plugin : installation.plugins()) {
        Bundle bundle = context.installBundle("reference:" + Installation.url(plugin.jar()));
        // Equinox marks lazy bundles to start by themselves, which would bring up all of e4.
        if (bundle.getHeaders("").get(Constants.FRAGMENT_HOST) == null) {
          bundle.stop();
        }
      }
      framework.adapt(FrameworkWiring.class).resolveBundles(null);
    }
    start(context);
    boolean preparing = arguments[0].equals("--rehearse");
    int status = commandLine(context).applyAsInt(arguments);
    if (preparing && status == 0) {
      framework.stop();
      framework.waitForStop(0);
      FolderTrees.copy(area, cached);
    }
    return status;
  }

  /** The runtime starts last, so that it finds all components at once. */
  private static void start(BundleContext context) throws BundleException {
    for (Bundle bundle : context.getBundles()) {
      if (bundle.getSymbolicName().startsWith("org.echosphere.")
          && !NOT_HEADLESS.contains(bundle.getSymbolicName())) {
        bundle.start(Bundle.START_TRANSIENT);
      }
    }
    for (Bundle bundle : context.getBundles()) {
      if (bundle.getSymbolicName().equals("org.apache.felix.scr")) {
        bundle.start(Bundle.START_TRANSIENT);
      }
    }
  }

  /** The service has a type of the JDK's, since no bundle's classes are visible from here. */
  @SuppressWarnings("unchecked")
  private static ToIntFunction<String[]> commandLine(BundleContext context)
      throws InvalidSyntaxException {
    ServiceReference<?>[] references =
        requireNonNull(
            context.getServiceReferences(
                ToIntFunction.class.getName(), "(echosphere.command-line=true)"),
            "the command line's bundle is missing or unresolved");
    return (ToIntFunction<String[]>) context.getService(references[0]);
  }
}
