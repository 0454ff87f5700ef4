package org.echosphere.product.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The packaged product, with a home folder and a drop-ins folder of one test's own. */
record Product(Path launcher, Path folder) {
  static final Path ROOT = Path.of(System.getProperty("echosphere.root"));
  static final Path BUILT = ROOT.resolve("releng/org.echosphere.product/target/products");
  static final Path WAVE = ROOT.resolve("tests/org.echosphere.tests/fixtures/wave.sofa");

  /** A process and the file that takes all that it prints. */
  record Running(Process process, Path log) {
    String output() throws IOException {
      return Files.readString(log);
    }

    String finish(int status) throws IOException, InterruptedException {
      boolean ended = process.waitFor(4, TimeUnit.MINUTES);
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
      assertTrue(ended, output());
      assertEquals(status, process.exitValue(), output());
      return output();
    }
  }

  static Product in(Path folder) {
    return new Product(BUILT.resolve("echosphere/linux/gtk/x86_64/echosphere/echosphere"), folder);
  }

  /** Skips the test if something is absent, unless CI is true. */
  static void need(boolean present, String what) {
    assertTrue(present || !"true".equals(System.getenv("CI")), "CI needs " + what);
    assumeTrue(present, "This test needs " + what);
  }

  static List<String> lines(String output, String kind) {
    return output
        .lines()
        .filter(line -> line.startsWith(kind + ": "))
        .map(line -> line.substring(kind.length() + 2))
        .toList();
  }

  /** The rows of a table that the robot has printed, each by its headings. */
  static List<Map<String, String>> table(String output, String kind) {
    List<String[]> rows = lines(output, kind).stream().map(line -> line.split(";", -1)).toList();
    return rows.stream()
        .skip(1)
        .map(
            row ->
                IntStream.range(0, row.length)
                    .boxed()
                    .collect(Collectors.toMap(i -> rows.getFirst()[i], i -> row[i])))
        .toList();
  }

  /** A file or folder of the shared data, which the test needs. */
  static Path shared(String name) {
    Path data =
        Path.of(
            Objects.requireNonNullElse(
                System.getenv("ECHOSPHERE_SHARED"), ROOT.resolveSibling("shared").toString()),
            "data",
            name);
    need(Files.exists(data), "the shared data");
    return data;
  }

  static void assertContains(String text, String... words) {
    for (String word : words) {
      assertTrue(text.contains(word), () -> "'" + word + "' is not in: " + text);
    }
  }

  Path dropins() throws IOException {
    return Files.createDirectories(folder.resolve("dropins"));
  }

  String run(Object... arguments) throws IOException, InterruptedException {
    return start(arguments).finish(0);
  }

  Running start(Object... arguments) throws IOException {
    return spawn(Stream.concat(Stream.of(launcher), Stream.of(arguments)).toList(), "");
  }

  /**
   * Runs the workbench with the robot, on a virtual screen. Each step's words are separated by
   * bars.
   */
  String drive(List<?> command, String... steps) throws IOException, InterruptedException {
    need(Files.isExecutable(Path.of("/usr/bin/xvfb-run")), "xvfb-run");
    Path script =
        Files.write(
            folder.resolve("script.txt"),
            Stream.of(steps).map(step -> step.replace('|', '\t')).toList());
    Files.copy(
        ROOT.resolve("tests/org.echosphere.robot/target/org.echosphere.robot-1.0.0-SNAPSHOT.jar"),
        dropins().resolve("robot.jar"),
        StandardCopyOption.REPLACE_EXISTING);
    String output =
        spawn(
                Stream.concat(
                        Stream.of("xvfb-run", "-a", "-s", "-screen 0 1366x768x24"),
                        command.stream())
                    .toList(),
                " -Declipse.consoleLog=true -Drobot.script=" + script)
            .finish(0);
    assertFalse(output.contains("Exception"), output);
    return output;
  }

  Running spawn(List<?> command, String javaOptions) throws IOException {
    Path log = Files.createTempFile(folder, "output", ".txt");
    ProcessBuilder builder =
        new ProcessBuilder(command.stream().map(Object::toString).toList())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                "JAVA_HOME",
                System.getProperty("java.home"),
                "ECHOSPHERE_DROPINS",
                dropins().toString(),
                "ECHOSPHERE_CACHE",
                ROOT.resolve("tests/org.echosphere.product.tests/target/cache").toString()));
    if (!javaOptions.isEmpty()) {
      builder.environment().put("JDK_JAVA_OPTIONS", "-Duser.home=" + folder + javaOptions);
    }
    return new Running(builder.start(), log);
  }
}
