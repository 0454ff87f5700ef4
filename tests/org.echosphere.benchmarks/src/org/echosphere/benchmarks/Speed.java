package org.echosphere.benchmarks;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.echosphere.api.Text;
import org.echosphere.math.Statistics;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Prints the speed figures: kernels by JMH beside the NumPy baseline, and commands as whole
 * processes.
 */
public final class Speed {
  private static final String LAUNCHER = System.getProperty("echosphere.launcher");

  private static final Optional<String> BASELINE =
      Optional.ofNullable(System.getenv("ECHOSPHERE_BASELINE"));

  private Speed() {}

  /** Runs the parts that are named: kernels, maps, commands, growth, sweeps. */
  public static void main(String[] parts) throws Exception {
    Path scratch = Files.createTempDirectory("echosphere-benchmark");
    try {
      if (List.of(parts).contains("kernels")) {
        kernels(scratch);
      }
      if (List.of(parts).contains("maps")) {
        maps();
      }
      if (List.of(parts).contains("commands")) {
        commands();
      }
      if (List.of(parts).contains("growth")) {
        growth(scratch);
      }
      if (List.of(parts).contains("sweeps")) {
        sweeps(scratch);
      }
    } finally {
      Bench.output(Map.of(), List.of("rm", "-rf", scratch));
    }
  }

  private static void kernels(Path scratch) throws Exception {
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

  private static void maps() throws IOException, InterruptedException {
    List<OpenMaps.Input> inputs = OpenMaps.inputs(Bench.data(""));
    String classPath = System.getProperty("java.class.path");
    List<double[]> own = openMaps(classPath);
    List<double[]> other =
        BASELINE.isEmpty()
            ? own
            : openMaps(
                classPath.split(File.pathSeparator, -1)[0]
                    + File.pathSeparator
                    + Path.of(BASELINE.get()).resolveSibling("plugins/*"));
    for (int i = 0; i < inputs.size(); i++) {
      OpenMaps.Input input = inputs.get(i);
      double[] seconds = own.get(i);
      Bench.row(
          "Open map of %s: %.2f s%s; another end %.2f s, another distance %.2f s",
          input.name(),
          seconds[0],
          BASELINE.isEmpty()
              ? ""
              : Text.format(", %.2f times the baseline", seconds[0] / other.get(i)[0]),
          seconds[1],
          seconds[2]);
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

  private static void commands() throws IOException, InterruptedException {
    Path room = Bench.data("simulated/paper-room/responses.sofa");
    Path studio = Bench.data("simulated/studio");
    process("Start-up alone", 5, "", "--version");
    process(
        "analyze paper-room",
        5,
        "",
        "analyze",
        room,
        "--window",
        "7:29",
        "--taper",
        "welch",
        "--mic-order",
        2,
        "--count",
        6,
        "--smoothing",
        "modal",
        "--frequency",
        1600);
    process(
        "map studio to 33 ms",
        5,
        "",
        "map",
        studio.resolve("responses"),
        "--mic",
        studio.resolve("microphone.json"),
        "--speaker",
        studio.resolve("loudspeaker.json"),
        "--until",
        33);
    process("map paper-room to 80 ms", 5, "", "map", room, "--until", 80);
    Path built = Bench.data("built/furnished1-em32/responses.wav");
    process("map a furnished room, monitor", 3, "", "map", built, "--mic", "em32");
    process(
        "map the measured lab",
        5,
        "",
        "map",
        Bench.data("measured/lab/early/S030-200.wav"),
        "--mic",
        "frl-open7",
        "--distance",
        2);
    process(
        "room of the measured lab",
        3,
        "",
        "room",
        Bench.data("measured/lab/early"),
        "--mic",
        "frl-open7");
  }

  private static void sweeps(Path scratch) throws IOException, InterruptedException {
    Path sweep = scratch.resolve("sweep.wav");
    Path recording = scratch.resolve("recording.wav");
    Bench.output(Map.of(), List.of(LAUNCHER, "sweep", "--duration", 58, "--out", sweep));
    Bench.row(
        "SciPy on 64 channels of 60 s: %.2f s",
        Double.parseDouble(
            Bench.output(
                    Map.of(),
                    List.of(
                        System.getProperty("echosphere.python"),
                        Path.of(System.getProperty("echosphere.baseline"))
                            .resolveSibling("recording.py"),
                        sweep,
                        recording))
                .strip()));
    process(
        "deconvolve of the same, 512 MB heap",
        3,
        "-Xmx512m",
        "deconvolve",
        recording,
        "--sweep",
        sweep,
        "--out",
        scratch.resolve("responses.wav"));
  }

  private static void growth(Path scratch) throws IOException, InterruptedException {
    for (int until : new int[] {30, 55, 80}) {
      process(
          "map paper-room to " + until + " ms",
          1,
          "",
          "map",
          Bench.data("simulated/paper-room/responses.sofa"),
          "--until",
          until);
    }
    for (String scene : List.of("em32 300", "em64 300", "em64 3000")) {
      String[] words = scene.split(" ");
      Path folder = scratch.resolve(words[0] + words[1]);
      Bench.output(
          Map.of(),
          List.of(
              LAUNCHER,
              "simulate",
              "paper",
              "--mic",
              words[0],
              "--set",
              "duration_ms=" + words[1],
              "--set",
              "max_bounces=2",
              "--set",
              "error_db=auto",
              "--out",
              folder));
      process(
          "analyze " + words[0] + " × 20 drivers, " + words[1] + " ms, 512 MB heap",
          1,
          "-Xmx512m",
          "analyze",
          folder,
          "--mic",
          words[0],
          "--speaker",
          "paper-speaker");
    }
    List<String> positions = Files.readAllLines(Bench.data("measured/lab/early/positions.csv"));
    List<String> copies = new ArrayList<>(positions.subList(0, 1));
    for (int i = 0; i < 300; i++) {
      String[] row = positions.get(1 + i % 30).split(",");
      copies.add(
          Files.createSymbolicLink(
                  scratch.resolve(i + ".wav"),
                  Bench.data("measured/lab/early/" + row[0]).toAbsolutePath())
              + ","
              + row[1]);
    }
    process(
        "room of 300 positions",
        1,
        "",
        "room",
        Files.write(scratch.resolve("positions.csv"), copies),
        "--mic",
        "frl-open7");
    for (int count : new int[] {100, 1000}) {
      Path folder = Files.createDirectory(scratch.resolve("batch" + count));
      for (int i = 0; i < count; i++) {
        Files.createSymbolicLink(
            folder.resolve(i + ".mat"),
            Bench.data("measured/SOFiA_A2_struct.mat").toAbsolutePath());
      }
      process(
          "batch of " + count,
          1,
          "",
          "batch",
          folder,
          "--mic-order",
          4,
          "--out",
          scratch.resolve("table.csv"));
    }
  }

  /** The median wall time, and the largest resident size, by GNU time. */
  private static void process(String label, int runs, String javaOptions, Object... arguments)
      throws IOException, InterruptedException {
    List<String> launchers = Stream.concat(Stream.of(LAUNCHER), BASELINE.stream()).toList();
    double[][] seconds = new double[launchers.size()][runs];
    double kilobytes = 0;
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
        kilobytes = which == 0 ? Math.max(kilobytes, Double.parseDouble(figures[1])) : kilobytes;
      }
    }
    double median = Statistics.median(seconds[0]);
    Bench.row(
        "%s: %.2f s, %.0f MB%s",
        label,
        median,
        kilobytes / 1024,
        seconds.length == 1
            ? ""
            : Text.format(", %.2f times the baseline", median / Statistics.median(seconds[1])));
  }
}
