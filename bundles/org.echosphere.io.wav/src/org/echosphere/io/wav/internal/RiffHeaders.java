package org.echosphere.io.wav.internal;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The headers of RIFF, RIFX, RF64, BW64 and Wave64 files. */
final class RiffHeaders {
  private static final long OPEN_SIZE = 0xFFFFFFFFL;
  private static final int EXTENSIBLE = 0xFFFE;
  private static final Map<Integer, String> CODECS =
      Map.of(2, "ADPCM", 6, "A-law", 7, "µ-law", 0x11, "IMA ADPCM", 0x55, "MP3");

  /** A Wave64 chunk starts with a GUID and a size that includes both. */
  private static final int WIDE_HEAD = 24;

  /** A chunk's content. Its length is guessed if the header leaves it open. */
  record Chunk(String id, long start, long length, boolean guessed) {}

  private RiffHeaders() {}

  static PcmFile wave(BinaryFile in) throws IOException {
    if (!in.tag(8).equals("WAVE")) {
      throw in.fault("is not a WAV file: it does not start with RIFF…WAVE");
    }
    ByteOrder order = in.tag(0).equals("RIFX") ? ByteOrder.BIG_ENDIAN : LITTLE_ENDIAN;
    ByteBuffer format = null;
    Chunk data = null;
    for (Chunk chunk : chunks(in, order, 12, in.size())) {
      in.checkChunk(chunk.id, chunk.start, chunk.length);
      if (chunk.id.equals("data")) {
        data = chunk;
      } else if (chunk.id.equals("fmt ") && chunk.length >= 16) {
        format = in.at(chunk.start, (int) Math.min(chunk.length, 40), order);
      }
      if (format != null && data != null) {
        return describe(in, format, data.start, data.length, data.guessed, 1);
      }
    }
    throw in.lacks(format == null);
  }

  /** The chunks between two positions, up to and including one that does not fit. */
  static List<Chunk> chunks(BinaryFile in, ByteOrder order, long from, long end)
      throws IOException {
    List<Chunk> chunks = new ArrayList<>();
    long wideSize = -1;
    long position = from;
    while (chunks.size() < BinaryFile.MOST_CHUNKS && position + 8 <= end) {
      String id = in.tag(position);
      long length = Integer.toUnsignedLong(in.at(position + 4, 4, order).getInt());
      position += 8;
      length = id.equals("data") && length == OPEN_SIZE && wideSize >= 0 ? wideSize : length;
      boolean open = id.equals("data") && in.isOpen(position, length);
      length = open ? end - position : length;
      chunks.add(new Chunk(id, position, length, open));
      if (length > end - position) {
        break;
      }
      wideSize =
          id.equals("ds64") && length >= 16 ? in.at(position + 8, 8, order).getLong() : wideSize;
      position += length;
      // An odd chunk is followed by a pad byte, which some writers leave out.
      if (length % 2 == 1
          && !(position + 4 <= end && List.of("data", "fmt ").contains(in.tag(position)))) {
        position++;
      }
    }
    return chunks;
  }

  static PcmFile wave64(BinaryFile in) throws IOException {
    long size = in.size();
    ByteBuffer format = null;
    long position = WIDE_HEAD + 16;
    for (int chunk = 0; chunk < BinaryFile.MOST_CHUNKS && position + WIDE_HEAD <= size; chunk++) {
      String id = in.tag(position);
      long length = in.at(position + 16, 8, LITTLE_ENDIAN).getLong() - WIDE_HEAD;
      position += WIDE_HEAD;
      boolean open =
          id.equals("data")
              && (length <= 0 || length > size - position)
              && in.isOpen(position, length);
      length = open ? size - position : length;
      in.checkChunk(id, position, length);
      if (id.equals("fmt ") && length >= 16) {
        format = in.at(position, (int) Math.min(length, 40), LITTLE_ENDIAN);
      } else if (id.equals("data") && format != null) {
        return describe(in, format, position, length, open, 7);
      }
      position += Math.ceilDiv(length, 8) * 8;
    }
    throw in.lacks(format == null);
  }

  /** Some writers count the padding, of up to so many bytes, as data. */
  private static PcmFile describe(
      BinaryFile in,
      ByteBuffer format,
      long dataStart,
      long dataSize,
      boolean guessed,
      int padding) {
    boolean extensible = format.getChar(0) == EXTENSIBLE && format.limit() >= 40;
    // Big-endian writers differ in whether they swap two or four bytes at the GUID's start.
    int code = extensible ? format.getChar(24) | format.getChar(26) : format.getChar(0);
    if (code != 1 && code != 3) {
      throw in.compressed(CODECS.getOrDefault(code, "format " + code));
    }
    PcmFile.Coding coding = code == 3 ? PcmFile.Coding.FLOAT : PcmFile.Coding.OFFSET_BYTES;
    int channels = format.getChar(2);
    int frameBytes = format.getChar(12);
    int bytes = PcmFile.sampleBytes(in, channels, format.getChar(14), frameBytes, coding);
    long rate = Integer.toUnsignedLong(format.getInt(4));
    boolean bFormat = extensible && List.of(0x0721, 0x2107).contains((int) format.getChar(28));
    long frames =
        PcmFile.frames(in, dataSize, frameBytes, guessed || dataSize % frameBytes <= padding);
    ByteOrder order = format.order();
    return new PcmFile(
        in.file(),
        order,
        channels,
        rate,
        bytes,
        coding,
        bFormat,
        in.start() + dataStart,
        frames,
        guessed);
  }
}
