package org.echosphere.product.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.echosphere.product.tests.Product.assertContains;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
    jar(product.dropins().resolve("needy.jar"), "Import-Package: org.absent", Map.of());
    jar(
        product.dropins().resolve("throwing.jar"),
        "Bundle-Activator: org.absent.Activator",
        Map.of());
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
            "click|One window",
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

  /** A bundle that is named after its file, up to any dash. */
  private static void jar(Path file, String header, Map<String, byte[]> entries)
      throws IOException {
    String manifest =
        "Manifest-Version: 1.0\nBundle-ManifestVersion: 2\nBundle-SymbolicName: "
            + file.getFileName().toString().split("-", -1)[0]
            + "\n"
            + header
            + "\n";
    try (JarOutputStream out =
        new JarOutputStream(
            Files.newOutputStream(file),
            new Manifest(new ByteArrayInputStream(manifest.getBytes(UTF_8))))) {
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        out.putNextEntry(new JarEntry(entry.getKey()));
        out.write(entry.getValue());
      }
    }
  }

  /** A plug-in with one smoothing, whose constructor runs a statement. */
  private void smoothing(Path file, String version, String id, String statement, boolean immediate)
      throws IOException {
    Path source =
        Files.writeString(
            Files.createDirectories(folder.resolve(id)).resolve("Own.java"),
            """
            package own;
            import org.echosphere.api.Descriptor;
            public class Own implements org.echosphere.api.analysis.Smoothing {
              public Own() throws Exception { STATEMENT }
              public Descriptor descriptor() { return Descriptor.of("ID", "Own", "A test", ""); }
            }\
            """
                .replace("STATEMENT", statement)
                .replace("ID", id));
    String api =
        Stream.of("api", "math")
            .map(
                name ->
                    Product.ROOT
                        .resolve("bundles/org.echosphere." + name + "/target/classes")
                        .toString())
            .collect(Collectors.joining(File.pathSeparator));
    assertEquals(
        0,
        ToolProvider.findFirst("javac")
            .orElseThrow()
            .run(System.out, System.err, "--release", "21", "-cp", api, source.toString()));
    String component =
        """
        <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.3.0" name="NAME" immediate="AT_ONCE">
          <implementation class="own.Own"/>
          <service><provide interface="org.echosphere.api.analysis.Smoothing"/></service>
        </scr:component>\
        """
            .replace("NAME", id)
            .replace("AT_ONCE", String.valueOf(immediate));
    jar(
        file,
        "Bundle-Version: "
            + version
            + "\n"
            + "Service-Component: OSGI-INF/own.xml\n"
            + "Import-Package: org.echosphere.api.analysis\n"
            + "DynamicImport-Package: *",
        Map.of(
            "own/Own.class",
            Files.readAllBytes(source.resolveSibling("Own.class")),
            "OSGI-INF/own.xml",
            component.getBytes(UTF_8)));
  }

  @Test
  void ofTwoVersionsOfAPlugInTheNewerRuns() throws Exception {
    Product product = Product.in(folder);
    smoothing(product.dropins().resolve("lab-a.jar"), "1.9.0", "older", "", false);
    smoothing(product.dropins().resolve("lab-b.jar"), "1.10.0", "newer", "", false);
    String list = product.run("list");
    assertContains(
        list, "newer:", "lab-a.jar is not used, because lab-b.jar holds its newer version 1.10.0");
    assertFalse(list.contains("older:"), list);
  }

  @Test
  void aConstructorThatBlocksStopsNoCommand() throws Exception {
    Product product = Product.in(folder);
    smoothing(
        product.dropins().resolve("lazy.jar"), "1", "lazy", "Thread.sleep(Long.MAX_VALUE);", false);
    smoothing(
        product.dropins().resolve("eager.jar"),
        "1",
        "eager",
        "Thread.sleep(Long.MAX_VALUE);",
        true);
    smoothing(product.dropins().resolve("sound.jar"), "1", "sound", "", false);
    assertContains(
        product.run("list"), "sound:", "lazy.jar has not created its", "eager.jar has not started");
  }

  @Test
  void faultsThatTheFrameworkPassesOverAreNamedWithTheirFile() throws Exception {
    Product product = Product.in(folder);
    jar(product.dropins().resolve("hollow.jar"), "Service-Component: OSGI-INF/gone.xml", Map.of());
    jar(
        product.dropins().resolve("mute.jar"),
        "Bundle-Version: 1",
        Map.of("OSGI-INF/own.xml", new byte[1]));
    jar(product.dropins().resolve("orphan.jar"), "Fragment-Host: org.absent", Map.of());
    jar(
        product.dropins().resolve("future.jar"),
        "Bundle-Version: 1",
        Map.of("own/Own.class", HexFormat.of().parseHex("cafebabe0000008f")));
    assertContains(
        product.run("list"),
        "hollow.jar lacks the component file OSGI-INF/gone.xml",
        "mute.jar has files in OSGI-INF",
        "orphan.jar is a fragment that cannot attach to its host org.absent",
        "future.jar has the class own/Own.class for Java 99");
  }
}
