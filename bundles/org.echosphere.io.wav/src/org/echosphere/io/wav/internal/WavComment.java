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
final class WavComment {
  /** How our own files say that they hold several drivers. */
  private static final Pattern PAIRS =
      Pattern.compile("Echosphere pairs-by-driver, ([1-9]\\d{0,2}) drivers");

  private static final int MOST_BYTES = 4096;

  private WavComment() {}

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
    ByteBuffer chunk = ByteBuffer.allocate(20 + padded).order(ByteOrder.LITTLE_ENDIAN);
    chunk.put("LIST".getBytes(UTF_8)).putInt(12 + padded);
    chunk.put("INFOICMT".getBytes(UTF_8)).putInt(bytes.length + 1).put(bytes);
    return text.isEmpty() ? bytes : chunk.array();
  }

  /** A file's comment, or nothing. Whether the file is sound is for its reader to say. */
  static String of(Path file) {
    try (FileChannel channel = FileChannel.open(file)) {
      BinaryFile in = Id3Tags.inner(new BinaryFile(file, channel));
      long size = in.size() >= 12 && in.tag(0).equals("RIFF") ? in.size() : 0;
      for (RiffHeaders.Chunk list : RiffHeaders.chunks(in, ByteOrder.LITTLE_ENDIAN, 12, size)) {
        long end = list.id().equals("LIST") ? Math.min(size, list.start() + list.length()) : 0;
        for (RiffHeaders.Chunk entry :
            RiffHeaders.chunks(in, ByteOrder.LITTLE_ENDIAN, list.start() + 4, end)) {
          if (entry.id().equals("ICMT")
              && entry.length() <= Math.min(MOST_BYTES, end - entry.start())) {
            ByteBuffer text = in.at(entry.start(), (int) entry.length(), ByteOrder.LITTLE_ENDIAN);
            return UTF_8.decode(text).toString().trim();
          }
        }
      }
      return "";
    } catch (IOException e) {
      throw InputException.ofFile(file, "read", e);
    }
  }
}
