package org.echosphere.product.tests;

import static org.echosphere.product.tests.Product.assertContains;
import static org.echosphere.product.tests.Product.lines;
import static org.echosphere.product.tests.Product.table;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkbenchTest {
  @TempDir private Path folder;

  @Test
  void aStudyOfTheStudioIsSwitchedSavedAndReopenedWithTheCommandLinesNumbers() throws Exception {
    Path studio = Product.shared("simulated/studio");
    Path study = folder.resolve("studio.echosphere");
    Product product = Product.in(folder);
    // The window holds the floor and the ceiling, which arrive together.
    String first =
        product.drive(
            List.of(product.launcher()),
            "click|The paper's room",
            "idle",
            "table|paper",
            "open|" + studio.resolve("responses"),
            "click|OK",
            "click|One window",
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
    assertEquals(6, table(first, "paper").size(), first);
    assertEquals(1, table(first, "frequency").size(), first);
    assertArrayEquals(
        new double[] {-44.12, 44.12},
        table(first, "modal").stream()
            .mapToDouble(row -> Double.parseDouble(row.get("DOA el (°)")))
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
      assertShows(folder.resolve(name), table(second, "modal"));
    }
    assertEquals(lines(first, "modal"), lines(second, "modal"));
  }

  /** Each row shows the CSV file's row of its number, to the last digit that it has. */
  private static void assertShows(Path csv, List<Map<String, String>> shown) throws IOException {
    List<List<String>> rows =
        Files.readAllLines(csv).stream().map(row -> List.of(row.split(",", -1))).toList();
    assertFalse(shown.isEmpty());
    for (Map<String, String> row : shown) {
      Map.of("Delay (ms)", 0, "DOA az (°)", 2, "DOA el (°)", 3)
          .forEach(
              (heading, column) -> {
                BigDecimal cell = new BigDecimal(row.get(heading));
                double exact =
                    Double.parseDouble(rows.get(Integer.parseInt(row.get("No."))).get(column));
                assertEquals(
                    0,
                    Math.IEEEremainder(exact - cell.doubleValue(), 360),
                    0.56 * cell.ulp().doubleValue(),
                    row.toString());
              });
    }
  }

  @Test
  void twoMeasurementsAreComparedAndASurveyIsNamedUndoneSavedAndReopened() throws Exception {
    Path survey = Product.shared("lived-in/survey-fixed");
    Path study = folder.resolve("survey.echosphere");
    Product product = Product.in(folder);
    String first =
        product.drive(
            List.of(product.launcher(), survey.resolve("position1.wav")),
            "click|OK",
            "idle",
            "add|" + survey.resolve("position2.wav"),
            "idle",
            "compare|0",
            "compared",
            "idle",
            "view|Before and after",
            "table|changes|differences",
            "table|second",
            "row|measurements|0",
            "idle",
            "table|clicked|differences",
            "save|" + folder.resolve("two.echosphere"),
            "open|" + survey.resolve("positions.csv"),
            "click|OK",
            "idle",
            "view|Surfaces",
            "table|usual|surfaces",
            "cell|surfaces|0|parquet",
            "cell|surfaces|1|a mistake",
            "table|renamed|surfaces",
            "menu|Edit|Undo",
            "idle",
            "table|undone|surfaces",
            "save|" + study,
            "quit");
    String second =
        product.drive(
            List.of(product.launcher(), study),
            "idle",
            "view|Surfaces",
            "table|undone|surfaces",
            "open|" + folder.resolve("two.echosphere"),
            "compared",
            "idle",
            "view|Before and after",
            "table|changes|differences",
            "quit");
    assertEquals(lines(first, "changes"), lines(first, "clicked"));
    assertEquals(lines(first, "changes"), lines(second, "changes"));
    product.run("map", survey.resolve("position2.wav"), "--mic", "em32", "--out", "second.csv");
    assertShows(folder.resolve("second.csv"), table(first, "second"));
    List<Map<String, String>> changes = table(first, "changes");
    assertContains(changes.getFirst().get("Change"), "another position");
    assertContains(
        product
            .run("map", survey.resolve("position1.wav"), "--mic", "em32", "--all")
            .lines()
            .filter(line -> line.contains("ceiling") && line.contains("±"))
            .collect(Collectors.joining()),
        changes.stream()
                .filter(row -> row.get("What").equals("ceiling at 2000 Hz (dB)"))
                .findFirst()
                .orElseThrow()
                .get("Before")
            + " ±");

    List<Map<String, String>> usual = table(first, "usual");
    assertEquals(6, usual.size(), first);
    String printed = product.run("room", survey.resolve("positions.csv"), "--mic", "em32", "--all");
    for (Map<String, String> row : usual) {
      assertContains(
          printed
              .lines()
              .filter(line -> line.contains(row.get("Name") + "  "))
              .collect(Collectors.joining()),
          row.values().toArray(String[]::new));
    }
    assertEquals("a mistake", table(first, "renamed").get(1).get("Name"));
    List<String> named =
        lines(first, "usual").stream().map(row -> row.replaceFirst("^floor;", "parquet;")).toList();
    assertNotEquals(lines(first, "usual"), named);
    assertEquals(named, lines(first, "undone"));
    assertEquals(named, lines(second, "undone"));
    assertContains(product.run("run", study), "parquet", usual.getFirst().get("2000 Hz (dB)"));
  }

  @Test
  void theControlRoomOpensWithItsStrongestReflectionWhichATickTreats() throws Exception {
    Product product = Product.in(folder);
    String output =
        product.drive(
            List.of(product.launcher(), Product.shared("measured/DRIR_CR1_VSA_50RS_L.sofa")),
            "idle",
            "messages",
            "view|Treatment",
            "text|verdict",
            "table|panels|treatment",
            "view|Surfaces",
            "tick|surfaces|0",
            "idle",
            "view|Treatment",
            "tool|Trial",
            "text|verdict",
            "menu|Edit|Undo",
            "saved",
            "quit");
    assertContains(
        output,
        "The strongest reflection",
        "is broken",
        "With ceiling absorbing everything",
        "late decay is not predicted");
    assertTrue(
        table(output, "panels").stream().anyMatch(panel -> panel.get("On").equals("ceiling")),
        output);
  }

  @Test
  void whatIsTypedIsSavedWithoutEnterAndACancelledFileLeavesTheStudy() throws Exception {
    Product.need(Files.isExecutable(Path.of("/usr/bin/xdotool")), "xdotool");
    Path study = folder.resolve("wave.echosphere");
    Product product = Product.in(folder);
    String output =
        product.drive(
            List.of(product.launcher(), Product.WAVE),
            "idle",
            "click|One window",
            "idle",
            "click|none",
            "idle",
            "ticks|alone",
            "click|frequency",
            "idle",
            "ticks|back",
            "save|" + study,
            "write|window|2.5:7.5|ctrl+s",
            "setting|window",
            "idle",
            "open|" + Product.WAVE.resolveSibling("wave.wav"),
            "click|Cancel",
            "idle",
            "state|kept",
            "quit");
    assertEquals(List.of("[none]"), lines(output, "alone"));
    assertEquals(List.of("[frequency]"), lines(output, "back"));
    assertContains(Files.readString(study), "2.5:7.5");
    assertContains(lines(output, "kept").getFirst(), "wave.echosphere", "2.5:7.5");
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
    // The first cycles make what all later ones share.
    assertEquals(counts.get(counts.size() / 2), counts.getLast(), counts.toString());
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
          50, Double.parseDouble(table(output, "row").getFirst().get("DOA az (°)")), 2, output);
    }
  }
}
