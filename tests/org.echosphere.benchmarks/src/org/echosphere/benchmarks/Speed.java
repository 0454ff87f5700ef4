package org.echosphere.benchmarks;

import static org.echosphere.benchmarks.ProcessTimer.LAUNCHER;
import static org.echosphere.benchmarks.ProcessTimer.process;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Prints the speed figures. */
public final class Speed {
  private Speed() {}

  /** Runs the parts that are named: kernels, maps, commands, growth, sweeps. */
  public static void main(String[] parts) throws Exception {
    Path scratch = Files.createTempDirectory("echosphere-benchmark");
    try {
      if (List.of(parts).contains("kernels")) {
        KernelSpeed.print(scratch);
      }
      if (List.of(parts).contains("maps")) {
        MapSpeed.print();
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
}
