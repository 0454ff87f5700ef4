package org.echosphere.math;

import java.util.Arrays;

/**
 * Cuts a spectrum into equal parts, over which an array's pattern hardly changes.
 *
 * @param count how many there are
 * @param width the bins in each
 */
public record Subbands(int count, int width) {
  /** The middle bin of each. */
  public int[] middles() {
    int[] middles = new int[count];
    Arrays.setAll(middles, band -> band * width + width / 2);
    return middles;
  }

  /** For each subband, the channels' values at its middle. */
  public ComplexVector[] sample(ComplexVector[] spectra) {
    ComplexVector[] samples = ComplexVector.zeros(count, spectra.length);
    for (int band = 0; band < count; band++) {
      int bin = band * width + width / 2;
      for (int channel = 0; channel < spectra.length; channel++) {
        samples[band].re[channel] = spectra[channel].re[bin];
        samples[band].im[channel] = spectra[channel].im[bin];
      }
    }
    return samples;
  }

  /** For each subband, the inner product of two spectra over its bins. */
  public ComplexVector dots(ComplexVector a, ComplexVector b) {
    ComplexVector sums = new ComplexVector(count);
    for (int band = 0, bin = 0; band < count; band++) {
      double re = 0;
      double im = 0;
      for (int end = bin + width; bin < end; bin++) {
        re += a.re[bin] * b.re[bin] + a.im[bin] * b.im[bin];
        im += a.re[bin] * b.im[bin] - a.im[bin] * b.re[bin];
      }
      sums.re[band] = re;
      sums.im[band] = im;
    }
    return sums;
  }

  /** For each subband, each channel's sum over its bins. */
  public ComplexVector[] sums(ComplexVector[] spectra) {
    ComplexVector[] sums = ComplexVector.zeros(count, spectra.length);
    for (int channel = 0; channel < spectra.length; channel++) {
      ComplexVector spectrum = spectra[channel];
      for (int band = 0, bin = 0; band < count; band++) {
        double re = 0;
        double im = 0;
        for (int end = bin + width; bin < end; bin++) {
          re += spectrum.re[bin];
          im += spectrum.im[bin];
        }
        sums[band].re[channel] = re;
        sums[band].im[channel] = im;
      }
    }
    return sums;
  }

  /** For each subband, the inner product over the channels of two sets of samples. */
  public static ComplexVector overlap(ComplexVector[] a, ComplexVector[] b) {
    ComplexVector overlap = new ComplexVector(a.length);
    for (int band = 0; band < a.length; band++) {
      Loops.dot(a[band], b[band], overlap, band);
    }
    return overlap;
  }
}
