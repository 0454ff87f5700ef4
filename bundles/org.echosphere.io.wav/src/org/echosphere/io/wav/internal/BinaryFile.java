package org.echosphere.io.wav.internal;

import static org.echosphere.api.Text.format;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.echosphere.api.FileNames;
import org.echosphere.api.InputException;
import org.echosphere.api.Text;

/** A stretch of an open file, read by position from its start. */
record BinaryFile(Path file, FileChannel channel, long start, long size) {
  /** The most chunks that are passed in search of the format and the data. */
  static final int MOST_CHUNKS = 10_000;

  /**
   * Programs that write to a pipe state a length near the largest that a field can hold, with a
   * sign or without.
   */
  private static final long PLACEHOLDER = 0x7F000000L;

  /**
   * More bytes than this after the data, that are no chunk, are sound which the header never
   * counted.
   */
  private static final int STRAY_BYTES = 1024;

  /** A whole file. */
  BinaryFile(Path file, FileChannel channel) throws IOException {
    this(file, channel, 0, channel.size());
  }

  /**
   * Whether the stated length of the sound at a position is none: a placeholder, or one from before
   * the recording ended.
   */
  boolean isOpen(long position, long length) throws IOException {
    long after = size - position - length;
    if (length < 0 || after < 0) {
      return length < 0
          || length >= PLACEHOLDER && length <= 1L << 31
          || length >= PLACEHOLDER + (1L << 31);
    }
    return after > (length == 0 ? 9 : STRAY_BYTES)
        && !isChunk(position + length)
        && !isChunk(position + length + length % 2)
        && !isPadding(position + length);
  }

  private boolean isChunk(long position) throws IOException {
    ByteBuffer length = at(position + 4, 4, ByteOrder.BIG_ENDIAN);
    return tag(position).matches("[A-Za-z_(][ -~]{3}")
        && Stream.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)
            .map(length::order)
            .anyMatch(bytes -> Integer.toUnsignedLong(bytes.getInt(0)) <= size - position);
  }

  /** A recorder may fill its last block with zeros. */
  private boolean isPadding(long position) throws IOException {
    return size - position <= 1 << 16
        && Arrays.equals(
            at(position, (int) (size - position), ByteOrder.BIG_ENDIAN).array(),
            new byte[(int) (size - position)]);
  }

  String tag(long position) throws IOException {
    return new String(at(position, 4, ByteOrder.BIG_ENDIAN).array(), StandardCharsets.ISO_8859_1);
  }

  ByteBuffer at(long position, int count, ByteOrder order) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(count).order(order);
    while (buffer.hasRemaining()) {
      if (channel.read(buffer, start + position + buffer.position()) < 0) {
        throw new EOFException();
      }
    }
    return buffer.flip();
  }

  /** Refuses a chunk that reaches past the file's end. */
  void checkChunk(String id, long position, long length) throws IOException {
    long left = size - position;
    if (length < 0 || length > left) {
      throw fault(
          "is cut short: its %s chunk claims %d bytes, but %d are left",
          Text.quote(id), length, left);
    }
  }

  InputException lacks(boolean format) {
    return fault("is cut short or damaged: it has no %s chunk", format ? "format" : "data");
  }

  InputException compressed(String codec) {
    return fault("is compressed as %s. Save it as PCM or floating point", codec);
  }

  InputException fault(String pattern, Object... values) {
    return new InputException(FileNames.name(file) + " " + format(pattern, values) + ".");
  }
}
