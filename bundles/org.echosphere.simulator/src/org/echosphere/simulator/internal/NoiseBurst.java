package org.echosphere.simulator.internal;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Fourier;

/**
 * A short stretch of seeded white noise with unit energy. Overlapping bursts from many directions
 * make a diffuse field.
 */
record NoiseBurst(long seed) {
  static final double MS = 2;

  /** Its spectrum from 0 Hz, for a transform of this size. */
  ComplexVector spectrum(int size, double rate) {

    int length = (int) Math.ceil(MS * rate / 1000);
    double[] samples =
        Arrays.copyOf(
            DoubleStream.generate(new Random(seed)::nextGaussian)
                .limit(length)
                .map(value -> value / Math.sqrt(length))
                .toArray(),
            size);
    return Fourier.bins(samples, 0, size / 2);
  }
}
