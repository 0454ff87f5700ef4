package org.echosphere.api.measurement;

import java.util.Arrays;
import java.util.function.BiFunction;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * The impulse responses from every driver to every microphone. They may stay in their file until a
 * stretch of time is asked for, so a measurement can be larger than memory.
 */
@ConsumerType
public interface Responses {
  /** The number of drivers; 1 for an ordinary loudspeaker. */
  int drivers();

  /** The number of microphone channels. */
  int microphones();

  /** The samples in each response. */
  int length();

  /** New arrays of samples, by driver, microphone and time. The stretch lies within the length. */
  float[][][] read(int start, int count);

  /** Like {@link #read}, with zeros before the start and after the end. */
  default float[][][] readPadded(int start, int count) {
    int from = Math.max(0, start);
    int inside = Math.min(length(), start + count) - from;
    if (inside == count) {
      return read(start, count);
    }
    if (inside <= 0) {
      return new float[drivers()][microphones()][count];
    }
    float[][][] samples = read(from, inside);
    for (float[][] driver : samples) {
      for (int m = 0; m < driver.length; m++) {
        float[] padded = new float[count];
        System.arraycopy(driver[m], 0, padded, from - start, inside);
        driver[m] = padded;
      }
    }
    return samples;
  }

  /**
   * Responses held in memory, by driver, microphone and time. The arrays must not change
   * afterwards.
   */
  static Responses of(float[][][] samples) {
    return of(
        samples.length,
        samples[0].length,
        samples[0][0].length,
        (start, count) ->
            Arrays.stream(samples)
                .map(
                    driver ->
                        Arrays.stream(driver)
                            .map(channel -> Arrays.copyOfRange(channel, start, start + count))
                            .toArray(float[][]::new))
                .toArray(float[][][]::new));
  }

  /** Responses of these sizes, which a function reads from a start and a count. */
  static Responses of(
      int drivers, int microphones, int length, BiFunction<Integer, Integer, float[][][]> reader) {
    return new Responses() {
      @Override
      public int drivers() {
        return drivers;
      }

      @Override
      public int microphones() {
        return microphones;
      }

      @Override
      public int length() {
        return length;
      }

      @Override
      public float[][][] read(int start, int count) {
        return reader.apply(start, count);
      }
    };
  }

  /** How many samples of each response the heap holds comfortably, in at most 128 MB. */
  static int samplesThatFit(Responses responses) {
    return (int)
        (Math.min(128L << 20, Runtime.getRuntime().maxMemory() / 8)
            / (4L * responses.drivers() * responses.microphones()));
  }
}
