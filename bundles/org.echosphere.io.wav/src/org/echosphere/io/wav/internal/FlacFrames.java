package org.echosphere.io.wav.internal;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Decodes FLAC frames in turn (RFC 9639, section 9), and checks each one's checksum and number. */
final class FlacFrames {
  private static final int[] BITS = {0, 8, 12, -1, 16, 20, 24, 32};
  private static final int[][] FIXED = {{}, {1}, {2, -1}, {3, -3, 1}, {4, -6, 4, -1}};
  private static final int LEFT_SIDE = 8;
  private static final int SIDE_RIGHT = 9;
  private static final int MID_SIDE = 10;
  private static final int[] CRC = IntStream.range(0, 256).map(FlacFrames::crcOfByte).toArray();

  /** The rates that a frame's code stands for, from code 1 on. */
  private static final int[] RATES_HZ = {
    88_200, 176_400, 192_000, 8000, 16_000, 22_050, 24_000, 32_000, 44_100, 48_000, 96_000
  };

  private final FileChannel in;
  private final Format format;
  private final ByteBuffer bytes = ByteBuffer.allocate(1 << 15).limit(0);

  /** Where in the file the bytes end. */
  private long filled;

  private long buffer;
  private int buffered;
  private int crc;
  private Place place;

  /**
   * What the stream says of all its frames.
   *
   * @param varies whether their size does. Before 2007, that alone made their numbers count samples
   */
  record Format(int channels, int bits, long sampleRateHz, boolean varies) {}

  /**
   * A frame's position in the file, its first sample, and the number that it must have; or -1 for
   * any.
   */
  record Place(long position, long sample, long number) {}

  FlacFrames(FileChannel in, Format format, Place first) {
    this.in = in;
    this.format = format;
    place = first;
    filled = first.position;
  }

  /** That of the next frame. */
  Place place() {
    return place;
  }

  private static int crcOfByte(int value) {
    int crc = value << 8;
    for (int bit = 0; bit < 8; bit++) {
      crc = (crc << 1 ^ ((crc & 0x8000) == 0 ? 0 : 0x8005)) & 0xFFFF;
    }
    return crc;
  }

  /** The next frame's samples, by channel. */
  long[][] next() throws IOException {
    int channels = format.channels;
    int bits = format.bits;
    crc = 0;
    require(unsigned(15) == 0x7FFC);
    boolean countsSamples = unsigned(1) == 1;
    int sizeCode = (int) unsigned(4);
    int rateCode = (int) unsigned(4);
    int layout = (int) unsigned(4);
    int depth = BITS[(int) unsigned(4) >> 1];
    long number = codedNumber();
    require(
        sizeCode > 0
            && layout <= MID_SIDE
            && (layout < LEFT_SIDE ? layout + 1 : 2) == channels
            && (depth == 0 || depth == bits)
            && (place.number < 0
                || number == place.number
                || !countsSamples && format.varies && number == place.sample));
    int size =
        switch (sizeCode) {
          case 1 -> 192;
          case 6, 7 -> (int) unsigned(8 * (sizeCode - 5)) + 1;
          default -> (sizeCode < 6 ? 144 : 1) << sizeCode;
        };
    long rateHz =
        switch (rateCode) {
          case 0 -> format.sampleRateHz;
          case 12 -> 1000 * unsigned(8);
          case 13 -> unsigned(16);
          case 14 -> 10 * unsigned(16);
          case 15 -> -1;
          default -> RATES_HZ[rateCode - 1];
        };
    // The header's own checksum lies within the frame's.
    unsigned(8);
    long[][] block = new long[channels][];
    for (int c = 0; c < channels; c++) {
      block[c] =
          subframe(
              size, bits + (layout >= LEFT_SIDE && c == (layout == SIDE_RIGHT ? 0 : 1) ? 1 : 0));
    }
    unsigned(buffered + 16);
    require(crc == 0);
    if (rateHz != format.sampleRateHz) {
      throw new IOException(
          "its sample rate changes from "
              + format.sampleRateHz
              + " to "
              + rateHz
              + " Hz at sample "
              + place.sample);
    }
    place =
        new Place(
            filled - bytes.remaining(), place.sample + size, number + (countsSamples ? size : 1));
    for (int i = 0; layout >= LEFT_SIDE && i < size; i++) {
      long second = block[1][i];
      if (layout != LEFT_SIDE) {
        block[0][i] += layout == SIDE_RIGHT ? second : second + 1 >> 1;
      }
      if (layout != SIDE_RIGHT) {
        block[1][i] = block[0][i] - second;
      }
    }
    return block;
  }

