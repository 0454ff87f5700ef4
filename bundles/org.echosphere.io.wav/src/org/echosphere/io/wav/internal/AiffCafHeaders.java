package org.echosphere.io.wav.internal;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.echosphere.api.Text;

/** The headers of AIFF, AIFF-C and CAF files. */
final class AiffCafHeaders {
  /** Core Audio's layout tag for W, X, Y, Z. */
  private static final int B_FORMAT = 107 << 16 | 4;

  /** The start of the UUID under which extended AmbiX keeps its adaptor matrix. */
  private static final int AMBIX_MATRIX = 0x1AD318C3;

  private AiffCafHeaders() {}

  static PcmFile aiff(BinaryFile in) throws IOException {
    if (!in.tag(8).startsWith("AIF")) {
      throw in.fault("is not an AIFF file: it does not start with FORM…AIFF");
    }
    ByteBuffer common = null;
    String codec = "NONE";
    long dataStart = -1;
    long dataSize = 0;
    boolean guessed = false;
    long position = 12;
    for (int chunk = 0;
        chunk < BinaryFile.MOST_CHUNKS
            && position + 8 <= in.size()
            && (common == null || dataStart < 0);
        chunk++) {
      String id = in.tag(position);
      long length = Integer.toUnsignedLong(in.at(position + 4, 4, BIG_ENDIAN).getInt());
      position += 8;
      if (id.equals("SSND") && in.isOpen(position + 8, Math.max(0, length - 8))) {
        guessed = true;
        length = in.size() - position;
      }
      in.checkChunk(id, position, length);
      if (id.equals("COMM") && length >= 18) {
        common = in.at(position, 18, BIG_ENDIAN);
        codec = in.tag(8).equals("AIFC") && length >= 22 ? in.tag(position + 18) : codec;
      } else if (id.equals("SSND") && length >= 8) {
        long offset = 8 + Integer.toUnsignedLong(in.at(position, 4, BIG_ENDIAN).getInt());
        dataStart = position + offset;
        dataSize = length - offset;
      }
      position += length + length % 2;
    }
    if (common == null || dataStart < 0) {
      throw in.lacks(common == null);
    }
    PcmFile.Coding coding =
        switch (codec) {
          case "NONE", "twos", "in24", "in32", "sowt", "SOWT", "42ni", "42n1", "23ni" ->
              PcmFile.Coding.SIGNED;
          case "raw " -> PcmFile.Coding.OFFSET_BYTES;
          case "fl32", "FL32", "fl64", "FL64" -> PcmFile.Coding.FLOAT;
          default -> throw in.compressed(Text.quote(codec));
        };
    int channels = common.getChar(0);
    int bits =
        coding == PcmFile.Coding.FLOAT ? Integer.parseInt(codec.substring(2)) : common.getChar(6);
    int bytes = PcmFile.sampleBytes(in, channels, bits, channels * Math.ceilDiv(bits, 8), coding);
    long frames =
        guessed ? dataSize / ((long) channels * bytes) : Integer.toUnsignedLong(common.getInt(2));
    if (frames * channels * bytes > dataSize) {
      throw in.fault(
          "is cut short: it claims %d frames, but holds %d bytes of sound", frames, dataSize);
    }
    // The rate is a float of 80 bits, with a mantissa of 64.
    long rate =
        Math.round(
            Math.scalb((double) (common.getLong(10) >>> 1), common.getShort(8) - 16_383 - 62));
    ByteOrder order =
        List.of("sowt", "SOWT", "42ni", "42n1", "23ni").contains(codec)
            ? LITTLE_ENDIAN
            : BIG_ENDIAN;
    return new PcmFile(
        in.file(),
        order,
        channels,
        rate,
        bytes,
        coding,
        false,
        in.start() + dataStart,
        frames,
        guessed);
  }

  static PcmFile caf(BinaryFile in) throws IOException {
    long size = in.size();
    ByteBuffer description = null;
    boolean bFormat = false;
    boolean guessed = false;
    long dataStart = -1;
    long dataSize = 0;
    long position = 8;
    for (int chunk = 0; chunk < BinaryFile.MOST_CHUNKS && position + 12 <= size; chunk++) {
      String id = in.tag(position);
      long length = in.at(position + 4, 8, BIG_ENDIAN).getLong();
      position += 12;
      if (id.equals("data") && (length == -1 || in.isOpen(position + 4, Math.max(0, length - 4)))) {
        guessed = true;
        length = size - position;
      }
      in.checkChunk(id, position, length);
      int word = length >= 4 ? in.at(position, 4, BIG_ENDIAN).getInt() : 0;
      if (id.equals("desc") && length >= 32) {
        description = in.at(position, 32, BIG_ENDIAN);
        if (!in.tag(position + 8).equals("lpcm")) {
          throw in.compressed(Text.quote(in.tag(position + 8)));
        }
      } else if (id.equals("uuid") && word == AMBIX_MATRIX) {
        throw in.fault(
            "is extended AmbiX, whose channels need its adaptor matrix. Convert it to basic AmbiX");
      } else if (id.equals("data") && length >= 4) {
        dataStart = position + 4;
        dataSize = length - 4;
      }
      bFormat |= id.equals("chan") && word == B_FORMAT;
      position += length;
    }
    if (description == null || dataStart < 0) {
      throw in.lacks(description == null);
    }
    int flags = description.getInt(12);
    PcmFile.Coding coding = (flags & 1) == 0 ? PcmFile.Coding.SIGNED : PcmFile.Coding.FLOAT;
    int frameBytes = description.getInt(16);
    int channels = description.getInt(24);
    int bytes = PcmFile.sampleBytes(in, channels, description.getInt(28), frameBytes, coding);
    ByteOrder order = (flags & 2) == 0 ? BIG_ENDIAN : LITTLE_ENDIAN;
    long rate = Math.round(description.getDouble(0));
    long frames = PcmFile.frames(in, dataSize, frameBytes, guessed);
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
