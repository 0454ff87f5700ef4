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
    for (int band = 0; band < count; band++) {
      Loops.dot(a, b, band * width, (band + 1) * width, sums, band);
    }
    return sums;
  }

  /** For each subband, the inner product of a spectrum with each channel's over its bins. */
  public ComplexVector[] dots(ComplexVector a, ComplexVector[] channels) {
    ComplexVector[] sums = ComplexVector.zeros(count, channels.length);
    for (int channel = 0; channel < channels.length; channel++) {
      for (int band = 0; band < count; band++) {
        Loops.dot(a, channels[channel], band * width, (band + 1) * width, sums[band], channel);
      }
    }
    return sums;
  }

  /** For each subband, the inner product over the channels of two sets of samples. */
  public static ComplexVector overlap(ComplexVector[] a, ComplexVector[] b) {
    ComplexVector overlap = new ComplexVector(a.length);
    for (int band = 0; band < a.length; band++) {
      Loops.dot(a[band], b[band], 0, a[band].size(), overlap, band);
    }
    return overlap;
  }
}
