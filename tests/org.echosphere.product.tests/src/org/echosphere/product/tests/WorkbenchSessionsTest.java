package org.echosphere.product.tests;

import static org.echosphere.product.tests.Product.assertContains;
import static org.echosphere.product.tests.Product.lines;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the workbench keeps from one run to the next, and how it arranges its window. */
class WorkbenchSessionsTest {
  @TempDir private Path folder;

  @Test
  void oneClickOnTheStartPageShowsAnExamplesWorstReflectionInWholeColumns() throws Exception {
    Product product = Product.in(folder);
    String output =
        product.drive(
            List.of(product.launcher()),
            "click|A living room",
            "idle",
            "messages",
            "selected",
            "columns|rooms",
            "click|Warnings",
            "labels|Warnings",
            "click|See Surfaces",
            "view|Response",
            "detach|Response",
            "detach|Room",
            "paint",
            "menu|View|Reset the Layout",
            "windows|1",
            "tabs|reset",
            "tool|Methods",
            "columns|methods",
            "tabs|switched",
            "state|same",
            "quit");
    assertContains(
        output,
        "The strongest reflection (ceiling)",
        "labels: The loudspeaker's directivity",
        "same: A living room");
    // The ceiling's path of 4.56 m for 3.07 m costs 3.4 dB, and the monitor's beam up to 4 dB more.
    assertEquals(-5.5, Double.parseDouble(lines(output, "selected").getFirst()), 2);
    assertFalse(output.contains(" is cut "), output);
    assertContains(String.join("", lines(output, "rooms")), "Route", "Early energy");
    assertEquals(
        1,
        Stream.of(lines(output, "reset").getFirst().split("[\\[\\], ]+"))
            .filter("Room"::equals)
            .count(),
        output);
    assertContains(lines(output, "switched").getFirst(), "Eigenvalues", "Room");
  }

  @Test
  void aClickOnThePlanPlacesTheMicrophone() throws Exception {
    Product product = Product.in(folder);
    String output =
        product.drive(
            List.of(product.launcher()),
            "click|A chapel, with its drawing",
            "idle",
            "tool|Place microphone",
            "point|Room",
            "state|placed",
            "halt");
    Matcher place = Pattern.compile("mic-at=([\\d.]+), ([\\d.]+)").matcher(output);
    assertTrue(place.find(), output);
    // The chapel's plan is 14 by 8 m.
    assertEquals(7, Double.parseDouble(place.group(1)), 1);
    assertEquals(4, Double.parseDouble(place.group(2)), 1);
  }

  @Test
  void anEditSurvivesAKillAndARestartReturnsToTheStudy() throws Exception {
    Product product = Product.in(folder);
    Path study = folder.resolve("wave.echosphere");
    product.drive(
        List.of(product.launcher(), Product.WAVE),
        "idle",
        "save|" + study,
        "type|until|9.25",
        "kept|9.25",
        "halt");
    assertFalse(Files.readString(study).contains("9.25"));
    String second =
        product.drive(
            List.of(product.launcher()),
            "labels|Unsaved Work",
            "click|Restore",
            "idle",
            "state|restored",
            "quit",
            "click|Save");
    assertContains(lines(second, "restored").getFirst(), "wave.echosphere", "until=9.25");
    assertContains(Files.readString(study), "9.25");
    assertContains(
        product.drive(List.of(product.launcher()), "idle", "state|again", "quit"),
        "again: wave.echosphere {until=9.25}");
  }

  @Test
  void anAddedMeasurementInheritsItsEndAndALongNameLeavesItsPlaceInSight() throws Exception {
    Product product = Product.in(folder);
    String output =
        product.drive(
            List.of(product.launcher(), Product.WAVE),
            "idle",
            "type|until|9.25",
            "idle",
            "add|" + Product.WAVE.resolveSibling("wave-turned.sofa"),
            "idle",
            "state|added",
            "cell|measurements|1|" + "A seat in the back row ".repeat(8),
            "idle",
            "columns|narrow",
            "quit",
            "labels|Unsaved Study",
            "click|Don't Save");
    assertContains(
        output,
        "added: wave-turned.sofa {until=9.25}",
        "narrow: measurements [Name, x (m), y (m), z (m)",
        "The measurement stays as it is");
  }

  @Test
  void aLayoutOfTheSecondReleaseOpensAndOneChannelShowsItsResponse() throws Exception {
    Product product = Product.in(folder);
    Files.copy(
        Product.WAVE.resolveSibling("layout-1.txt"),
        Files.createDirectory(folder.resolve(".echosphere")).resolve("layout-1.txt"));
    Path picture = folder.resolve("response.png");
    String output =
        product.drive(
            List.of(product.launcher(), Product.shared("recordings/clean.wav")),
            "idle",
            "shot|Response|" + picture,
            "tool|Methods",
            "tabs|kept",
            "quit");
    assertContains(lines(output, "kept").getFirst(), "Room, Response", "Before and after");
    BufferedImage response = ImageIO.read(picture.toFile());
    assertTrue(
        Arrays.stream(
                    response.getRGB(
                        0,
                        0,
                        response.getWidth(),
                        response.getHeight(),
                        null,
                        0,
                        response.getWidth()))
                .filter(pixel -> (pixel & 0xFF) - (pixel >> 16 & 0xFF) > 100)
                .count()
            > 500,
        "The curve is blue");
  }
}
