package org.echosphere.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.echosphere.api.FileNames;
import org.echosphere.api.InputException;
import org.echosphere.api.Progress;
import org.echosphere.api.Settings;
import org.echosphere.api.analysis.Analysis;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.engine.Documents;
import org.echosphere.api.engine.Dropins;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Metadata;
import org.echosphere.api.measurement.ResponseWriter;
import org.echosphere.api.measurement.Responses;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.api.room.Scene;
import org.echosphere.cli.CommandLineInterface;
import org.echosphere.math.Direction;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;

/** The running services, the test data, and short ways to use them. */
final class Lab {
  static final BundleContext CONTEXT = FrameworkUtil.getBundle(Lab.class).getBundleContext();
  static final Engine ENGINE = service(Engine.class);
  static final Documents DOCUMENTS = service(Documents.class);
  static final Path ROOT = Path.of(System.getProperty("echosphere.root"));
  static final Path SCENES = ROOT.resolve("examples/scenes");

  private Lab() {}

  /** What a command printed, and its exit status. */
  record Outcome(int status, String out, String err) {
    JsonObject json() {
      assertEquals(0, status, err);
      return JsonParser.parseString(out).getAsJsonObject();
    }

    void assertRefusal(String... words) {
      assertEquals(2, status, err + out);
      assertContains(err, words);
      assertFalse(err.contains("\tat ") || err.contains("Exception"), err);
    }
  }

  static <T> T service(Class<T> type) {
    return CONTEXT.getService(CONTEXT.getServiceReference(type));
  }

  /** Runs a command. A string is split at its spaces; a path is one argument. */
  static Outcome run(Object... parts) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        new CommandLineInterface(
                ENGINE,
                DOCUMENTS,
                service(Dropins.class),
                new PrintWriter(out),
                new PrintWriter(err))
            .run(
                Arrays.stream(parts)
                    .flatMap(
                        part ->
                            part instanceof String words
                                ? Arrays.stream(words.split(" "))
                                : Stream.of(part.toString()))
                    .toArray(String[]::new));
    return new Outcome(status, out.toString(), err.toString());
  }

  static Path fixture(String name) {
    return ROOT.resolve("tests/org.echosphere.tests/fixtures").resolve(name);
  }

  /** A file of the shared data. Without them the test is skipped, or fails when CI is true. */
  static Path shared(String name) {
    Path data =
        Path.of(
            Objects.requireNonNullElse(
                System.getenv("ECHOSPHERE_SHARED"), ROOT.resolveSibling("shared").toString()),
            "data");
    assertTrue(
        Files.isDirectory(data) || !"true".equals(System.getenv("CI")),
        "CI needs the shared data in " + data);
    assumeTrue(Files.isDirectory(data), "The shared data are not in " + data);
    return data.resolve(name);
  }

  /** Skips the test if something is absent, unless CI is true. */
  static void need(boolean present, String what) {
    assertTrue(present || !"true".equals(System.getenv("CI")), "CI needs " + what);
    assumeTrue(present, "This test needs " + what);
  }

  /**
   * Runs an independent program, which must succeed. Without it the test is skipped, unless CI is
   * true.
   */
  static String tool(Object... command) throws IOException, InterruptedException {
    need(
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, command[0].toString()))),
        command[0].toString());
    Process process =
        new ProcessBuilder(Arrays.stream(command).map(Object::toString).toList())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, process.waitFor(), output);
    return output;
  }

  /** Settings from "key=value key=value". */
  static Settings settings(String text) {
    return text.isEmpty() ? Settings.NONE : Settings.of(text.split("[ =]"));
  }

  static Direction toward(double azimuth, double elevation) {
    return Direction.fromAzimuthElevation(azimuth, elevation);
  }

  static Reflection path(double delayMs, Direction doa) {
    return new Reflection(delayMs, 0, doa, doa.opposite());
  }

  /** Simulates paths with an em32 and one driver, unless the settings say otherwise. */
  static Measurement simulate(String settings, Reflection... paths) {
    return ENGINE
        .simulate(
            new Scene(
                settings("mic=em32 duration_ms=20 sample_rate_hz=24000 error_db=-40")
                    .with(settings(settings)),
                List.of(paths),
                Map.of()),
            Progress.NONE)
        .measurement();
  }

  static Analysis analyze(Measurement measurement, String settings) {
    return ENGINE.open(measurement).analyze(settings(settings), Progress.NONE);
  }

  static Analysis analyze(Path input, Settings settings) {
    return ENGINE.open(List.of(input)).analyze(settings, Progress.NONE);
  }

  static ReflectionMap map(Path input, Settings settings) {
    return ENGINE.open(List.of(input)).map(settings, Progress.NONE);
  }

  static float[][][] samples(Measurement measurement) {
    return measurement.responses().read(0, measurement.responses().length());
  }

  static Measurement read(Path input, String settings) {
    return ENGINE.open(List.of(input)).measurement(settings(settings));
  }

  static Measurement edited(Measurement measurement, Consumer<float[][][]> edit) {
    float[][][] samples = samples(measurement);
    edit.accept(samples);
    return measurement.with(Responses.of(samples));
  }

  static Path writeWav(Path file, Measurement measurement) throws IOException {
    Files.createDirectories(FileNames.folder(file));
    ENGINE.catalog().get(ResponseWriter.class, "wav").service().write(measurement, null, file);
    return file;
  }

  static Path writeWav(Path file, double rate, float[]... channels) throws IOException {
    return writeWav(
        file, new Measurement("", rate, Responses.of(new float[][][] {channels}), Metadata.NONE));
  }

  static double errorDeg(Result result, Direction doa) {
    return result.reflections().stream()
        .mapToDouble(path -> path.doa().angleDeg(doa))
        .min()
        .orElse(180);
  }

  static void assertContains(Object text, String... words) {
    for (String word : words) {
      assertTrue(String.valueOf(text).contains(word), () -> "'" + word + "' is not in: " + text);
    }
  }

  static void assertRefused(org.junit.jupiter.api.function.Executable work, String... words) {
    assertContains(assertThrows(InputException.class, work).getMessage(), words);
  }
}
