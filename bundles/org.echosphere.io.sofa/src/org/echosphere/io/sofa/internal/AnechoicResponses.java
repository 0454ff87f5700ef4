package org.echosphere.io.sofa.internal;

import java.util.Arrays;
import java.util.List;
import org.echosphere.api.Limits;
import org.echosphere.api.hardware.Element;
import org.echosphere.api.hardware.SphericalArray;
import org.echosphere.api.hardware.Wave;
import org.echosphere.math.Complex;
import org.echosphere.math.ComplexMatrix;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Direction;
import org.echosphere.math.Fourier;
import org.echosphere.math.Harmonics;
import org.echosphere.math.Statistics;
import org.echosphere.math.Vector3;

/** Anechoic responses, by direction, receiver and tap, with each one's delay in samples. */
record AnechoicResponses(
    double[] samples, double[][] delays, int receivers, int taps, double sampleRateHz) {
  /** Bins per tap, enough that interpolating between them errs by under 1%. */
  private static final int OVERSAMPLING = 4;

  /**
   * The median, over directions, of the facing receiver's peak plus the travel on to the centre.
   */
  double centreSample(List<Direction> directions, List<Element> elements) {
    double[] centres = new double[directions.size()];
    for (int m = 0; m < centres.length; m++) {
      Vector3 toSource = directions.get(m).vector();
      double[] ahead =
          elements.stream().mapToDouble(element -> element.position().dot(toSource)).toArray();
      int facing = Statistics.argMax(ahead);
      int peak =
          Statistics.argMax(Arrays.stream(response(m, facing, taps)).map(Math::abs).toArray());
      centres[m] = peak + delays[m][facing] + ahead[facing] / Wave.DEFAULT_SPEED * sampleRateHz;
    }
    return Statistics.median(centres);
  }

  /** The fitted array. The analysis matrix maps the directions to harmonic coefficients. */
  SphericalArray expand(ComplexMatrix analysis, List<Element> elements, double centreSample) {
    int size = Fourier.sizeFor(Math.max(taps, Math.min(OVERSAMPLING * taps, 2048)));
    int bins = size / 2 + 1;
    Limits.checkMemory(
        "The measured array",
        16.0 * bins * receivers * analysis.rows(),
        "Shorten its responses or lower its order");
    ComplexVector[][] modal = new ComplexVector[receivers][];
    Arrays.parallelSetAll(modal, r -> coefficients(analysis, r, size, centreSample));
    return new Fitted(modal, elements, sampleRateHz / size);
  }

  private ComplexVector[] coefficients(ComplexMatrix analysis, int r, int size, double centre) {
    int bins = size / 2 + 1;
    ComplexVector[] coefficients = ComplexVector.zeros(analysis.rows(), bins);
    for (int m = 0; m < delays.length; m++) {
      ComplexVector advance =
          ComplexVector.phaseRamp(bins, 0, 2 * Math.PI * (centre - delays[m][r]) / size);
      ComplexVector spectrum = Fourier.bins(response(m, r, size), 0, bins).times(advance);
      for (int k = 0; k < coefficients.length; k++) {
        coefficients[k].add(analysis.get(k, m).re(), spectrum);
      }
    }
    return coefficients;
  }

  private double[] response(int direction, int receiver, int length) {
    double[] response = new double[length];
    System.arraycopy(samples, (direction * receivers + receiver) * taps, response, 0, taps);
    return response;
  }

  private record Fitted(ComplexVector[][] modal, List<Element> elements, double stepHz)
      implements SphericalArray {
    @Override
    public int channels() {
      return modal.length;
    }

    @Override
    public int seriesOrder(Wave wave) {
      int fitted = Harmonics.orderFor(modal[0].length);
      return radiusMetres() > 0 ? Math.min(fitted, SphericalArray.super.seriesOrder(wave)) : fitted;
    }

    @Override
    public ComplexMatrix modalResponse(Wave wave, int order) {
      double position = wave.frequencyHz() / stepHz;
      int below = (int) position;
      return ComplexMatrix.of(
          channels(),
          Harmonics.count(order),
          (r, k) ->
              k >= modal[r].length || below + 1 >= modal[r][k].size()
                  ? Complex.ZERO
                  : modal[r][k]
                      .get(below)
                      .times(below + 1 - position)
                      .plus(modal[r][k].get(below + 1).times(position - below)));
    }
  }
}
