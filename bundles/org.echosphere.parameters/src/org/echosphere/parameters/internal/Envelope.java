package org.echosphere.parameters.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.echosphere.math.Statistics;

/**
 * A signal's energy in blocks.
 *
 * @param block the samples in each
 */
record Envelope(double[] energies, int block) {

  static Envelope of(float[] signal, int block) {
    return new Envelope(
        IntStream.range(0, signal.length / block)
            .mapToDouble(i -> energy(signal, i * block, (i + 1) * block))
            .toArray(),
        block);
  }

  static double energy(float[] signal, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += (double) signal[i] * signal[i];
    }
    return sum;
  }

  int size() {
    return energies.length;
  }

  /** The blocks from one to another, as far as there are any. */
  private double[] within(int from, int to) {
    return Arrays.copyOfRange(
        energies, Math.clamp(from, 0, size()), Math.clamp(Math.max(from, to), 0, size()));
  }

  double sum(int from, int to) {
    return Arrays.stream(within(from, to)).sum();
  }

  double mean(int from, int to) {
    return Arrays.stream(within(from, to)).average().orElse(0);
  }

  double highest(int from, int to) {
    return Arrays.stream(within(from, to)).max().orElse(0);
  }

  double median(int from, int to) {
    double[] own = within(from, to);
    return own.length == 0 ? 0 : Statistics.median(own);
  }
}
