package org.echosphere.io.wav.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.echosphere.api.InputException;

/**
 * Uncompressed frames that lie one after another.
 *
 * @param sampleBytes the container's size; fewer valid bits are left-justified in it
 */
record PcmFile(
    Path file,
    ByteOrder order,
    int channels,
    long sampleRateHz,
    int sampleBytes,
    Coding coding,
    boolean bFormat,
    long dataStart,
    long frames,
    boolean lengthGuessed)
    implements AudioFile {
  /** How a sample is stored. */
  enum Coding {
    SIGNED,
    /** Signed, but a single byte has its zero at 128. */
    OFFSET_BYTES,
    FLOAT
  }

  /** The bytes in a sample, if a header's figures agree. */
  static int sampleBytes(BinaryFile in, int channels, int bits, int frameBytes, Coding coding) {
    int bytes = channels <= 0 ? 0 : frameBytes / channels;
    if (bytes * channels != frameBytes
        || bits <= 0
        || bits > 8 * bytes
        || (coding == Coding.FLOAT ? bits != 8 * bytes || bytes != 4 && bytes != 8 : bytes > 8)) {
      throw in.fault(
          "has a damaged header: %d channels of %d bits do not make frames of %d bytes",
          channels, bits, frameBytes);
    }
    return bytes;
  }

  /** The frames in a data chunk. One byte may be padding. */
  static long frames(BinaryFile in, long dataSize, int frameBytes, boolean guessed) {
    if (!guessed && dataSize % frameBytes > 1) {
      throw in.fault("is damaged: its data end in the middle of a frame");
    }
    return dataSize / frameBytes;
  }

  @Override
  public float[][] samples(long start, int count) {
    float[][] samples = new float[channels][count];
    int frameBytes = channels * sampleBytes;
    int present = Math.clamp(frames - start, 0, count);
    int block = Math.max(1, (1 << 16) / frameBytes);
    try (FileChannel channel = FileChannel.open(file)) {
      for (int done = 0; done < present; done += block) {
        int length = Math.min(block, present - done);
        ByteBuffer buffer =
            new BinaryFile(file, channel)
                .at(dataStart + (start + done) * frameBytes, length * frameBytes, order);
        for (int c = 0; c < channels; c++) {
          decode(buffer, c, samples[c], done, length);
        }
      }
    } catch (IOException e) {
      throw InputException.ofFile(file, "read", e);
    }
    return samples;
  }

  private void decode(ByteBuffer buffer, int channel, float[] samples, int start, int count) {
    for (int i = 0; i < count; i++) {
      int at = (i * channels + channel) * sampleBytes;
      samples[start + i] =
          coding == Coding.FLOAT
              ? sampleBytes == 4 ? buffer.getFloat(at) : (float) buffer.getDouble(at)
              : integer(buffer, at);
    }
  }

  private float integer(ByteBuffer buffer, int at) {
    if (sampleBytes == 1 && coding == Coding.OFFSET_BYTES) {
      return ((buffer.get(at) & 0xFF) - 128) / 128f;
    }
    long value = 0;
    for (int b = 0; b < sampleBytes; b++) {
      value |=
          (buffer.get(at + (order == ByteOrder.BIG_ENDIAN ? b : sampleBytes - 1 - b)) & 0xFFL)
              << (56 - 8 * b);
    }
    return value * 0x1p-63f;
  }
}
