package org.echosphere.benchmarks;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.echosphere.api.Text;
import org.echosphere.math.Statistics;

/** Times commands as whole processes, in turns with another build if one is given. */
final class ProcessTimer {
  static final String LAUNCHER = System.getProperty("echosphere.launcher");

  /** The start script of another build. */
  static final Optional<String> BASELINE =
      Optional.ofNullable(System.getenv("ECHOSPHERE_BASELINE"));

  private ProcessTimer() {}

  /** The median wall time, and the largest resident size, by GNU time. */
  static void process(String label, int runs, String javaOptions, Object... arguments)
      throws IOException, InterruptedException {
    List<String> launchers = Stream.concat(Stream.of(LAUNCHER), BASELINE.stream()).toList();
    double[][] seconds = new double[launchers.size()][runs];
    double[] kilobytes = new double[launchers.size()];
    for (int run = 0; run < runs; run++) {
      // In turns, so that a busy host slows both alike.
      for (int which = 0; which < launchers.size(); which++) {
        String[] figures =
            Bench.output(
                    Map.of("ECHOSPHERE_JAVA_OPTS", javaOptions),
                    Stream.concat(
                            Stream.of("/usr/bin/time", "-f", "%e %M", launchers.get(which)),
                            Stream.of(arguments))
                        .toList())
                .lines()
                .toList()
                .getLast()
                .split(" ");
        seconds[which][run] = Double.parseDouble(figures[0]);
        kilobytes[which] = Math.max(kilobytes[which], Double.parseDouble(figures[1]));
      }
    }
    double median = Statistics.median(seconds[0]);
    Bench.row(
        "%s: %.2f s, %.0f MB%s",
        label,
        median,
        kilobytes[0] / 1024,
        seconds.length == 1
            ? ""
            : Text.format(
                ", %.2f times the baseline, in %.2f times its memory",
                median / Statistics.median(seconds[1]), kilobytes[0] / kilobytes[1]));
  }
}
