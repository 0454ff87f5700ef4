package org.echosphere.io.wav.internal;

import static org.echosphere.api.Text.format;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.echosphere.api.FileNames;
import org.echosphere.api.InputException;
import org.echosphere.api.Text;

/** An open file, read by position. */
record BinaryFile(Path file, FileChannel channel) {
  /** The most chunks that are passed in search of the format and the data. */
  static final int MOST_CHUNKS = 10_000;

  String tag(long position) throws IOException {
    return new String(at(position, 4, ByteOrder.BIG_ENDIAN).array(), StandardCharsets.ISO_8859_1);
  }

  ByteBuffer at(long position, int count, ByteOrder order) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(count).order(order);
    while (buffer.hasRemaining()) {
      if (channel.read(buffer, position + buffer.position()) < 0) {
        throw new EOFException();
      }
    }
    return buffer.flip();
  }

  /** Refuses a chunk that reaches past the file's end. */
  void checkChunk(String id, long position, long length) throws IOException {
    long left = channel.size() - position;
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
