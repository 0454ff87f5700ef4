package org.echosphere.product.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.Point;
import java.awt.Rectangle;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A mark is painted where a simulated path comes from, and must lie under that path's ring. */
class PhotoTest {
  private static final double AZIMUTH_DEG = 63;
  private static final double ELEVATION_DEG = 28;
  private static final int GROUND = 0x203050;
  private static final int MARK = 0x00FF00;

  /** The colour of the earliest path's ring. */
  private static final int RING = 0xD7301F;

  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(ints = {0, -140})
  void aMarkLiesUnderItsRingOnScreenAndInEveryExport(int yawDeg) throws Exception {
    paint(folder.resolve("photo.png"), yawDeg);
    Files.writeString(
        folder.resolve("scene.json"),
        """
        {"mic": "em32", "duration_ms": 12, "sample_rate_hz": 24000, "error_db": -50,
         "paths": [{"delay_ms": 5, "level_db": 0, "doa": {"azimuth_deg": 63, "elevation_deg": 28}}]}
        """);
    Product product = Product.in(folder);
    product.run("simulate", "scene.json", "--out", "wave.sofa");
    // The truth's X would cover the mark.
    Files.delete(folder.resolve("wave.truth.csv"));
    product.run(
        "map",
        "wave.sofa",
        "--photo",
        "photo.png",
        "--photo-yaw",
        yawDeg,
        "--out",
        "all",
        "--out",
        "study.echosphere");
    assertPicture(ImageIO.read(folder.resolve("all/doa.png").toFile()));
    assertDrawing(Files.readString(folder.resolve("all/doa.svg")));
    String page = Files.readString(folder.resolve("all/result.html"));
    assertDrawing(page.substring(page.indexOf("Directions of arrival")));
    product.drive(
        List.of(product.launcher(), "study.echosphere"),
        "idle",
        "shot|Direction map|" + folder.resolve("screen.png"),
        "quit");
    assertPicture(ImageIO.read(folder.resolve("screen.png").toFile()));
  }

  /** As a camera sees it: what is to the left of the middle is to the left in the picture. */
  private static void paint(Path file, int yawDeg) throws IOException {
    BufferedImage photo = new BufferedImage(1440, 720, BufferedImage.TYPE_INT_RGB);
    for (int x = 0; x < 1440; x++) {
      for (int y = 0; y < 720; y++) {
        double off =
            Math.hypot(
                Math.IEEEremainder(yawDeg + 180 - (x + 0.5) / 4 - AZIMUTH_DEG, 360),
                90 - (y + 0.5) / 4 - ELEVATION_DEG);
        photo.setRGB(x, y, off < 3 ? MARK : GROUND);
      }
    }
    ImageIO.write(photo, "png", file.toFile());
  }

  private static void assertPicture(BufferedImage picture) {
    Rectangle all = new Rectangle(picture.getWidth(), picture.getHeight());
    Rectangle map = extent(pixels(picture, all, GROUND, 0));
    for (int colour : new int[] {MARK, RING}) {
      assertMiddle(map, pixels(picture, map, colour, 60));
    }
  }

  private static void assertDrawing(String svg) throws IOException {
    Matcher image =
        Pattern.compile(
                "<image x=\"(.+?)\" y=\"(.+?)\" width=\"(.+?)\" height=\"(.+?)\".*?base64,(.+?)\"")
            .matcher(svg);
    Matcher ring =
        Pattern.compile(
                "<circle[^>]*#" + Integer.toHexString(RING) + "[^>]*cx=\"(.+?)\" cy=\"(.+?)\"")
            .matcher(svg);
    assertTrue(image.find() && ring.find());
    assertPlace(
        new Rectangle2D.Double(
            number(image, 1), number(image, 2), number(image, 3), number(image, 4)),
        number(ring, 1),
        number(ring, 2));
    BufferedImage photo =
        ImageIO.read(new ByteArrayInputStream(Base64.getDecoder().decode(image.group(5))));
    Rectangle all = new Rectangle(photo.getWidth(), photo.getHeight());
    assertMiddle(all, pixels(photo, all, MARK, 0));
  }

  private static double number(Matcher match, int group) {
    return Double.parseDouble(match.group(group));
  }

  private static void assertPlace(Rectangle2D map, double x, double y) {
    double offDeg =
        Math.hypot(
            180 - 360 * (x - map.getX()) / map.getWidth() - AZIMUTH_DEG,
            90 - 180 * (y - map.getY()) / map.getHeight() - ELEVATION_DEG);
    System.out.println("Photo: " + Math.round(100 * offDeg) / 100.0 + "° off");
    assertEquals(0, offDeg, 1);
  }

  private static Rectangle extent(List<Point> pixels) {
    return pixels.stream()
        .map(pixel -> new Rectangle(pixel.x, pixel.y, 1, 1))
        .reduce(Rectangle::union)
        .orElseThrow();
  }

  /** The pixels of about one colour. */
  private static List<Point> pixels(
      BufferedImage picture, Rectangle within, int colour, int tolerance) {
    List<Point> found = new ArrayList<>();
    for (int x = within.x; x < within.getMaxX(); x++) {
      for (int y = within.y; y < within.getMaxY(); y++) {
        int pixel = picture.getRGB(x, y);
        if (IntStream.of(0, 8, 16)
            .allMatch(
                shift -> Math.abs((pixel >> shift & 255) - (colour >> shift & 255)) <= tolerance)) {
          found.add(new Point(x, y));
        }
      }
    }
    assertFalse(found.isEmpty(), "Nothing has the colour " + Integer.toHexString(colour));
    return found;
  }

  private static void assertMiddle(Rectangle map, List<Point> pixels) {
    assertPlace(
        map,
        pixels.stream().mapToInt(pixel -> pixel.x).average().orElseThrow() + 0.5,
        pixels.stream().mapToInt(pixel -> pixel.y).average().orElseThrow() + 0.5);
  }
}
