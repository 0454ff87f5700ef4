package org.echosphere.math;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.jtransforms.fft.FloatFFT_1D;

/**
 * Transforms of long real signals of one length, in place and in single precision. A spectrum is
 * packed as JTransforms does: the bins at 0 Hz and the Nyquist frequency, then real and imaginary
 * parts in turn.
 */
public final class LongFourier {
  private final FloatFFT_1D plan;
  private final int size;

  /** For signals of the smallest power of two that holds so many samples. */
  public LongFourier(double samples) {
    size = Fourier.sizeFor(samples);
    plan = new FloatFFT_1D(size);
  }

  /** The samples in a signal. */
  public int size() {
    return size;
  }

  /** The spectrum of a signal, which is padded with silence. */
  public float[] spectrum(float[] signal) {
    float[] packed = Arrays.copyOf(signal, size);
    plan.realForward(packed);
    return packed;
  }

  /** Turns a spectrum into its signal. */
  public float[] toSignal(float[] packed) {
    plan.realInverse(packed, true);
    return packed;
  }

  /** Convolves a signal of the full size, circularly, with the filter that has a spectrum. */
  public void filter(float[] signal, float[] spectrum) {
    plan.realForward(signal);
    signal[0] *= spectrum[0];
    signal[1] *= spectrum[1];
    for (int i = 2; i < size; i += 2) {
      float re = signal[i] * spectrum[i] - signal[i + 1] * spectrum[i + 1];
      signal[i + 1] = signal[i] * spectrum[i + 1] + signal[i + 1] * spectrum[i];
      signal[i] = re;
    }
    plan.realInverse(signal, true);
  }

  /**
   * The part of a spectrum's signal in a band, without any delay. The gain is a function of the
   * frequency as a share of the sample rate.
   */
  public float[] shaped(float[] spectrum, DoubleUnaryOperator gain) {
    float[] packed = new float[size];
    for (int i = 2; i < size; i += 2) {
      float factor = (float) gain.applyAsDouble(i / (2.0 * size));
      packed[i] = factor * spectrum[i];
      packed[i + 1] = factor * spectrum[i + 1];
    }
    return toSignal(packed);
  }

  /** The gain of a Butterworth band-pass of some order between two edges. */
  public static double bandPass(double frequency, double low, double high, int order) {
    double off = (frequency * frequency - low * high) / (frequency * (high - low));
    double power = 1;
    for (int n = 0; n < order; n++) {
      power *= off * off;
    }
    return 1 / Math.sqrt(1 + power);
  }
}
