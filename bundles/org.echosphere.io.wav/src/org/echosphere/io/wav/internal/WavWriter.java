package org.echosphere.io.wav.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.echosphere.api.Descriptor;
import org.echosphere.api.InputException;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.ResponseWriter;
import org.echosphere.api.measurement.Responses;
import org.echosphere.api.room.Shoebox;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;

/** Writes 32-bit floating-point WAV, with all microphones of driver 1 first. */
@Component
public final class WavWriter implements ResponseWriter {
  private static final int HEADER_BYTES = 58;

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "wav", "WAV", "32-bit floating point; several drivers are laid out as pairs-by-driver", "");
  }

  @Override
  public String extension() {
    return "wav";
  }

  @Override
  public void write(Measurement measurement, @Nullable Shoebox room, Path file) throws IOException {
    Responses responses = measurement.responses();
    int channels = responses.drivers() * responses.microphones();
    int frameBytes = 4 * channels;
    int rate = (int) Math.round(measurement.sampleRateHz());
    long size = (long) frameBytes * responses.length();
    if (frameBytes > 0xFFFF || size > Integer.MAX_VALUE - HEADER_BYTES) {
      throw new InputException(
          "The measurement is too large for one WAV file. Write a folder or a SOFA file.");
    }
    byte[] comment =
        WavComment.chunk(
            responses.drivers() > 1
                ? WavComment.ofPairs(responses.drivers())
                : measurement.metadata().comment());
    ByteBuffer header =
        ByteBuffer.allocate(HEADER_BYTES + comment.length).order(ByteOrder.LITTLE_ENDIAN);
    header.put("RIFF".getBytes(UTF_8)).putInt((int) size + header.capacity() - 8);
    header.put("WAVEfmt ".getBytes(UTF_8)).putInt(18);
    header.putShort((short) 3).putShort((short) channels).putInt(rate).putInt(rate * frameBytes);
    header.putShort((short) frameBytes).putShort((short) 32).putShort((short) 0);
    header.put("fact".getBytes(UTF_8)).putInt(4).putInt(responses.length());
    header.put(comment).put("data".getBytes(UTF_8)).putInt((int) size);
    try (OutputStream out = Files.newOutputStream(file)) {
      out.write(header.array());
      for (int start = 0; start < responses.length(); start += 1024) {
        int count = Math.min(1024, responses.length() - start);
        float[][][] samples = responses.read(start, count);
        ByteBuffer block = ByteBuffer.allocate(count * frameBytes).order(ByteOrder.LITTLE_ENDIAN);
        int at = 0;
        for (float[][] driver : samples) {
          for (float[] channel : driver) {
            for (int t = 0; t < count; t++) {
              block.putFloat(at + t * frameBytes, channel[t]);
            }
            at += Float.BYTES;
          }
        }
        out.write(block.array());
      }
    }
  }
}
