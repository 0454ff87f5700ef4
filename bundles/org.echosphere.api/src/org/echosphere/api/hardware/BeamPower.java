package org.echosphere.api.hardware;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Direction;
import org.echosphere.math.Harmonics;

/** The power of a beam over directions, in a form that is quick to ask again and again. */
final class BeamPower {
  private BeamPower() {}

  /**
   * For a direction, the power of the matched signals' inner product with a probe, over the
   * response's energy with some weights.
   */
  static ToDoubleFunction<Direction> of(
      Steering steering, ComplexVector[] signals, ComplexVector probe, ComplexVector weights) {
    ComplexVector[] radial = steering.sharedTerms().orElse(null);
    if (radial == null) {
      return direction -> {
        ComplexVector[] response = steering.response(direction);
        return probe.dot(ComplexVector.sumOfConjugateProducts(response, signals)).power()
            / weights.dot(ComplexVector.sumOfConjugateProducts(response, response)).re();
      };
    }
    // The sums over frequency do not depend on the direction.
    ComplexVector[] probes = Arrays.stream(radial).map(probe::times).toArray(ComplexVector[]::new);
    ComplexVector[] heard =
        Arrays.stream(probes)
            .map(one -> ComplexVector.of(signals.length, channel -> one.dot(signals[channel])))
            .toArray(ComplexVector[]::new);
    double[][] gram =
        Arrays.stream(radial)
            .map(weights::times)
            .map(one -> Arrays.stream(radial).mapToDouble(other -> one.dot(other).re()).toArray())
            .toArray(double[][]::new);
    double[] series = energySeries(gram);
    List<Direction> axes = steering.axes();
    int order = steering.order();
    return direction -> {
      double re = 0;
      double im = 0;
      double[] energies = new double[signals.length];
      double[] cosines = new double[signals.length];
      Arrays.setAll(cosines, channel -> axes.get(channel).dot(direction));
      double[][] p = Harmonics.legendre(2 * order, cosines);
      for (int n = 0; n <= order; n++) {
        for (int channel = 0; channel < cosines.length; channel++) {
          re += p[n][channel] * heard[n].re(channel);
          im += p[n][channel] * heard[n].im(channel);
        }
      }
      for (int n = 0; n < p.length; n++) {
        for (int channel = 0; channel < cosines.length; channel++) {
          energies[channel] += series[n] * p[n][channel];
        }
      }
      return (re * re + im * im) / Arrays.stream(energies).sum();
    };
  }

  /** The Legendre series of Σ gram[n][k] Pₙ Pₖ, by Adams's formula for the products. */
  private static double[] energySeries(double[][] gram) {
    double[] a = new double[2 * gram.length];
    a[0] = 1;
    for (int r = 1; r < a.length; r++) {
      a[r] = a[r - 1] * (2 * r - 1) / r;
    }
    double[] series = new double[2 * gram.length - 1];
    for (int n = 0; n < gram.length; n++) {
      for (int k = 0; k < gram.length; k++) {
        for (int r = 0; r <= Math.min(n, k); r++) {
          series[n + k - 2 * r] +=
              gram[n][k]
                  * a[n - r]
                  * a[r]
                  * a[k - r]
                  / a[n + k - r]
                  * (2 * (n + k - 2 * r) + 1)
                  / (2 * (n + k - r) + 1);
        }
      }
    }
    return series;
  }
}
