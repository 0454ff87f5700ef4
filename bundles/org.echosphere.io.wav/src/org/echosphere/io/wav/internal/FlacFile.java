package org.echosphere.io.wav.internal;

import static java.nio.ByteOrder.BIG_ENDIAN;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.echosphere.api.InputException;
import org.echosphere.api.Limits;

/**
 * A FLAC stream (RFC 9639). A stretch is decoded from the start, so the memory is that of one
 * frame.
 */
record FlacFile(Path file, int channels, long sampleRateHz, int bits, long dataStart, long frames)
    implements AudioFile {
  static FlacFile afterId3(BinaryFile in) throws IOException {
    long size = 0;
    for (byte seven : in.at(6, 4, BIG_ENDIAN).array()) {
      size = size << 7 | seven & 0x7F;
    }
    if (!in.tag(10 + size).equals("fLaC")) {
      throw in.compressed("MP3 or the like");
    }
    return read(in, 10 + size);
  }

  static FlacFile read(BinaryFile in, long start) throws IOException {
    int head = in.at(start + 4, 4, BIG_ENDIAN).getInt();
    if ((head & 0x7FFFFFFF) != 34) {
      throw in.lacks(true);
    }
    long info = in.at(start + 18, 8, BIG_ENDIAN).getLong();
    long position = start + 42;
    // The top bit marks the last block of metadata.
    for (int block = 0; head >= 0 && block < BinaryFile.MOST_CHUNKS; block++) {
      head = in.at(position, 4, BIG_ENDIAN).getInt();
      in.checkChunk("metadata", position + 4, head & 0xFFFFFF);
      position += 4 + (head & 0xFFFFFF);
    }
    int channels = (int) (info >>> 41 & 7) + 1;
    int bits = (int) (info >>> 36 & 31) + 1;
    long frames = info & 0xFFFFFFFFFL;
    FlacFile stated = new FlacFile(in.file(), channels, info >>> 44, bits, position, frames);
    return stated.frames > 0 ? stated : stated.counted();
  }

  /** A stream that was written to a pipe does not state its length. */
  private FlacFile counted() throws IOException {
    long count = 0;
    try (InputStream in = open()) {
      for (FlacFrames decoder = new FlacFrames(in, channels, bits);
          in.available() > 0 && count <= Limits.SAMPLES; ) {
        count += decoder.next()[0].length;
      }
    }
    return new FlacFile(file, channels, sampleRateHz, bits, dataStart, count);
  }

  private InputStream open() throws IOException {
    return new BufferedInputStream(
        Channels.newInputStream(FileChannel.open(file).position(dataStart)), 1 << 15);
  }

  @Override
  public boolean bFormat() {
    return false;
  }

  @Override
  public boolean lengthGuessed() {
    return false;
  }

  @Override
  public float[][] samples(long start, int count) {
    float[][] samples = new float[channels][count];
    long end = Math.min(frames, start + count);
    float scale = Math.scalb(1f, 1 - bits);
    try (InputStream in = open()) {
      FlacFrames decoder = new FlacFrames(in, channels, bits);
      for (long at = 0; at < end; ) {
        long[][] block = decoder.next();
        for (int c = 0; c < channels; c++) {
          for (long n = Math.max(at, start); n < Math.min(end, at + block[c].length); n++) {
            samples[c][(int) (n - start)] = scale * block[c][(int) (n - at)];
          }
        }
        at += block[0].length;
      }
    } catch (IOException e) {
      throw InputException.ofFile(file, "read", e);
    }
    return samples;
  }
}