  /** A number that is coded like a character in UTF-8. */
  private long codedNumber() throws IOException {
    int first = (int) unsigned(8);
    int ones = Integer.numberOfLeadingZeros(~(first << 24));
    long number = first & 0x7F >> ones;
    for (int i = 1; i < ones; i++) {
      number = number << 6 | unsigned(8) & 0x3F;
    }
    return number;
  }

  private long[] subframe(int size, int depth) throws IOException {
    int type = (int) unsigned(7);
    long wasted = unsigned(1) == 0 ? 0 : unary() + 1;
    require(wasted < depth && (type < 2 || type >= 8 && type <= 12 || type >= 32 && type < 64));
    int width = depth - (int) wasted;
    int given = type == 0 ? 1 : type == 1 ? size : type < 32 ? type - 8 : type - 31;
    require(given <= size);
    long[] samples = new long[size];
    for (int i = 0; i < given; i++) {
      samples[i] = signed(width);
    }
    if (type == 0) {
      Arrays.fill(samples, samples[0]);
    } else if (type >= 32) {
      int precision = (int) unsigned(4) + 1;
      int shift = (int) signed(5);
      require(shift >= 0);
      int[] weights = new int[given];
      for (int i = 0; i < given; i++) {
        weights[i] = (int) signed(precision);
      }
      predict(samples, weights, shift);
    } else if (type > 1) {
      predict(samples, FIXED[given], 0);
    }
    Arrays.setAll(samples, i -> samples[i] << wasted);
    return samples;
  }

  /** Reads the Rice-coded residual, and adds the prediction to it. */
  private void predict(long[] samples, int[] weights, int shift) throws IOException {
    int parameterBits = 4 + (int) unsigned(2);
    int partitions = 1 << unsigned(4);
    int each = samples.length / partitions;
    require(parameterBits <= 5 && each * partitions == samples.length && each >= weights.length);
    for (int partition = 0; partition < partitions; partition++) {
      int parameter = (int) unsigned(parameterBits);
      int escaped = parameter == (1 << parameterBits) - 1 ? (int) unsigned(5) : -1;
      for (int i = Math.max(weights.length, partition * each); i < (partition + 1) * each; i++) {
        long prediction = 0;
        for (int k = 0; k < weights.length; k++) {
          prediction += weights[k] * samples[i - 1 - k];
        }
        samples[i] = (prediction >> shift) + (escaped >= 0 ? signed(escaped) : rice(parameter));
      }
    }
  }

  private long rice(int parameter) throws IOException {
    long folded = unary() << parameter | unsigned(parameter);
    return folded >>> 1 ^ -(folded & 1);
  }

  private long unary() throws IOException {
    long zeros = 0;
    while (unsigned(1) == 0) {
      zeros++;
    }
    return zeros;
  }

  private long signed(int count) throws IOException {
    return count == 0 ? 0 : unsigned(count) << 64 - count >> 64 - count;
  }

  private long unsigned(int count) throws IOException {
    for (; buffered < count; buffered += 8) {
      if (!bytes.hasRemaining()) {
        fill();
      }
      int next = bytes.get() & 0xFF;
      crc = crc << 8 & 0xFFFF ^ CRC[crc >> 8 ^ next];
      buffer = buffer << 8 | next;
    }
    buffered -= count;
    return buffer >>> buffered & (1L << count) - 1;
  }

  private void fill() throws IOException {
    if (in.read(bytes.clear(), filled) <= 0) {
      throw new EOFException();
    }
    filled += bytes.flip().remaining();
  }

  private static void require(boolean sound) throws IOException {
    if (!sound) {
      throw new IOException("one of its FLAC frames is damaged or missing");
    }
  }
}
