package org.echosphere.io.text.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import org.echosphere.api.FileNames;
import org.echosphere.api.InputException;
import org.echosphere.api.Limits;

/** Decodes text as editors and spreadsheets save it. */
final class TextFile {
  private TextFile() {}

  /**
   * The text, by its byte-order mark or its zero bytes, and else as UTF-8.
   *
   * @param numbersOnly whether only numbers are used, so that an unknown code page does no harm
   */
  static String read(Path file, boolean numbersOnly) {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(Limits.TEXT_BYTES + 1);
    } catch (IOException e) {
      throw InputException.ofFile(file, "read", e);
    }
    Limits.check(FileNames.name(file), bytes.length, Limits.TEXT_BYTES, "or more bytes");
    String text;
    try {
      text = charset(bytes).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      if (!numbersOnly) {
        throw new InputException(
            FileNames.name(file) + " is not text in UTF-8 or UTF-16. Save it as UTF-8.", e);
      }
      text = new String(bytes, StandardCharsets.ISO_8859_1);
    }
    text =
        text.replace("\uFEFF", "")
            .replace('\u00A0', ' ')
            .replaceFirst("\\x1A\\s*$", ""); // Byte-order mark, no-break space, DOS end mark
    if (text.isBlank()) {
      throw new InputException(FileNames.name(file) + " is empty.");
    }
    return text;
  }

  private static Charset charset(byte[] bytes) {
    String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
    if (start.equals("fffe0000")) {
      return Charset.forName("UTF-32LE");
    }
    if (start.equals("0000feff")) {
      return Charset.forName("UTF-32BE");
    }
    if (start.matches("fffe.*|..00.*")) {
      return StandardCharsets.UTF_16LE;
    }
    return start.matches("feff.*|00.*") ? StandardCharsets.UTF_16BE : UTF_8;
  }
}
