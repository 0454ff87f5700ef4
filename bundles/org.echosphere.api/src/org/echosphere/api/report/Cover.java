package org.echosphere.api.report;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import org.echosphere.api.FileNames;
import org.echosphere.api.InputException;
import org.echosphere.api.Settings;
import org.echosphere.api.Text;
import org.echosphere.api.engine.Keys;

/**
 * What the user puts on a report's first page. Each text may be empty, and must stay text.
 *
 * @param logo a data URI of a PNG or JPEG picture
 */
public record Cover(String project, String client, String author, String comments, String logo) {
  /** Nothing. */
  public static final Cover NONE = new Cover("", "", "", "", "");

  private static final int MOST_BYTES = 8 << 20;

  /**
   * That of some settings.
   *
   * @throws InputException if the logo cannot be used
   */
  public static Cover of(Settings settings) {
    return new Cover(
        settings.get(Keys.PROJECT).orElse(""),
        settings.get(Keys.CLIENT).orElse(""),
        settings.get(Keys.AUTHOR).orElse(""),
        settings.get(Keys.COMMENTS).orElse(""),
        settings.get(Keys.LOGO).map(name -> logo(FileNames.resolve(Path.of(""), name))).orElse(""));
  }

  private static String logo(Path file) {
    if (!Files.isRegularFile(file)) {
      throw Keys.LOGO.fault(
          "names " + Text.quote(file.toString()) + ", but there is no such file.");
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MOST_BYTES + 1);
      String start = new String(bytes, 0, Math.min(4, bytes.length), StandardCharsets.ISO_8859_1);
      String type = start.equals("\u0089PNG") ? "png" : start.startsWith("ÿØÿ") ? "jpeg" : "";
      if (type.isEmpty() || bytes.length > MOST_BYTES) {
        throw Keys.LOGO.fault(
            Text.quote(FileNames.name(file)) + " is no PNG or JPEG picture of at most 8 MB.");
      }
      return "data:image/" + type + ";base64," + Base64.getEncoder().encodeToString(bytes);
    } catch (IOException e) {
      throw InputException.ofFile(file, "read", e).about(Keys.LOGO.key());
    }
  }
}
