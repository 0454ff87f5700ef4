package org.echosphere.product.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Plug-ins that are compiled against each release's jars, in today's product and without OSGi. */
class ReleasedPluginTest {
  @TempDir private Path folder;
  private Product product;
  private Path jar;

  @BeforeEach
  void build() throws IOException {
    product = Product.in(folder);
    jar =
        dropIn(
            "5cacf08",
            "Released",
            "1.0",
            Map.of("Scheme", "analysis.Smoothing", "Brief", "report.Exporter"));
  }

  /** Compiles one source against a release's jars, and drops it in with its components. */
  private Path dropIn(String release, String source, String version, Map<String, String> services)
      throws IOException {
    Path classes = folder.resolve(release);
    Path baseline = Product.ROOT.resolve("releng/baseline").resolve(release);
    tool(
        "javac",
        "-proc:none",
        "-nowarn",
        "-d",
        classes,
        "-cp",
        baseline.resolve("org.echosphere.api.jar")
            + File.pathSeparator
            + baseline.resolve("org.echosphere.math.jar"),
        Product.ROOT.resolve("tests/org.echosphere.product.tests/released/" + source + ".java"));
    for (Map.Entry<String, String> service : services.entrySet()) {
      component(classes, source + "$" + service.getKey(), service.getValue());
    }
    Path manifest =
        Files.writeString(
            folder.resolve("manifest"),
            """
            Bundle-ManifestVersion: 2
            Bundle-SymbolicName: released.RELEASE
            Service-Component: OSGI-INF/*.xml
            Import-Package: org.echosphere.api;version="[FROM,2)",
             org.echosphere.api.analysis;version="[FROM,2)",
             org.echosphere.api.measurement;version="[FROM,2)",
             org.echosphere.api.report;version="[FROM,2)",
             org.echosphere.api.room;version="[FROM,2)",
             org.echosphere.math;version="[FROM,2)"
            """
                .replace("RELEASE", release)
                .replace("FROM", version));
    Path dropped = product.dropins().resolve(release + ".jar");
    tool("jar", "--create", "--file", dropped, "--manifest", manifest, "-C", classes, ".");
    return dropped;
  }

  private static void tool(String name, Object... arguments) {
    assertEquals(
        0,
        ToolProvider.findFirst(name)
            .orElseThrow()
            .run(
                System.out,
                System.err,
                Stream.of(arguments).map(Object::toString).toArray(String[]::new)));
  }

  private static void component(Path classes, String name, String service) throws IOException {
    Files.writeString(
        Files.createDirectories(classes.resolve("OSGI-INF")).resolve(name + ".xml"),
        """
        <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.3.0" name="NAME">
          <implementation class="released.NAME"/>
          <service><provide interface="org.echosphere.api.SERVICE"/></service>
        </scr:component>
        """
            .replace("NAME", name)
            .replace("SERVICE", service));
  }

  @Test
  void itRunsUnchanged() throws Exception {
    product.run(
        "analyze", Product.WAVE, "--smoothing", "old", "--set", "old.load=-50", "--out", "a.brief");
    String[] words = Files.readString(folder.resolve("a.brief"), UTF_8).split(" ");
    assertEquals("wave", words[0]);
    assertEquals(50, Double.parseDouble(words[1]), 1.5);
  }

  @Test
  void oneOfTheSecondReleaseRunsUnchanged() throws Exception {
    dropIn(
        "133186a",
        "Released133186a",
        "1.1",
        Map.of(
            "Check",
            "measurement.HealthCheck",
            "Finder",
            "room.WallFinder",
            "Summary",
            "report.Exporter"));
    product.run("map", Product.WAVE, "--wall-finder", "old-finder", "--out", "a.summary");
    Product.assertContains(
        Files.readString(folder.resolve("a.summary"), UTF_8),
        "floor|laser|1.0|",
        "|An old warning.",
        "|A guess.");
  }

  @Test
  void runsWithADropInLeaveNoTraceAndNoFolder() throws Exception {
    Path temporary = Files.createDirectories(folder.resolve("tmp"));
    for (int run = 0; run < Integer.getInteger("runs", 10); run++) {
      String output =
          product
              .spawn(
                  List.of(product.launcher(), "profile", "em32"), " -Djava.io.tmpdir=" + temporary)
              .finish(0);
      assertFalse(output.contains("Exception"), output);
      try (Stream<Path> left = Files.list(temporary)) {
        assertEquals(List.of(), left.toList());
      }
    }
  }

  @Test
  void theJavaExampleRunsOnThePlainClassPath() throws Exception {
    String output =
        product
            .spawn(
                List.of(
                    Path.of(System.getProperty("java.home"), "bin", "java"),
                    "-cp",
                    product.launcher().resolveSibling("plugins")
                        + File.separator
                        + "*"
                        + File.pathSeparator
                        + jar,
                    Product.ROOT.resolve("examples/standalone/Directions.java"),
                    Product.WAVE,
                    "smoothing",
                    "old"),
                "")
            .finish(0);
    String[] words = output.strip().split(",? ");
    assertEquals(
        List.of("ms", "azimuth", "elevation"), List.of(words[1], words[2], words[4]), output);
    assertEquals(50, Double.parseDouble(words[3]), 1.5);
    assertEquals(25, Double.parseDouble(words[5]), 1.5);
  }
}
