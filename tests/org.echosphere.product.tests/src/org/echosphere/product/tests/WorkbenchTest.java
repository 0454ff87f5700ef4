package org.echosphere.product.tests;

import static org.echosphere.product.tests.Product.assertContains;
import static org.echosphere.product.tests.Product.lines;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkbenchTest {
  @TempDir private Path folder;

  @Test
  void aStudyOfTheStudioIsSwitchedSavedAndReopenedWithTheCommandLinesNumbers() throws Exception {
    Path studio =
        Path.of(
            Objects.requireNonNullElse(
                System.getenv("ECHOSPHERE_SHARED"),
                Product.ROOT.resolveSibling("shared").toString()),
            "data/simulated/studio");
    Path study = folder.resolve("studio.echosphere");
    Product.need(Files.isDirectory(studio), "the shared data");
    Product product = Product.in(folder);
    // The window holds the floor and the ceiling, which arrive together.
    String first =
        product.drive(
            List.of(product.launcher()),
            "idle",
            "table|paper",
            "open|" + studio.resolve("responses"),
            "click|OK",
            "idle",
            "type|window|12:16",
            "type|band|1000:1500",
            "type|mic-order|2",
            "idle",
            "click|modal",
            "idle",
            "table|frequency",
            "click|modal",
            "idle",
            "click|frequency",
            "idle",
            "table|modal",
            "save|" + study,
            "quit");
    assertEquals(6, lines(first, "paper").size(), first);
    assertEquals(1, lines(first, "frequency").size(), first);
    assertArrayEquals(
        new double[] {-44.12, 44.12},
        lines(first, "modal").stream()
            .mapToDouble(row -> Double.parseDouble(row.split(",")[3]))
            .sorted()
            .toArray(),
        3,
        first);
    String second =
        product.drive(
            List.of(product.launcher(), study),
            "idle",
            "table|modal",
            "type|window|12:900",
            "idle",
            "messages",
            "quit",
            "click|Cancel",
            "quit",
            "click|Don't Save");
    assertContains(second, "past the end");
    product.run(
        "analyze",
        studio.resolve("responses"),
        "--mic",
        studio.resolve("microphone.json"),
        "--speaker",
        studio.resolve("loudspeaker.json"),
        "--window",
        "12:16",
        "--band",
        "1000:1500",
        "--mic-order",
        "2",
        "--smoothing",
        "modal",
        "--out",
        "options.csv");
    product.run("run", study, "--out", "study.csv");
    for (String name : List.of("options.csv", "study.csv")) {
      assertEquals(
          Files.readAllLines(folder.resolve(name)).stream()
              .skip(1)
              .map(row -> String.join(",", List.of(row.split(",", -1)).subList(0, 6)))
              .toList(),
          lines(second, "modal"));
    }
    assertEquals(lines(first, "modal"), lines(second, "modal"));
  }

  @Test
  void fiftyStudiesLeakNoResources() throws Exception {
    Path fixtures = Product.WAVE.resolveSibling("format1.echosphere");
    List<String> cycle =
        List.of(
            "open|" + fixtures,
            "idle",
            "paint",
            "close",
            "open|" + Product.WAVE,
            "idle",
            "paint",
            "close",
            "count");
    Product product = Product.in(folder);
    List<String> counts =
        lines(
            product.drive(
                List.of(product.launcher(), Product.WAVE),
                Stream.of(
                        List.of("idle", "count"),
                        Collections.nCopies(26, cycle).stream().flatMap(List::stream).toList(),
                        List.of("quit"))
                    .flatMap(List::stream)
                    .toArray(String[]::new)),
            "resources");
    assertEquals(27, counts.size());
    assertEquals(counts.get(1), counts.getLast(), counts.toString());
  }

  @Test
  void theFeaturesWorkInAnEclipseThreeWorkbenchThatKnowsNothingOfThem() throws Exception {
    Path host =
        Product.ROOT.resolve("tests/example.host.product/target/products/host/linux/gtk/x86_64");
    try (Stream<Path> plugins = Files.list(host.resolve("plugins"))) {
      List<String> jars = plugins.map(Path::toString).toList();
      assertTrue(jars.stream().noneMatch(jar -> jar.contains("org.echosphere.workbench")));
      String output =
          Product.in(folder)
              .drive(
                  List.of(
                      Path.of(System.getProperty("java.home"), "bin/java"),
                      "-jar",
                      jars.stream()
                          .filter(jar -> jar.contains("equinox.launcher_"))
                          .findFirst()
                          .orElseThrow(),
                      "-nosplash",
                      "-data",
                      folder.resolve("workspace")),
                  "menu|Echosphere|Show Echosphere",
                  "tab|Direction map|appears",
                  "open|" + Product.WAVE,
                  "idle",
                  "paint",
                  "table|row",
                  "quit");
      assertEquals(
          50, Double.parseDouble(lines(output, "row").getFirst().split(",")[2]), 2, output);
    }
  }
}
