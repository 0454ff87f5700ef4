package org.echosphere.tests;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/**
 * Writes mono 16-bit FLAC with verbatim frames, by RFC 9639. Each sample is its own number, modulo
 * 2¹⁵.
 */
final class FlacEncoder {
  private final ByteArrayOutputStream frames = new ByteArrayOutputStream();
  private int samples;
  private int least = 0xFFFF;
  private int most;

  /** Adds a frame with a number below 55,296, which is coded like a character. */
  FlacEncoder frame(int number, int size, int rateHz) {
    ByteBuffer frame = ByteBuffer.allocate(16 + 2 * size);
    frame
        .putInt(0xFFF87D08)
        .put(Character.toString(number).getBytes(StandardCharsets.UTF_8))
        .putShort((short) (size - 1))
        .putShort((short) rateHz);
    frame.put((byte) crc(frame, 8, 0x07)).put((byte) 2);
    for (int i = 0; i < size; i++) {
      frame.putShort((short) (samples++ & 0x7FFF));
    }
    frame.putShort((short) crc(frame, 16, 0x8005));
    frames.write(frame.array(), 0, frame.position());
    least = Math.min(least, size);
    most = Math.max(most, size);
    return this;
  }

  private static int crc(ByteBuffer written, int bits, int polynomial) {
    int crc = 0;
    for (int i = 0; i < 8 * written.position(); i++) {
      int top = (crc >> bits - 1 ^ written.get(i / 8) >> 7 - i % 8) & 1;
      crc = (crc << 1 ^ top * polynomial) & (1 << bits) - 1;
    }
    return crc;
  }

  byte[] stream(int rateHz) {
    return ByteBuffer.allocate(42 + frames.size())
        .put("fLaC".getBytes(StandardCharsets.US_ASCII))
        .putInt(0x80000022)
        .putShort((short) least)
        .putShort((short) most)
        .put(new byte[6])
        .putLong((long) rateHz << 44 | 15L << 36 | samples)
        .put(new byte[16])
        .put(frames.toByteArray())
        .array();
  }
}
