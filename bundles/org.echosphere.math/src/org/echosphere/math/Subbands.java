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

  /** The channels' values at the middle of each subband, one subband after another. */
  public ComplexVector sample(ComplexVector[] spectra) {
    ComplexVector samples = new ComplexVector(count * spectra.length);
    for (int channel = 0; channel < spectra.length; channel++) {
      double[] re = spectra[channel].re;
      double[] im = spectra[channel].im;
      for (int bin = width / 2, at = channel; bin < re.length; bin += width, at += spectra.length) {
        samples.re[at] = re[bin];
        samples.im[at] = im[bin];
      }
    }
    return samples;
  }

  /** One subband's part of some samples. */
  public ComplexVector part(ComplexVector samples, int band) {
    int channels = samples.size() / count;
    return samples.slice(band * channels, channels);
  }

  /** For each subband, the inner product of two spectra, or of two sets of samples. */
  public ComplexVector dots(ComplexVector a, ComplexVector b) {
    ComplexVector sums = new ComplexVector(count);
    Loops.dots(a, b, a.size() / count, sums, 0, 1);
    return sums;
  }

  /**
   * The inner products of a spectrum with each channel's over each subband, laid out as samples.
   */
  public ComplexVector dots(ComplexVector a, ComplexVector[] channels) {
    ComplexVector sums = new ComplexVector(count * channels.length);
    for (int channel = 0; channel < channels.length; channel++) {
      Loops.dots(a, channels[channel], width, sums, channel, channels.length);
    }
    return sums;
  }
}
