package org.echosphere.product.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.echosphere.product.tests.Product.assertContains;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DropinTest {
  private static final Path EXAMPLE =
      Product.ROOT.resolve("examples/plugin/target/example.plugin-1.0.0.jar");
  @TempDir private Path folder;

  @BeforeAll
  static void buildTheExampleAgainstThePublishedApi(@TempDir Path scratch) throws Exception {
    Product.in(scratch)
        .spawn(
            List.of(
                Product.ROOT.resolve("releng/mvn"),
                "-q",
                "-f",
                Product.ROOT.resolve("examples/plugin/pom.xml"),
                "clean",
                "package"),
            "")
        .finish(0);
  }

  @Test
  void theExampleWorksFromTheCommandLineBesideBrokenPlugIns() throws Exception {
    Product product = Product.in(folder);
    Files.copy(EXAMPLE, product.dropins().resolve("example.jar"));
    Files.copy(
        Product.ROOT.resolve("examples/plugin/dual-24.json"),
        product.dropins().resolve("dual-24.json"));
    Files.writeString(product.dropins().resolve("corrupt.jar"), "no zip");
    jar(product.dropins().resolve("needy.jar"), "Import-Package: org.absent");
    jar(product.dropins().resolve("throwing.jar"), "Bundle-Activator: org.absent.Activator");
    assertContains(
        product.run("list"),
        "hann:",
        "min-norm:",
        "dual-sphere:",
        "dual-24",
        "[example.plugin]",
        "corrupt.jar is corrupt",
        "needy.jar cannot be resolved. It needs Import-Package: org.absent",
        "throwing.jar failed to start");
    product.run(
        "simulate",
        "paper",
        "--mic",
        "dual-24",
        "--speaker",
        "none",
        "--set",
        "duration_ms=22",
        "--set",
        "sample_rate_hz=16000",
        "--out",
        "room");
    product.run(
        "analyze",
        "room",
        "--mic",
        "dual-24",
        "--window",
        "11:21",
        "--smoothing",
        "hann+frequency",
        "--estimator",
        "min-norm",
        "--count",
        "2",
        "--out",
        "found.csv");
    assertArrayEquals(
        new double[] {16.4, -48.2},
        Files.readAllLines(folder.resolve("found.csv")).stream()
            .skip(1)
            .mapToDouble(row -> Double.parseDouble(row.split(",")[3]))
            .toArray(),
        3);
  }

  @Test
  void theExamplesViewAndSmoothingComeAndGoInARunningWorkbench() throws Exception {
    Product product = Product.in(folder);
    Path outside = Files.copy(EXAMPLE, folder.resolve("example.jar"));
    Path inside = product.dropins().resolve("example.jar");
    String output =
        product.drive(
            List.of(product.launcher(), Product.WAVE),
            "idle",
            "move|" + outside + "|" + inside,
            "tab|Echogram|appears",
            "click|hann",
            "idle",
            "paint",
            "table|row",
            "move|" + inside + "|" + outside,
            "tab|Echogram|goes",
            "idle",
            "messages",
            "save|" + folder.resolve("s.echosphere"),
            "quit");
    assertEquals(1, Product.table(output, "row").size(), output);
    assertContains(output, "'hann' is not installed");
    assertContains(Files.readString(folder.resolve("s.echosphere")), "frequency+hann");
  }

  private static void jar(Path file, String header) throws IOException {
    new JarOutputStream(
            Files.newOutputStream(file),
            new Manifest(
                new ByteArrayInputStream(
                    ("Manifest-Version: 1.0\nBundle-ManifestVersion: 2\nBundle-SymbolicName: "
                            + file.getFileName()
                            + "\n"
                            + header
                            + "\n")
                        .getBytes(UTF_8))))
        .close();
  }
}
