package org.echosphere.tests;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.echosphere.math.LongFourier;
import org.echosphere.math.Statistics;

/** What a recorder makes of an excitation, by plain convolution and resampling. */
final class Recordings {
  private static final int REACH = 16;

  private Recordings() {}

  /** A signal as a recorder takes it whose clock is so many parts in a million fast. */
  static float[] drifted(float[] signal, double ppm) {
    float[] result = new float[signal.length];
    IntStream.range(REACH, signal.length - 2 * REACH)
        .parallel()
        .forEach(
            i -> {
              double position = i / (1 + ppm * 1e-6);
              for (int k = (int) position - REACH + 1;
                  k <= position + REACH && k < signal.length;
                  k++) {
                double x = Math.PI * (k - position);
                result[i] +=
                    k < 0 || signal[k] == 0
                        ? 0
                        : (float)
                            (signal[k]
                                * (x == 0
                                    ? 1
                                    : Math.sin(x) / x * (0.5 + 0.5 * Math.cos(x / REACH))));
              }
            });
    return result;
  }

  /** A sweep of half of full scale, with about this share of a second and of a third harmonic. */
  static float[] distorted(float[] signal, double share) {
    float[] result = signal.clone();
    for (int i = 0; i < result.length; i++) {
      result[i] += (float) (share * signal[i] * signal[i] * (4 + 16 * signal[i]));
    }
    return result;
  }

  /**
   * Each microphone's recording, with white noise.
   *
   * @param responses by driver and microphone
   * @param noiseDb against the recording's mean level
   */
  static float[][] played(float[][] drivers, float[][][] responses, int latency, double noiseDb) {
    int length = latency + drivers[0].length + responses[0][0].length;
    LongFourier fourier = new LongFourier(length);
    float[][] recording = new float[responses[0].length][length];
    IntStream.range(0, recording.length)
        .parallel()
        .forEach(
            m -> {
              for (int d = 0; d < drivers.length; d++) {
                float[] heard = Arrays.copyOf(drivers[d], fourier.size());
                fourier.filter(heard, fourier.spectrum(responses[d][m]));
                for (int i = latency; i < length; i++) {
                  recording[m][i] += heard[i - latency];
                }
              }
              double deviation =
                  Math.sqrt(
                      IntStream.range(0, length)
                              .mapToDouble(i -> recording[m][i] * recording[m][i])
                              .average()
                              .orElseThrow()
                          * Statistics.powerRatio(noiseDb));
              Random random = new Random(m);
              for (int i = 0; i < length; i++) {
                recording[m][i] += (float) (deviation * random.nextGaussian());
              }
            });
    return recording;
  }

  /** A pulse after 10 ms, and noise that falls by 60 dB in some time. */
  static float[] room(int seed, int rateHz, double seconds) {
    Random random = new Random(seed);
    float[] response = new float[(int) (rateHz * (0.01 + seconds))];
    for (int i = rateHz / 100; i < response.length; i++) {
      response[i] =
          i == rateHz / 100
              ? 0.2f
              : (float)
                  (0.005
                      * random.nextGaussian()
                      * Math.pow(10, -3 * (i - rateHz / 100.0) / (rateHz * seconds)));
    }
    return response;
  }
}
