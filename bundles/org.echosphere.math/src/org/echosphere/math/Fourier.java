package org.echosphere.math;

/**
 * Fourier transforms.
 *
 * @deprecated It keeps working, but is not part of the supported core. Use JTransforms, which the
 *     product holds.
 */
@Deprecated
public final class Fourier {
  private Fourier() {}

  /** The smallest power of two that is at least {@code count}, and at least 4. */
  public static int sizeFor(double count) {
    return org.echosphere.math.internal.Fourier.sizeFor(count);
  }

  /** Some bins of a real signal's transform. The signal has an even length, and is overwritten. */
  public static ComplexVector bins(double[] signal, int first, int count) {
    return org.echosphere.math.internal.Fourier.bins(signal, first, count);
  }

  /** The real signal with these bins from 0 Hz up, and nothing at the Nyquist frequency. */
  public static double[] signal(ComplexVector bins) {
    return org.echosphere.math.internal.Fourier.signal(bins);
  }

  /** The forward transform of a complex signal. */
  public static ComplexVector forward(ComplexVector signal) {
    return org.echosphere.math.internal.Fourier.forward(signal);
  }

  /** The inverse of {@link #forward}. */
  public static ComplexVector inverse(ComplexVector spectrum) {
    return org.echosphere.math.internal.Fourier.inverse(spectrum);
  }
}
