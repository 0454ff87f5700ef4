package org.echosphere.room.internal;

import java.util.Random;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.internal.Fourier;

/**
 * A short stretch of seeded white noise with unit energy. Overlapping bursts from many directions
 * make a diffuse field.
 */
record Burst(long seed) {
  static final double MS = 2;

  /** Its spectrum from 0 Hz, for a transform of this size. */
  ComplexVector spectrum(int size, double rate) {
    Random random = new Random(seed);
    int length = (int) Math.ceil(MS * rate / 1000);
    double[] samples = new double[size];
    for (int i = 0; i < length; i++) {
      samples[i] = random.nextGaussian() / Math.sqrt(length);
    }
    return Fourier.bins(samples, 0, size / 2);
  }
}
