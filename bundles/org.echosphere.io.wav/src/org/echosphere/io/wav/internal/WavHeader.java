package org.echosphere.io.wav.internal;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.echosphere.api.InputException;
import org.echosphere.api.internal.FileNames;
import org.echosphere.api.internal.Text;

/**
 * The layout of a RIFF, RIFX, RF64 or BW64 file. The JDK's own reader knows neither RF64 nor
 * big-endian files.
 *
 * @param sampleBytes the container's size; fewer valid bits are left-justified in it
 * @param bFormat whether the header marks Furse-Malham B-format
 * @param lengthGuessed whether the header left the length open, so that the file's size gave it
 */
record WavHeader(
    Path file,
    ByteOrder order,
    int channels,
    long sampleRateHz,
    int sampleBytes,
    boolean floating,
    boolean bFormat,
    long dataStart,
    long frames,
    boolean lengthGuessed) {
  private static final long OPEN_SIZE = 0xFFFFFFFFL;
  private static final int MOST_CHUNKS = 10_000;
  private static final int EXTENSIBLE = 0xFFFE;
  private static final Map<Integer, String> CODECS =
      Map.of(2, "ADPCM", 6, "A-law", 7, "µ-law", 0x11, "IMA ADPCM", 0x55, "MP3");

  static WavHeader read(Path file) {
    try (FileChannel channel = FileChannel.open(file)) {
      return parse(file, channel);
    } catch (IOException e) {
      throw InputException.ofFile(file, "read", e);
    }
  }

  private static WavHeader parse(Path file, FileChannel channel) throws IOException {
    long size = channel.size();
    String magic = size < 12 ? "" : tag(channel, 0);
    if (!List.of("RIFF", "RIFX", "RF64", "BW64").contains(magic)
        || !tag(channel, 8).equals("WAVE")) {
      throw fault(file, "is not a WAV file: it does not start with RIFF…WAVE");
    }
    ByteOrder order = magic.equals("RIFX") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    ByteBuffer format = null;
    long position = 12;
    long wideSize = -1;
    long dataStart = -1;
    long dataSize = 0;
    boolean guessed = false;
    for (int chunk = 0;
        chunk < MOST_CHUNKS && position + 8 <= size && (format == null || dataStart < 0);
        chunk++) {
      String id = tag(channel, position);
      long length = Integer.toUnsignedLong(bytes(channel, position + 4, 4, order).getInt());
      position += 8;
      if (id.equals("data")) {
        guessed = length == OPEN_SIZE && wideSize < 0;
        length = guessed ? size - position : length == OPEN_SIZE ? wideSize : length;
        dataStart = position;
        dataSize = length;
      }
      if (length > size - position) {
        throw fault(
            file,
            "is cut short: its "
                + Text.quote(id)
                + " chunk claims "
                + length
                + " bytes, but "
                + (size - position)
                + " are left");
      }
      if (id.equals("ds64") && length >= 16) {
        wideSize = bytes(channel, position + 8, 8, order).getLong();
      } else if (id.equals("fmt ") && length >= 16) {
        format = bytes(channel, position, (int) Math.min(length, 40), order);
      }
      position += length;
      // An odd chunk is followed by a pad byte, which some writers leave out.
      if (length % 2 == 1
          && !(position + 4 <= size && List.of("data", "fmt ").contains(tag(channel, position)))) {
        position++;
      }
    }
    if (format == null || dataStart < 0) {
      throw fault(
          file,
          "is cut short or damaged: it has no " + (format == null ? "format" : "data") + " chunk");
    }
    return describe(file, format, dataStart, dataSize, guessed);
  }

  private static WavHeader describe(
      Path file, ByteBuffer format, long dataStart, long dataSize, boolean guessed) {
    int code = format.getChar(0);
    int channels = format.getChar(2);
    int frameBytes = format.getChar(12);
    int bits = format.getChar(14);
    boolean extensible = code == EXTENSIBLE && format.limit() >= 40;
    if (extensible) {
      code = format.getInt(24);
    }
    if (code != 1 && code != 3) {
      throw fault(
          file,
          "is compressed as "
              + CODECS.getOrDefault(code, "format " + code)
              + ". Save it as PCM or floating point");
    }
    int bytes = channels == 0 ? 0 : frameBytes / channels;
    if (bytes * channels != frameBytes
        || bits == 0
        || bits > 8 * bytes
        || (code == 3 ? bits != 8 * bytes || bytes != 4 && bytes != 8 : bytes > 8)) {
      throw fault(
          file,
          "has a damaged header: "
              + channels
              + " channels of "
              + bits
              + " bits do not make frames of "
              + frameBytes
              + " bytes");
    }
    if (!guessed && dataSize % frameBytes > 1) {
      throw fault(file, "is damaged: its data end in the middle of a frame");
    }
    return new WavHeader(
        file,
        format.order(),
        channels,
        Integer.toUnsignedLong(format.getInt(4)),
        bytes,
        code == 3,
        extensible && format.getShort(28) == 0x0721,
        dataStart,
        dataSize / frameBytes,
        guessed);
  }

  private static String tag(FileChannel channel, long position) throws IOException {
    return new String(
        bytes(channel, position, 4, ByteOrder.BIG_ENDIAN).array(), StandardCharsets.ISO_8859_1);
  }

  private static ByteBuffer bytes(FileChannel channel, long position, int count, ByteOrder order)
      throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(count).order(order);
    while (buffer.hasRemaining()) {
      if (channel.read(buffer, position + buffer.position()) < 0) {
        throw new EOFException();
      }
    }
    return buffer.flip();
  }

  private static InputException fault(Path file, String what) {
    return new InputException(FileNames.name(file) + " " + what + ".");
  }

  /** Samples by channel, with full scale at 1. Those past the end are zero. */
  float[][] samples(long start, int count) {
    float[][] samples = new float[channels][count];
    int frameBytes = channels * sampleBytes;
    int present = Math.clamp(frames - start, 0, count);
    int block = Math.max(1, (1 << 16) / frameBytes);
    try (FileChannel channel = FileChannel.open(file)) {
      for (int done = 0; done < present; done += block) {
        int length = Math.min(block, present - done);
        ByteBuffer buffer =
            bytes(channel, dataStart + (start + done) * frameBytes, length * frameBytes, order);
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
          floating
              ? sampleBytes == 4 ? buffer.getFloat(at) : (float) buffer.getDouble(at)
              : integer(buffer, at);
    }
  }

  private float integer(ByteBuffer buffer, int at) {
    if (sampleBytes == 1) {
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
