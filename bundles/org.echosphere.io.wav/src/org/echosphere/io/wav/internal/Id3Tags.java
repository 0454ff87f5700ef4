package org.echosphere.io.wav.internal;

import static java.nio.ByteOrder.BIG_ENDIAN;

import java.io.IOException;
import java.nio.ByteBuffer;

/** The ID3 tags that some programs put before or after an audio file of any format. */
final class Id3Tags {
  private static final int HEADER = 10;
  private static final int HAS_FOOTER = 0x10;
  private static final int VERSION_1 = 128;
  private static final int MOST_TAGS = 8;

  /** A tag at the end is sought this far back. */
  private static final int REACH = 1 << 16;

  private Id3Tags() {}

  /** What lies between the tags. */
  static BinaryFile inner(BinaryFile whole) throws IOException {
    long start = 0;
    for (int tag = 0; tag < MOST_TAGS && start + HEADER <= whole.size(); tag++) {
      start += length(whole.at(start, HEADER, BIG_ENDIAN), 0, "ID3");
    }
    long end = whole.size();
    if (end - start >= VERSION_1 && whole.tag(end - VERSION_1).startsWith("TAG")) {
      end -= VERSION_1;
    }
    return new BinaryFile(
        whole.file(),
        whole.channel(),
        start,
        Math.max(0, end - start - trailing(whole, end, (int) Math.clamp(end - start, 0, REACH))));
  }

  /**
   * The length of a tag that ends at a position, and starts or has its footer within some bytes of
   * it.
   */
  private static long trailing(BinaryFile whole, long end, int reach) throws IOException {
    ByteBuffer last = whole.at(end - reach, reach, BIG_ENDIAN);
    for (int at = 0; at <= reach - HEADER; at++) {
      if (last.get(at) == 'I' && length(last, at, "ID3") == reach - at) {
        return Math.max(reach - at, length(last, reach - HEADER, "3DI"));
      }
    }
    return reach < HEADER ? 0 : length(last, reach - HEADER, "3DI");
  }

  /** The whole length of the tag whose header or footer stands at a place; 0 if none does. */
  private static long length(ByteBuffer bytes, int at, String mark) {
    if (bytes.get(at) != mark.charAt(0)
        || bytes.get(at + 1) != mark.charAt(1)
        || bytes.get(at + 2) != mark.charAt(2)
        || (bytes.getInt(at + 6) & 0x80808080) != 0) {
      return 0;
    }
    long size = 0;
    for (int k = 6; k < HEADER; k++) {
      size = size << 7 | bytes.get(at + k);
    }
    return HEADER + size + ((bytes.get(at + 5) & HAS_FOOTER) == 0 ? 0 : HEADER);
  }
}
