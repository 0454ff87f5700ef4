package org.echosphere.benchmarks;

import static org.echosphere.benchmarks.ProcessTimer.BASELINE;
import static org.echosphere.benchmarks.ProcessTimer.process;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.echosphere.api.Text;
import org.echosphere.math.Statistics;

/** Times three maps in an open program, and as commands. */
final class MapSpeed {
  private static final int PROGRAMS = 5;

  private MapSpeed() {}

  static void print() throws IOException, InterruptedException {
    List<OpenMaps.Input> inputs = OpenMaps.inputs(Bench.data(""));
    String classPath = System.getProperty("java.class.path");
    List<String> builds =
        Stream.concat(
                Stream.of(classPath),
                BASELINE.stream()
                    .map(
                        script ->
                            classPath.split(File.pathSeparator, -1)[0]
                                + File.pathSeparator
                                + Path.of(script).resolveSibling("plugins/*")))
            .toList();
    List<List<List<double[]>>> runs =
        builds.stream().<List<List<double[]>>>map(any -> new ArrayList<>()).toList();
    for (int run = 0; run < PROGRAMS; run++) {
      // In turns, so that a busy host slows both alike.
      for (int build = 0; build < builds.size(); build++) {
        runs.get(build).add(openMaps(builds.get(build)));
      }
    }
    for (int i = 0; i < inputs.size(); i++) {
      OpenMaps.Input input = inputs.get(i);
      double fresh = median(runs.getFirst(), i, 0);
      Bench.row(
          "Open map of %s: %.2f s%s; another end %.2f s, another distance %.2f s",
          input.name(),
          fresh,
          BASELINE.isEmpty()
              ? ""
              : Text.format(", %.2f times the baseline", fresh / median(runs.getLast(), i, 0)),
          median(runs.getFirst(), i, 1),
          median(runs.getFirst(), i, 2));
      process(
          "map of " + input.name(),
          5,
          "",
          Stream.concat(
                  Stream.of("map", input.file()),
                  input.settings().values().entrySet().stream()
                      .flatMap(setting -> Stream.of("--" + setting.getKey(), setting.getValue())))
              .toArray());
    }
  }

  private static double median(List<List<double[]>> runs, int input, int column) {
    return Statistics.median(runs.stream().mapToDouble(run -> run.get(input)[column]).toArray());
  }

  private static List<double[]> openMaps(String classPath)
      throws IOException, InterruptedException {
    return Bench.output(
            Map.of(),
            List.of(
                Path.of(System.getProperty("java.home"), "bin/java"),
                "-XX:+IgnoreUnrecognizedVMOptions",
                "-XX:+UseSerialGC",
                "-Xmn128m",
                // As the start script has them for the workbench.
                "-XX:+UseTransparentHugePages",
                "-XX:InlineSmallCode=600",
                "-XX:CompileCommand=dontinline,org.echosphere.math.Loops::*",
                "-XX:CompileCommand=dontinline,java.util.stream.*::*",
                "-Dslf4j.internal.verbosity=ERROR",
                "-cp",
                classPath,
                OpenMaps.class.getName(),
                Bench.data("")))
        .lines()
        .filter(line -> line.matches("[\\d.E -]+"))
        .map(line -> Arrays.stream(line.split(" ")).mapToDouble(Double::parseDouble).toArray())
        .toList();
  }
}
