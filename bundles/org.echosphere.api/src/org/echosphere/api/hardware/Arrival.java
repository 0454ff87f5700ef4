package org.echosphere.api.hardware;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Direction;
import org.echosphere.math.Fourier;
import org.echosphere.math.Harmonics;
import org.echosphere.math.Peaks;
import org.echosphere.math.SphericalPolynomial;
import org.echosphere.math.Statistics;
import org.jspecify.annotations.Nullable;

/**
 * The one plane wave that best explains an array's signals.
 *
 * @param delay in periods of the frequency step: times 1/step, it is seconds
 * @param gain the wave's amplitude, averaged over the frequencies with their weights
 * @param spectrum its amplitude at each frequency, with the delay still in it
 */
public record Arrival(Direction direction, double delay, double gain, ComplexVector spectrum) {
  /**
   * The order up to which a coarse search is worth its cost: a little past what the channels
   * resolve.
   */
  public static int searchOrder(Steering steering) {
    return Math.min(8, Harmonics.orderOf(steering.channels()) + 3);
  }

  /**
   * The strongest arrival.
   *
   * @param signals for each channel, a spectrum at the steering's evenly spaced frequencies
   * @param weights how much each frequency counts
   * @param latest the longest delay to consider, from 0 to 1
   * @param toward if not null, the delay is that of the strongest sound near this direction
   */
  public static Arrival strongest(
      Steering steering,
      ComplexVector[] signals,
      ComplexVector weights,
      double latest,
      @Nullable Direction toward) {
    List<ComplexVector> matched =
        Arrays.stream(steering.matchedFilter(searchOrder(steering)).apply(signals))
            .map(weights::times)
            .toList();
    int order = Harmonics.orderFor(matched.size());
    int bins = weights.size();
    List<ComplexVector> listened =
        matched.subList(
            0, Math.min(matched.size(), Harmonics.count(Harmonics.orderOf(signals.length))));
    if (toward != null) {
      ComplexVector beam = new ComplexVector(bins);
      double[] y = Harmonics.at(order, toward);
      for (int k = 0; k < y.length; k++) {
        beam.add(y[k], matched.get(k));
      }
      listened = List.of(beam);
    }
    double rough = envelopePeak(listened, latest);
    ComplexVector ramp = delayed(bins, rough);
    Direction direction = Direction.FRONT;
    if (order > 0) {
      ComplexVector field = ComplexVector.of(matched.size(), k -> ramp.dot(matched.get(k)));
      List<Direction> peak =
          SphericalPolynomial.sumOfSquares(order, List.of(field), new double[] {1})
              .broadMaxima(1, 1);
      ToDoubleFunction<Direction> power =
          BeamPower.of(steering, signals, weights.times(ramp), weights);
      direction = Peaks.refine(power, peak.isEmpty() ? direction : peak.getFirst());
    }
    ComplexVector[] response = steering.response(direction);
    ComplexVector beam = ComplexVector.sumOfConjugateProducts(response, signals);
    ComplexVector norm = ComplexVector.sumOfConjugateProducts(response, response);
    ComplexVector weighted = weights.times(beam);
    double delay =
        Math.clamp(
            Peaks.refine(t -> delayed(bins, t).dot(weighted).power(), rough, 0.2 / bins),
            0,
            latest);
    return new Arrival(
        direction,
        delay,
        delayed(bins, delay).dot(weighted).abs() / (weights.dot(norm).re() + Double.MIN_NORMAL),
        ComplexVector.of(bins, f -> beam.get(f).times(1 / (norm.re(f) + Double.MIN_NORMAL))));
  }

  private static ComplexVector delayed(int bins, double delay) {
    return ComplexVector.phaseRamp(bins, 0, -2 * Math.PI * delay);
  }

  private static double envelopePeak(List<ComplexVector> spectra, double latest) {
    int size = Fourier.sizeFor(3.0 * spectra.getFirst().size());
    double[] envelope = new double[Math.min(size, (int) (latest * size) + 1)];
    for (ComplexVector spectrum : spectra) {
      ComplexVector signal = Fourier.inverse(spectrum.slice(0, size));
      for (int t = 0; t < envelope.length; t++) {
        envelope[t] += signal.power(t);
      }
    }
    return (double) Statistics.argMax(envelope) / size;
  }
}
