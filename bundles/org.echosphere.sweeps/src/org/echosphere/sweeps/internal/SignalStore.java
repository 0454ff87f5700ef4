package org.echosphere.sweeps.internal;

import java.io.EOFException;
import java.io.IOException;
import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.DoubleConsumer;
import org.echosphere.api.InputException;
import org.echosphere.api.Workers;
import org.echosphere.api.measurement.Responses;
import org.jspecify.annotations.Nullable;

/**
 * Signals of one length, in memory if they are small and else in a temporary file, which is deleted
 * once the store is unreachable.
 */
final class SignalStore {
  private static final Cleaner CLEANER = Cleaner.create();
  private static final int CHUNK = 1 << 16;

  private final int length;
  private final float[][] held;
  private final @Nullable FileChannel file;

  SignalStore(int count, int length) {
    this.length = length;
    boolean small = 4.0 * count * length < Math.min(1 << 27, Runtime.getRuntime().maxMemory() / 8);
    held = new float[small ? count : 0][length];
    FileChannel opened = small ? null : open();
    file = opened;
    if (opened != null) {
      CLEANER.register(this, () -> close(opened));
    }
  }

  private static FileChannel open() {
    try {
      return FileChannel.open(
          Files.createTempFile("echosphere-", ".samples"),
          StandardOpenOption.READ,
          StandardOpenOption.WRITE,
          StandardOpenOption.DELETE_ON_CLOSE);
    } catch (IOException e) {
      throw fault(e);
    }
  }

  private static InputException fault(IOException cause) {
    return InputException.ofFile(
        Path.of(System.getProperty("java.io.tmpdir")),
        "keep the samples of a long recording in",
        cause);
  }

  private static void close(FileChannel file) {
    try {
      file.close();
    } catch (IOException e) {
      throw fault(e);
    }
  }

  /** Frees the file at once. */
  void discard() {
    if (file != null) {
      close(file);
    }
  }

  int length() {
    return length;
  }

  void write(int row, int start, float[] samples) {
    if (file == null) {
      System.arraycopy(samples, 0, held[row], start, samples.length);
      return;
    }
    ByteBuffer bytes =
        ByteBuffer.allocate(4 * Math.min(CHUNK, samples.length)).order(ByteOrder.nativeOrder());
    try {
      for (int done = 0; done < samples.length; done += CHUNK) {
        int count = Math.min(CHUNK, samples.length - done);
        bytes.clear().limit(4 * count).asFloatBuffer().put(samples, done, count);
        while (bytes.hasRemaining()) {
          file.write(bytes, place(row, start + done) + bytes.position());
        }
      }
    } catch (IOException e) {
      throw fault(e);
    } finally {
      Reference.reachabilityFence(this);
    }
  }

  /** Fills the start of an array with a stretch of a row, which must have been written. */
  float[] read(int row, int start, int count, float[] into) {
    if (file == null) {
      System.arraycopy(held[row], start, into, 0, count);
      return into;
    }
    ByteBuffer bytes =
        ByteBuffer.allocate(4 * Math.min(CHUNK, count)).order(ByteOrder.nativeOrder());
    try {
      for (int done = 0; done < count; done += CHUNK) {
        int part = Math.min(CHUNK, count - done);
        bytes.clear().limit(4 * part);
        while (bytes.hasRemaining()) {
          if (file.read(bytes, place(row, start + done) + bytes.position()) < 0) {
            throw new EOFException();
          }
        }
        bytes.flip().asFloatBuffer().get(into, done, part);
      }
      return into;
    } catch (IOException e) {
      throw fault(e);
    } finally {
      Reference.reachabilityFence(this);
    }
  }

  float[] read(int row) {
    return read(row, 0, length, new float[length]);
  }

  private long place(int row, int sample) {
    return 4 * ((long) row * length + sample);
  }

  /** All channels of some responses, in the order of their drivers. */
  static SignalStore of(Responses responses, DoubleConsumer progress) {
    int channels = responses.microphones();
    SignalStore rows = new SignalStore(responses.drivers() * channels, responses.length());
    int block = Math.max(1024, (1 << 21) / (responses.drivers() * channels));
    int blocks = Math.ceilDiv(responses.length(), block);
    Workers.each(
        blocks,
        Workers.usual(),
        i -> {
          progress.accept((double) i / blocks);
          float[][][] samples =
              responses.read(i * block, Math.min(block, responses.length() - i * block));
          for (int row = 0; row < samples.length * channels; row++) {
            rows.write(row, i * block, samples[row / channels][row % channels]);
          }
        });
    return rows;
  }

  /** The rows as responses, with the microphones of the first driver first. */
  Responses asResponses(int drivers, int microphones) {
    return Responses.of(
        drivers,
        microphones,
        length,
        (start, count) -> {
          float[][][] samples = new float[drivers][microphones][count];
          for (int row = 0; row < drivers * microphones; row++) {
            read(row, start, count, samples[row / microphones][row % microphones]);
          }
          return samples;
        });
  }
}
