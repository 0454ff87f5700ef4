import aQute.bnd.differ.Baseline;
import aQute.bnd.differ.DiffPluginImpl;
import aQute.bnd.osgi.Jar;
import aQute.bnd.osgi.Processor;
import aQute.bnd.service.diff.Delta;
import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Compares the built API with the jars of the last release, by bnd's rules for provider and
 * consumer types. It fails on any break, and on an addition without a new package version. An
 * internal package is no API, though a release may have exported it to its own bundles.
 */
final class ApiBaseline {
  private ApiBaseline() {}

  /** Takes the folder of released jars, then the folders that hold the modules. */
  public static void main(String[] arguments) throws Exception {
    List<String> faults = new ArrayList<>();
    File[] released = new File(arguments[0]).listFiles((folder, name) -> name.endsWith(".jar"));
    for (File old : released) {
      String name = old.getName().replace(".jar", "");
      File built =
          Arrays.stream(arguments)
              .skip(1)
              .map(modules -> new File(modules, name + "/target/" + name + "-1.0.0-SNAPSHOT.jar"))
              .filter(File::exists)
              .findFirst()
              .orElseThrow(() -> new IllegalStateException(name + " is not built"));
      try (Processor reporter = new Processor();
          Jar older = new Jar(old);
          Jar newer = new Jar(built)) {
        for (Baseline.Info info :
            new Baseline(reporter, new DiffPluginImpl()).baseline(newer, older, null)) {
          if (info.packageName.endsWith(".internal")) {
            continue;
          }
          Delta change = info.packageDiff.getDelta();
          if (change == Delta.MAJOR || change == Delta.REMOVED) {
            faults.add(
                info.packageName
                    + " breaks its users: "
                    + info.packageDiff.getChildren().stream()
                        .filter(
                            type ->
                                type.getDelta() == Delta.MAJOR || type.getDelta() == Delta.REMOVED)
                        .map(type -> type.getName())
                        .toList());
          } else if (info.mismatch) {
            faults.add(info.packageName + " has grown, and needs version " + info.suggestedVersion);
          }
        }
      }
    }
    faults.forEach(System.err::println);
    System.exit(released.length > 0 && faults.isEmpty() ? 0 : 1);
  }
}
