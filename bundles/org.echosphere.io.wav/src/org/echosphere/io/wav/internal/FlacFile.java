package org.echosphere.io.wav.internal;

import static java.nio.ByteOrder.BIG_ENDIAN;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.echosphere.api.InputException;
import org.echosphere.api.Limits;

/**
 * A FLAC stream (RFC 9639). Its frames can be found only by decoding those before, so each start
 * that has been met is kept.
 *
 * @param starts by a frame's first sample, where it stands
 */
record FlacFile(
    Path file,
    FlacFrames.Format format,
    long frames,
    ConcurrentNavigableMap<Long, FlacFrames.Place> starts)
    implements AudioFile {
  /** Starts are kept about this many samples apart. */
  private static final int SPACING = 4096;

  static FlacFile read(BinaryFile in) throws IOException {
    int head = in.at(4, 4, BIG_ENDIAN).getInt();
    if ((head & 0x7FFFFFFF) != 34) {
      throw in.lacks(true);
    }
    ByteBuffer sizes = in.at(8, 4, BIG_ENDIAN);
    long info = in.at(18, 8, BIG_ENDIAN).getLong();
    long position = 42;
    // The top bit marks the last block of metadata.
    for (int block = 0; head >= 0 && block < BinaryFile.MOST_CHUNKS; block++) {
      head = in.at(position, 4, BIG_ENDIAN).getInt();
      in.checkChunk("metadata", position + 4, head & 0xFFFFFF);
      position += 4 + (head & 0xFFFFFF);
    }
    FlacFrames.Format format =
        new FlacFrames.Format(
            (int) (info >>> 41 & 7) + 1,
            (int) (info >>> 36 & 31) + 1,
            info >>> 44,
            sizes.getChar(0) != sizes.getChar(2));
    FlacFile stated =
        new FlacFile(
            in.file(),
            format,
            info & 0xFFFFFFFFFL,
            new ConcurrentSkipListMap<>(
                Map.of(0L, new FlacFrames.Place(in.start() + position, 0, -1))));
    return stated.frames > 0 ? stated : stated.counted(in);
  }

  /** A stream that was written to a pipe does not state its length. */
  private FlacFile counted(BinaryFile in) throws IOException {
    FlacFrames decoder = new FlacFrames(in.channel(), format, starts.get(0L));
    while (decoder.place().position() < in.start() + in.size()
        && decoder.place().sample() <= Limits.SAMPLES) {
      next(decoder);
    }
    return new FlacFile(file, format, decoder.place().sample(), starts);
  }

  private long[][] next(FlacFrames decoder) throws IOException {
    long[][] block = decoder.next();
    long sample = decoder.place().sample();
    if (sample - starts.floorKey(sample) >= SPACING) {
      starts.put(sample, decoder.place());
    }
    return block;
  }

  @Override
  public int channels() {
    return format.channels();
  }

  @Override
  public long sampleRateHz() {
    return format.sampleRateHz();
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
    float[][] samples = new float[channels()][count];
    long end = Math.min(frames, start + count);
    float scale = Math.scalb(1f, 1 - format.bits());
    try (FileChannel channel = FileChannel.open(file)) {
      FlacFrames decoder = new FlacFrames(channel, format, starts.floorEntry(start).getValue());
      for (long at = decoder.place().sample(); at < end; at = decoder.place().sample()) {
        long[][] block = next(decoder);
        for (int c = 0; c < samples.length; c++) {
          for (long n = Math.max(at, start); n < Math.min(end, at + block[c].length); n++) {
            samples[c][(int) (n - start)] = scale * block[c][(int) (n - at)];
          }
        }
      }
    } catch (IOException e) {
      throw InputException.ofFile(file, "read", e);
    }
    return samples;
  }
}
