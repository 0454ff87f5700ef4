package org.echosphere.product.tests;

import static org.echosphere.product.tests.Product.assertContains;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProcessTest {
  @TempDir private Path folder;

  @Test
  void twoCopiesRunAtOnceFromAReadOnlyFolderWithSpaces() throws Exception {
    Path home = Files.createDirectory(folder.resolve("read only, with spaces & ü"));
    Product product = new Product(home.resolve("echosphere/echosphere"), folder);
    product
        .spawn(
            List.of(
                "tar",
                "xzf",
                Product.BUILT.resolve("echosphere-linux.gtk.x86_64.tar.gz"),
                "-C",
                home),
            "")
        .finish(0);
    product.spawn(List.of("chmod", "-R", "a-w", home), "").finish(0);
    // The owner of the machine may write anyway, so the folder is also compared.
    List<String> before = contents(home);
    for (Product.Running copy : List.of(product.start("paper"), product.start("paper"))) {
      assertEquals(
          List.of("6", "4", "4", "6"),
          Product.lines(copy.finish(0).replace("   Signal", "Signal"), "Signal eigenvalues"));
    }
    assertEquals(before, contents(home));
    product.spawn(List.of("chmod", "-R", "u+w", home), "").finish(0);
  }

  private static List<String> contents(Path home) throws IOException {
    try (Stream<Path> files = Files.walk(home)) {
      return files.map(file -> file + " " + file.toFile().lastModified()).sorted().toList();
    }
  }

  @Test
  void aRefusalIsOneLineAndJsonIsAlone() throws Exception {
    Product product = Product.in(folder);
    assertEquals(
        1, product.start("analyze", Product.WAVE, "--mic", "em23").finish(2).lines().count());
    assertTrue(
        product
            .run("analyze", Product.WAVE.resolveSibling("wave.mat"), "--json")
            .matches("(?s)\\{.*}\n"));
  }

  @Test
  void aBatchOfTwoHundredThatIsKilledResumesToTheSameTable() throws Exception {
    Path campaign = Files.createDirectory(folder.resolve("campaign"));
    for (int i = 1; i <= 200; i++) {
      Files.copy(
          Product.WAVE.resolveSibling(i % 2 == 0 ? "wave.sofa" : "wave-turned.sofa"),
          campaign.resolve("take" + i + ".sofa"));
    }
    Product product = Product.in(folder);
    product.run("batch", campaign, "--out", "whole.csv");
    Product.Running killed = product.start("batch", campaign, "--out", "resumed.csv");
    while (killed.process().isAlive() && !killed.output().contains("[100/200]")) {
      Thread.sleep(5);
    }
    killed.process().destroyForcibly().waitFor();
    assertFalse(Files.exists(folder.resolve("resumed.csv")));
    assertContains(product.run("batch", campaign, "--out", "resumed.csv"), "Resuming: 1");
    product.run("batch", campaign, "--shard", "1/2", "--out", "1.csv");
    product.run("batch", campaign, "--shard", "2/2", "--out", "2.csv");
    product.run("batch", "--merge", "1.csv", "2.csv", "--out", "merged.csv");
    assertEquals(201, Files.readAllLines(folder.resolve("whole.csv")).size());
    for (String name : List.of("resumed.csv", "merged.csv")) {
      assertEquals(-1, Files.mismatch(folder.resolve("whole.csv"), folder.resolve(name)), name);
    }
  }
}
