package org.echosphere.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.echosphere.math.Statistics;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Times MUSIC and a window change by JMH, beside the NumPy baseline. */
final class KernelSpeed {
  private KernelSpeed() {}

  static void print(Path scratch) throws Exception {
    for (int order : new int[] {2, 4, 7}) {
      MusicBenchmark scenes = new MusicBenchmark();
      scenes.order = order;
      scenes.prepare();
      double[] errors = scenes.errorsDeg();
      Path file = Files.write(scratch.resolve("scenes.txt"), scenes.asText());
      double[] baseline =
          Arrays.stream(
                  Bench.output(
                          Map.of(),
                          List.of(
                              System.getProperty("echosphere.python"),
                              System.getProperty("echosphere.baseline"),
                              Bench.SHARED.resolve("bench/music_baseline.py"),
                              order,
                              file))
                      .strip()
                      .split(" "))
              .mapToDouble(Double::parseDouble)
              .toArray();
      double ours = medianMs(MusicBenchmark.class, String.valueOf(order));
      Bench.row(
          "MUSIC, order %d: %.3f ms against %.3f ms (%.1f times); median error %.2f° against %.2f°;"
              + " missed by over 10°: %d against %.0f of %d",
          order,
          ours,
          baseline[0],
          baseline[0] / ours,
          Statistics.median(errors),
          baseline[1],
          Arrays.stream(errors).filter(error -> error > 10).count(),
          baseline[2],
          errors.length);
    }
    Bench.row("Window change on the studio scene: %.1f ms", medianMs(WindowBenchmark.class, "0"));
  }

  private static double medianMs(Class<?> benchmark, String order) throws RunnerException {
    RunResult result =
        new Runner(
                new OptionsBuilder()
                    .include(benchmark.getName())
                    .param("order", order)
                    .mode(Mode.SampleTime)
                    .timeUnit(TimeUnit.MILLISECONDS)
                    .forks(1)
                    .warmupIterations(8)
                    .warmupTime(TimeValue.seconds(1))
                    .measurementIterations(4)
                    .measurementTime(TimeValue.seconds(1))
                    .verbosity(VerboseMode.SILENT)
                    .shouldFailOnError(true)
                    .build())
            .runSingle();
    return result.getPrimaryResult().getStatistics().getPercentile(50);
  }
}
