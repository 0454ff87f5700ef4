package org.echosphere.io.hdf;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** Numbers that lie one after another in a stream. */
public record StoredArray(int[] shape, Encoding encoding, Opener opener) implements NumberArray {
  private static final int LONGEST_RUN = 8192;

  /** Opens the stream at the first number. */
  @FunctionalInterface
  public interface Opener {
    /** A new stream, which the caller closes. */
    InputStream open() throws IOException;
  }

  /** How one number is stored: an IEEE float of 4 or 8 bytes, or an integer of 1, 2, 4 or 8. */
  public record Encoding(int bytes, boolean floating, boolean signed, ByteOrder order) {
    void decode(ByteBuffer buffer, double[] values, int count) {
      if (floating && bytes == 8) {
        buffer.asDoubleBuffer().get(values, 0, count);
        return;
      }
      for (int i = 0; i < count; i++) {
        values[i] = floating ? buffer.getFloat(4 * i) : integer(buffer, i);
      }
    }

    private double integer(ByteBuffer buffer, int i) {
      long value =
          switch (bytes) {
            case 1 -> buffer.get(i);
            case 2 -> buffer.getShort(2 * i);
            case 4 -> buffer.getInt(4 * i);
            default -> buffer.getLong(8 * i);
          };
      return signed || value >= 0 ? value : value + Math.pow(2, 8 * bytes);
    }
  }

  /** A file from a position on. */
  public static InputStream openAt(Path file, long position) throws IOException {
    FileChannel channel = FileChannel.open(file);
    return new BufferedInputStream(Channels.newInputStream(channel.position(position)), 1 << 15);
  }

  @Override
  public void read(int[] offset, int[] size, Sink sink) throws IOException {
    int last = shape.length - 1;
    int run = Math.min(size[last], LONGEST_RUN);
    ByteBuffer buffer = ByteBuffer.allocate(run * encoding.bytes).order(encoding.order);
    double[] values = new double[run];
    int[] position = offset.clone();
    try (InputStream in = opener.open()) {
      long consumed = 0;
      do {
        long index = 0;
        for (int axis = 0; axis <= last; axis++) {
          index = index * shape[axis] + position[axis];
        }
        int count = Math.min(run, offset[last] + size[last] - position[last]);
        in.skipNBytes((index - consumed) * encoding.bytes);
        if (in.readNBytes(buffer.array(), 0, count * encoding.bytes) < count * encoding.bytes) {
          throw new EOFException();
        }
        consumed = index + count;
        encoding.decode(buffer, values, count);
        sink.accept(position, values, count);
        position[last] += count - 1;
      } while (advance(position, offset, size));
    }
  }

  /** Steps to the next position within a part; false after the last. */
  static boolean advance(int[] position, int[] offset, int[] size) {
    for (int axis = position.length - 1; axis >= 0; axis--) {
      if (++position[axis] < offset[axis] + size[axis]) {
        return true;
      }
      position[axis] = offset[axis];
    }
    return false;
  }
}
