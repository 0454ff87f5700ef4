package org.echosphere.io.wav.internal;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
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

  private final InputStream in;
  private final int channels;
  private final int bits;
  private long buffer;
  private int buffered;
  private int crc;
  private long nextNumber = -1;

  FlacFrames(InputStream in, int channels, int bits) {
    this.in = in;
    this.channels = channels;
    this.bits = bits;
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
            && (nextNumber < 0 || number == nextNumber));
    int size =
        switch (sizeCode) {
          case 1 -> 192;
          case 6, 7 -> (int) unsigned(8 * (sizeCode - 5)) + 1;
          default -> (sizeCode < 6 ? 144 : 1) << sizeCode;
        };
    nextNumber = number + (countsSamples ? size : 1);
    // The rate is the stream's, and the header's own checksum lies within the frame's.
    unsigned(8 + (rateCode == 12 ? 8 : rateCode > 12 ? 16 : 0));
    long[][] block = new long[channels][];
    for (int c = 0; c < channels; c++) {
      block[c] =
          subframe(
              size, bits + (layout >= LEFT_SIDE && c == (layout == SIDE_RIGHT ? 0 : 1) ? 1 : 0));
    }
    unsigned(buffered + 16);
    require(crc == 0);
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
      int next = in.read();
      if (next < 0) {
        throw new EOFException();
      }
      crc = crc << 8 & 0xFFFF ^ CRC[crc >> 8 ^ next];
      buffer = buffer << 8 | next;
    }
    buffered -= count;
    return buffer >>> buffered & (1L << count) - 1;
  }

  private static void require(boolean sound) throws IOException {
    if (!sound) {
      throw new IOException("one of its FLAC frames is damaged or missing");
    }
  }
}
