package org.echosphere.simulator.internal;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.echosphere.api.Octaves;
import org.echosphere.math.Complex;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Fourier;
import org.echosphere.math.Statistics;

/**
 * A smooth spectrum, given by its level in each of {@link Octaves#CENTRES_HZ}. Between them the
 * level is linear in pitch, and beyond them it is constant.
 */
final class OctaveSpectrum {
  static final int BANDS = Octaves.CENTRES_HZ.size();
  static final OctaveSpectrum FLAT = of(band -> 0);

  private final double[] levelsDb = new double[BANDS];

  private OctaveSpectrum(IntToDoubleFunction levelDb) {
    Arrays.setAll(levelsDb, levelDb);
  }

  static OctaveSpectrum of(IntToDoubleFunction levelDb) {
    return new OctaveSpectrum(levelDb);
  }

  /** The spectrum with this share of the energy in each band, but no less than -60 dB. */
  static OctaveSpectrum ofEnergy(IntToDoubleFunction share) {
    return of(band -> Statistics.decibels(Math.max(1e-6, share.applyAsDouble(band))));
  }

  double energy(int band) {
    return Statistics.powerRatio(levelsDb[band]);
  }

  OctaveSpectrum times(OctaveSpectrum other) {
    return of(band -> levelsDb[band] + other.levelsDb[band]);
  }

  double levelDb(double frequencyHz) {
    double place =
        Math.clamp(
            Math.log(Math.max(1, frequencyHz) / Octaves.CENTRES_HZ.getFirst()) / Math.log(2),
            0,
            BANDS - 1);
    int below = Math.min((int) place, BANDS - 2);
    return levelsDb[below] + (place - below) * (levelsDb[below + 1] - levelsDb[below]);
  }

  /**
   * The minimum-phase filter with this magnitude, at evenly spaced frequencies from 0 Hz, by the
   * folded cepstrum.
   */
  ComplexVector filter(double[] frequenciesHz) {
    int bins = frequenciesHz.length;
    if (Arrays.equals(levelsDb, FLAT.levelsDb)) {
      return ComplexVector.of(bins, f -> Complex.ONE);
    }
    // Relative to the top, because the transform holds nothing at the Nyquist frequency.
    double top = levelDb(frequenciesHz[bins - 1]);
    double nepers = Math.log(10) / 20;
    double[] cepstrum =
        Fourier.signal(
            ComplexVector.of(
                bins, f -> new Complex(nepers * (levelDb(frequenciesHz[f]) - top), 0)));
    Arrays.setAll(cepstrum, n -> cepstrum[n] * (n == 0 || n == bins ? 1 : n < bins ? 2 : 0));
    ComplexVector logarithm = Fourier.bins(cepstrum, 0, bins);
    return ComplexVector.of(
        bins, f -> Complex.polar(Math.exp(logarithm.re(f) + nepers * top), logarithm.im(f)));
  }
}
