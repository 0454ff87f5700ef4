package org.echosphere.io.wav.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.echosphere.api.InputException;

/** The free text of a WAV file: the ICMT entry of a LIST chunk of type INFO. */
final class Comment {
  /** How our own files say that they hold several drivers. */
  private static final Pattern PAIRS =
      Pattern.compile("Echosphere pairs-by-driver, ([1-9]\\d{0,2}) drivers");

  private static final int MOST_BYTES = 4096;

  private Comment() {}

  static String ofPairs(int drivers) {
    return "Echosphere pairs-by-driver, " + drivers + " drivers";
  }

  /** The drivers that a comment states, or 0. */
  static int drivers(String comment) {
    Matcher stated = PAIRS.matcher(comment);
    return stated.matches() ? Integer.parseInt(stated.group(1)) : 0;
  }

  /** The whole chunk; nothing for an empty text. */
  static byte[] chunk(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    int padded = (bytes.length + 2) / 2 * 2;
    return text.isEmpty()
        ? bytes
        : ByteBuffer.allocate(20 + padded)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put("LIST".getBytes(UTF_8))
            .putInt(12 + padded)
            .put("INFOICMT".getBytes(UTF_8))
            .putInt(bytes.length + 1)
            .put(bytes)
            .array();
  }

  /** A file's comment, or nothing. Whether the file is sound is for its reader to say. */
  static String of(Path file) {
    try (FileChannel channel = FileChannel.open(file)) {
      Bytes in = new Bytes(file, channel);
      long position = channel.size() >= 12 && in.tag(0).equals("RIFF") ? 12 : channel.size();
      for (int chunk = 0; chunk < Bytes.MOST_CHUNKS && position + 12 <= channel.size(); chunk++) {
        long length =
            Integer.toUnsignedLong(in.at(position + 4, 4, ByteOrder.LITTLE_ENDIAN).getInt());
        if (in.tag(position).equals("ICMT")
            && length <= Math.min(MOST_BYTES, channel.size() - position - 8)) {
          return UTF_8
              .decode(in.at(position + 8, (int) length, ByteOrder.LITTLE_ENDIAN).rewind())
              .toString()
              .trim();
        }
        position +=
            in.tag(position).equals("LIST") && in.tag(position + 8).equals("INFO")
                ? 12
                : 8 + length + length % 2;
      }
      return "";
    } catch (IOException e) {
      throw InputException.ofFile(file, "read", e);
    }
  }
}
