package org.echosphere.math;

import java.util.Arrays;
import java.util.List;

/**
 * Mixtures of the series Σ Pₙ(axis · u) rₙ, where each axis is an element's and each rₙ a spectrum.
 *
 * <p>The addition theorem moves the mixing onto the harmonics of u, where it is done once. A
 * mixture that follows the array's symmetry then lacks most orders, which are skipped.
 */
public final class MixedLegendreSeries {
  /**
   * A term is skipped if it has less than this share of the whole response's energy in every bin.
   */
  private static final double NEGLIGIBLE = 2e-7;

  private static final double PROBE = 1e-6;
  private final ComplexVector[] radial;

  /** By harmonic and mixture. */
  private final double[][] weights;

  /** By order, the least square of a weight that counts. */
  private final double[] least;

  /** The series for one spectrum of each order. */
  public MixedLegendreSeries(List<Direction> axes, RealMatrix mixing, ComplexVector[] radial) {
    this.radial = radial.clone();
    weights =
        RealMatrix.transposed(mixing.times(Harmonics.additionFactors(radial.length - 1, axes)));
    least = new double[radial.length];
    Arrays.fill(least, Double.MAX_VALUE);
    for (int bin = 0; bin < radial[0].size(); bin++) {
      double energy = 0;
      for (int n = 0; n < radial.length; n++) {
        energy += radial[n].power(bin) * axes.size() / (2 * n + 1);
      }
      for (int n = 0; n < radial.length && energy > 0; n++) {
        least[n] = Math.min(least[n], NEGLIGIBLE * energy / radial[n].power(bin));
      }
    }
  }

  /** By order and mixture. */
  private double[][] weights(double[] harmonics) {
    double[][] byOrder = new double[radial.length][weights[0].length];
    for (int n = 0; n < radial.length; n++) {
      Loops.addWeighted(byOrder[n], harmonics, weights, n * n, (n + 1) * (n + 1));
    }
    return byOrder;
  }

  /** Each mixture's spectrum for a direction. */
  public ComplexVector[] at(Direction direction) {
    double[][] byOrder = weights(Harmonics.at(radial.length - 1, direction));
    ComplexVector[] spectra = ComplexVector.zeros(byOrder[0].length, radial[0].size());
    double[] factors = new double[radial.length];
    ComplexVector[] terms = new ComplexVector[radial.length];
    for (int k = 0; k < spectra.length; k++) {
      int count = 0;
      for (int n = 0; n < radial.length; n++) {
        if (byOrder[n][k] * byOrder[n][k] > least[n]) {
          factors[count] = byOrder[n][k];
          terms[count++] = radial[n];
        }
      }
      Loops.addWeighted(spectra[k], factors, terms, count);
    }
    return spectra;
  }

  /**
   * The derivative per radian along each {@link Direction#tangent}, at some bins: all mixtures for
   * one bin after another.
   */
  public ComplexVector[] slopes(Direction direction, int[] bins) {
    double[] here = Harmonics.at(radial.length - 1, direction);
    int mixtures = weights[0].length;
    ComplexVector[] slopes = ComplexVector.zeros(2, bins.length * mixtures);
    ComplexVector sum = new ComplexVector(mixtures);
    double[] re = new double[radial.length];
    double[] im = new double[radial.length];
    for (int axis = 0; axis < 2; axis++) {
      double[] change =
          Harmonics.at(
              radial.length - 1,
              direction.vector().plus(direction.tangent(axis).times(PROBE)).direction());
      for (int k = 0; k < change.length; k++) {
        change[k] = (change[k] - here[k]) / PROBE;
      }
      double[][] byOrder = weights(change);
      for (int i = 0; i < bins.length; i++) {
        for (int n = 0; n < radial.length; n++) {
          re[n] = radial[n].re[bins[i]];
          im[n] = radial[n].im[bins[i]];
        }
        sum.clear();
        Loops.addWeighted(sum.re, re, byOrder, 0, radial.length);
        Loops.addWeighted(sum.im, im, byOrder, 0, radial.length);
        System.arraycopy(sum.re, 0, slopes[axis].re, i * mixtures, mixtures);
        System.arraycopy(sum.im, 0, slopes[axis].im, i * mixtures, mixtures);
      }
    }
    return slopes;
  }
}
