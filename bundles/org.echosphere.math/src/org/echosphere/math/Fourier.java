package org.echosphere.math;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Discrete Fourier transforms by JTransforms. Forward is Σ x exp(-iωt); inverse divides by the
 * size.
 */
public final class Fourier {
  private static final Map<Integer, DoubleFFT_1D> PLANS = new ConcurrentHashMap<>();
  private static final int MOST_PLANS = 64;

  private Fourier() {}

  /** The smallest power of two that is at least {@code count}, and at least 4. */
  public static int sizeFor(double count) {
    return Integer.highestOneBit(Math.max(3, (int) Math.ceil(count) - 1)) << 1;
  }

  /** Some bins of a real signal's transform. The signal has an even length, and is overwritten. */
  public static ComplexVector bins(double[] signal, int first, int count) {
    plan(signal.length).realForward(signal);
    ComplexVector bins = new ComplexVector(count);
    for (int i = 0; i < count; i++) {
      int bin = first + i;
      boolean nyquist = 2 * bin == signal.length;
      bins.set(
          i,
          new Complex(
              signal[nyquist ? 1 : 2 * bin], bin == 0 || nyquist ? 0 : signal[2 * bin + 1]));
    }
    return bins;
  }

  /** The real signal with these bins from 0 Hz up, and nothing at the Nyquist frequency. */
  public static double[] signal(ComplexVector bins) {
    double[] packed = interleave(bins);
    packed[1] = 0;
    plan(packed.length).realInverse(packed, true);
    return packed;
  }

  /** The forward transform of a complex signal. */
  public static ComplexVector forward(ComplexVector signal) {
    double[] packed = interleave(signal);
    plan(signal.size()).complexForward(packed);
    return split(packed);
  }

  /** The inverse of {@link #forward}. */
  public static ComplexVector inverse(ComplexVector spectrum) {
    double[] packed = interleave(spectrum);
    plan(spectrum.size()).complexInverse(packed, true);
    return split(packed);
  }

  private static double[] interleave(ComplexVector vector) {
    double[] packed = new double[2 * vector.size()];
    for (int i = 0; i < vector.size(); i++) {
      packed[2 * i] = vector.re[i];
      packed[2 * i + 1] = vector.im[i];
    }
    return packed;
  }

  private static ComplexVector split(double[] packed) {
    ComplexVector vector = new ComplexVector(packed.length / 2);
    for (int i = 0; i < vector.size(); i++) {
      vector.re[i] = packed[2 * i];
      vector.im[i] = packed[2 * i + 1];
    }
    return vector;
  }

  private static DoubleFFT_1D plan(int size) {
    DoubleFFT_1D known = PLANS.get(size);
    if (known != null) {
      return known;
    }
    if (PLANS.size() > MOST_PLANS) {
      PLANS.clear();
    }
    return PLANS.computeIfAbsent(size, key -> new DoubleFFT_1D(key));
  }
}
