package org.echosphere.figures;

import static org.echosphere.api.Text.format;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import org.echosphere.api.FileNames;
import org.echosphere.api.InputException;
import org.echosphere.api.Settings;
import org.echosphere.api.Text;
import org.echosphere.api.engine.Keys;

/**
 * An equirectangular picture of the room, as seen from the microphone.
 *
 * @param pixels rows of 0xRRGGBB from the top; they must not be changed
 * @param yawDeg the azimuth of its middle
 */
public record Photo(int[][] pixels, double yawDeg) {
  private static final long MOST_PIXELS = 150_000_000;
  private static final long MOST_BYTES = 256L << 20;

  /** A wider picture is thinned as it is read. */
  private static final int KEPT_WIDTH = 3000;

  /** The picture that some settings name, if they do. */
  public static Optional<Photo> of(Settings settings) {
    return settings
        .get(Keys.PHOTO)
        .map(name -> read(FileNames.resolve(Path.of(""), name)).turned(settings));
  }

  /** This picture, turned as some settings say. */
  public Photo turned(Settings settings) {
    double yaw =
        Text.parseNumber(Keys.PHOTO_YAW.toString(), settings.get(Keys.PHOTO_YAW.key()).orElse("0"));
    return new Photo(pixels, yaw);
  }

  /**
   * Reads a JPEG, PNG or TIFF file.
   *
   * @throws InputException if it is broken, huge, or not twice as wide as high
   */
  public static Photo read(Path file) {
    String name = Text.quote(FileNames.name(file));
    if (!Files.isRegularFile(file)) {
      throw Keys.PHOTO.fault(
          "names " + Text.quote(file.toString()) + ", but there is no such file.");
    }
    try (ImageInputStream in = new FileImageInputStream(file.toFile())) {
      Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
      if (!readers.hasNext() || in.length() > MOST_BYTES) {
        throw Keys.PHOTO.fault(name + " is no JPEG, PNG or TIFF picture of at most 256 MB.");
      }
      checkUpright(file, name);
      ImageReader reader = readers.next();
      try {
        reader.setInput(in, true, true);
        return new Photo(pixels(reader, name), 0);
      } finally {
        reader.dispose();
      }
    } catch (InputException refused) {
      throw refused;
    } catch (IOException | RuntimeException e) {
      throw new InputException(
              Keys.PHOTO + " " + name + " is a broken picture: " + e.getMessage(), e)
          .about(Keys.PHOTO.key());
    }
  }

  /** Viewers turn a JPEG file as its Exif block says, and the JDK's reader does not. */
  private static void checkUpright(Path file, String name) throws IOException {
    byte[] head;
    try (InputStream in = Files.newInputStream(file)) {
      head = in.readNBytes(1 << 16);
    }
    // The block is a TIFF file. Its entry for the orientation is tag 0x112, with one short.
    Matcher entry =
        Pattern.compile(
                "(?s)^\\xFF\\xD8.*?Exif\\x00\\x00(?:II.{0,400}?\\x12\\x01\\x03\\x00\\x01\\x00{3}|MM.{0,400}?\\x01\\x12\\x00\\x03\\x00{3}\\x01\\x00)(.)")
            .matcher(new String(head, StandardCharsets.ISO_8859_1));
    if (entry.find() && entry.group(1).charAt(0) > 1) {
      throw Keys.PHOTO.fault(
          name
              + " is stored turned or mirrored, with an Exif orientation. Save it upright from a"
              + " picture editor.");
    }
  }

  private static int[][] pixels(ImageReader reader, String name) throws IOException {
    int width = reader.getWidth(0);
    int height = reader.getHeight(0);
    if ((long) width * height > MOST_PIXELS) {
      throw Keys.PHOTO.fault(
          format(
              "%s is too large: %d × %d pixels. Scale it down to at most 16384 × 8192.",
              name, width, height));
    }
    if (Math.abs(width - 2.0 * height) > 0.02 * width) {
      throw Keys.PHOTO.fault(
          format(
              "%s has %d × %d pixels, but a picture of the whole sphere is twice as wide as high.",
              name, width, height));
    }
    // The JPEG reader only warns of a file that ends early, and fills the rest with grey.
    List<String> damage = new ArrayList<>();
    reader.addIIOReadWarningListener((source, warning) -> damage.add(warning));
    int step = Math.ceilDiv(width, KEPT_WIDTH);
    ImageReadParam thinned = reader.getDefaultReadParam();
    thinned.setSourceSubsampling(step, step, step / 2, step / 2);
    BufferedImage image = reader.read(0, thinned);
    Optional<String> broken =
        damage.stream()
            .filter(warning -> warning.matches("(?i).*(truncated|premature|corrupt).*"))
            .findFirst();
    if (broken.isPresent()) {
      throw new IOException(broken.get());
    }
    return IntStream.range(0, image.getHeight())
        .mapToObj(row -> image.getRGB(0, row, image.getWidth(), 1, null, 0, image.getWidth()))
        .toArray(int[][]::new);
  }

  /** The colour toward a direction. */
  int colour(double azimuthDeg, double elevationDeg) {
    int[] row =
        pixels[
            Math.clamp((long) ((90 - elevationDeg) / 180 * pixels.length), 0, pixels.length - 1)];
    return row[
            Math.floorMod(
                (long) Math.floor((0.5 + (yawDeg - azimuthDeg) / 360) * row.length), row.length)]
        & 0xFFFFFF;
  }
}
