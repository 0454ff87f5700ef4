package org.echosphere.mapping.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.echosphere.api.hardware.Steering;
import org.echosphere.math.ComplexMatrix;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Direction;
import org.echosphere.math.Fourier;
import org.echosphere.math.Harmonics;
import org.echosphere.math.SphericalPolynomial;

/**
 * Looks for new rays in a frame's residual. The filter matched to every pair of directions is one
 * matrix between the two arrays' harmonics, whose size over time shows where to look.
 */
final class MatchedFilterSearch {
  /**
   * The search needs only to land near a peak, so its series are cut at about this many terms in
   * all.
   */
  private static final int MOST_TERMS = 900;

  /** The series keep all but this share of an array's response. */
  private static final double CUT_OFF = 0.05;

  private static final int PEAKS_PER_INSTANT = 6;

  private final UnaryOperator<ComplexVector[]> microphone;
  private final UnaryOperator<ComplexVector[]> loudspeaker;

  /** A search in both arrays' modes, up to the orders that matter in the band. */
  MatchedFilterSearch(PathModel model, DiffuseFieldModes arrivals, DiffuseFieldModes departures) {
    int arriving = usefulOrder(model.microphone(), model.spectrum());
    int leaving = usefulOrder(model.loudspeaker(), model.spectrum());
    while (Harmonics.count(arriving) * Harmonics.count(leaving) > MOST_TERMS) {
      if (arriving > leaving) {
        arriving--;
      } else {
        leaving--;
      }
    }
    microphone = model.microphone().matchedFilter(arriving, arrivals.mixing());
    loudspeaker = model.loudspeaker().matchedFilter(leaving, departures.mixing());
  }

  private static int usefulOrder(Steering steering, ComplexVector spectrum) {
    double[] energy =
        Arrays.stream(steering.responseByOrder(new Direction(3, 2, 1)))
            .map(part -> ComplexVector.sumOfConjugateProducts(part, part))
            .mapToDouble(power -> spectrum.dot(power.times(spectrum)).re())
            .toArray();
    int order = energy.length - 1;
    for (double left = CUT_OFF * Arrays.stream(energy).sum();
        order > 1 && energy[order] < left;
        order--) {
      left -= energy[order];
    }
    return order;
  }

  Scan scan(FrameFit fit) {
    FrameModel model = fit.model();
    ChannelSignals byDriver =
        model.field().whiten(fit.residual().signals()).alongMicrophones(microphone);
    return new Scan(model, byDriver.swapped().alongMicrophones(loudspeaker).pairs());
  }

  /**
   * The matched filter's output for one residual.
   *
   * @param matched by microphone harmonic and loudspeaker harmonic
   */
  record Scan(FrameModel model, ComplexVector[][] matched) {
    /** The times from one sample to before another at which the output peaks, highest first. */
    List<Double> peaks(int from, int to) {
      double[] levels = levels(from - 1, to);
      return IntStream.range(1, levels.length - 1)
          .filter(t -> levels[t] >= levels[t - 1] && levels[t] > levels[t + 1])
          .boxed()
          .sorted(Comparator.comparingDouble(t -> -levels[t]))
          .map(t -> from - 1 + t + vertex(levels[t - 1], levels[t], levels[t + 1]))
          .toList();
    }

    /** Where the parabola through three samples peaks, relative to the middle one. */
    private static double vertex(double before, double middle, double after) {
      return (after - before) / (4 * middle - 2 * before - 2 * after);
    }

    /** The output's power at the samples from one to another, but for a constant factor. */
    private double[] levels(int first, int last) {
      double[] levels = new double[last - first + 1];
      ComplexVector pulse = pulse(first);
      for (ComplexVector[] row : matched) {
        for (ComplexVector spectrum : row) {
          ComplexVector output = Fourier.inverse(pulse.conjugateTimes(spectrum));
          for (int t = 0; t < levels.length; t++) {
            levels[t] += output.power(t);
          }
        }
      }
      return levels;
    }

    private ComplexVector pulse(double time) {
      return model.paths().spectrum().times(model.paths().delay(time, model.start()));
    }

    /** Offers the most promising rays at a time, with no gain yet, until one is turned down. */
    void offer(double time, Predicate<Ray> taken) {
      ComplexVector pulse = pulse(time);
      ComplexMatrix instant =
          ComplexMatrix.of(matched.length, matched[0].length, (k, l) -> pulse.dot(matched[k][l]));
      int arriving = Harmonics.orderFor(instant.rows());
      List<ComplexVector> columns =
          IntStream.range(0, instant.columns()).mapToObj(instant::column).toList();
      SphericalPolynomial power =
          SphericalPolynomial.sumOfSquares(
              arriving, columns, columns.stream().mapToDouble(column -> 1).toArray());
      // A peak below half of the highest may be its side lobe. The next scan will tell.
      for (Direction doa : power.broadMaxima(PEAKS_PER_INSTANT, 0.5)) {
        ComplexMatrix beam = ComplexMatrix.ofReal(new double[][] {Harmonics.at(arriving, doa)});
        if (!taken.test(Ray.plain(time, doa, dor(beam.times(instant).row(0)), 0))) {
          return;
        }
      }
    }

    private static Direction dor(ComplexVector harmonics) {
      int order = Harmonics.orderFor(harmonics.size());
      List<Direction> peaks =
          order == 0
              ? List.of()
              : SphericalPolynomial.sumOfSquares(order, List.of(harmonics), new double[] {1})
                  .broadMaxima(1, 1);
      return peaks.isEmpty() ? Direction.FRONT : peaks.getFirst();
    }
  }
}
