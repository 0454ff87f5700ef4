package org.echosphere.mapping.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.echosphere.api.hardware.Steering;
import org.echosphere.math.Complex;
import org.echosphere.math.ComplexMatrix;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Direction;
import org.echosphere.math.Harmonics;
import org.echosphere.math.Peaks;
import org.echosphere.math.SphericalPolynomial;

/**
 * Looks for new rays in a frame's residual. The filter matched to every pair of directions is one
 * matrix between the two arrays' harmonics, whose size over time shows where to look.
 */
final class Search {
  /**
   * The search needs only to land near a peak, so its series are cut at about this many terms in
   * all.
   */
  private static final int MOST_TERMS = 900;

  private static final int PEAKS_PER_INSTANT = 6;

  private final PathModel model;
  private final UnaryOperator<ComplexVector[]> microphone;
  private final UnaryOperator<ComplexVector[]> loudspeaker;
  private final double unit;
  private final double directivity;

  /** A search up to the orders that matter in the band. */
  Search(PathModel model) {
    this.model = model;
    int arriving = Math.min(10, usefulOrder(model.microphone()));
    int leaving = Math.min(10, usefulOrder(model.loudspeaker()));
    while (Harmonics.count(arriving) * Harmonics.count(leaving) > MOST_TERMS) {
      if (arriving > leaving) {
        arriving--;
      } else {
        leaving--;
      }
    }
    microphone = model.microphone().matchedFilter(arriving);
    loudspeaker = model.loudspeaker().matchedFilter(leaving);
    Atom probe =
        model.atom(new Ray(0, Complex.ONE, 0, new Direction(3, 2, 1), new Direction(1, 2, 3)), 0);
    unit = 1 / (16 * Math.PI * Math.PI * (probe.energy() + Double.MIN_NORMAL));
    ComplexVector[][] pairs = new ComplexVector[probe.leaving().length][];
    Arrays.setAll(pairs, d -> ComplexVector.zeros(probe.arriving().length, model.bins()));
    probe.addTo(new Signals(pairs), 1);
    directivity = probe.energy() / (scan(new Signals(pairs), 0).level(0) + Double.MIN_NORMAL);
  }

  /** The order that holds 95% of the array's response in the band. */
  private int usefulOrder(Steering steering) {
    double[] energy =
        Arrays.stream(steering.responseByOrder(new Direction(3, 2, 1)))
            .mapToDouble(
                part ->
                    model
                        .spectrum()
                        .dot(
                            ComplexVector.sumOfConjugateProducts(part, part)
                                .times(model.spectrum()))
                        .re())
            .toArray();
    int order = energy.length - 1;
    for (double left = 0.05 * Arrays.stream(energy).sum();
        order > 1 && energy[order] < left;
        order--) {
      left -= energy[order];
    }
    return order;
  }

  /** How many times a lone ray's energy exceeds the {@link Scan#level} that it causes. */
  double directivity() {
    return directivity;
  }

  Scan scan(Signals residual, int start) {
    ComplexVector[][] byDriver =
        Arrays.stream(residual.pairs()).map(microphone).toArray(ComplexVector[][]::new);
    ComplexVector[][] matched = new ComplexVector[byDriver[0].length][];
    Arrays.setAll(
        matched,
        k ->
            loudspeaker.apply(
                Arrays.stream(byDriver).map(row -> row[k]).toArray(ComplexVector[]::new)));
    return new Scan(matched, start);
  }

  /**
   * The matched filter's output for one residual, by microphone harmonic and loudspeaker harmonic.
   */
  final class Scan {
    private final ComplexVector[][] matched;
    private final int start;

    private Scan(ComplexVector[][] matched, int start) {
      this.matched = matched;
      this.start = start;
    }

    /** The energy that a ray at this time would capture, on average over its directions. */
    double level(double time) {
      ComplexVector pulse = model.pulse(time, 0, start);
      double sum = 0;
      for (ComplexVector[] row : matched) {
        for (ComplexVector spectrum : row) {
          sum += pulse.dot(spectrum).power();
        }
      }
      return sum * unit;
    }

    /** The most promising rays at a time, with no gain yet. */
    List<Ray> candidates(double time) {
      ComplexVector pulse = model.pulse(time, 0, start);
      ComplexMatrix instant =
          ComplexMatrix.of(matched.length, matched[0].length, (k, l) -> pulse.dot(matched[k][l]));
      int arriving = Harmonics.orderFor(instant.rows());
      int leaving = Harmonics.orderFor(instant.columns());
      List<ComplexVector> columns =
          IntStream.range(0, instant.columns()).mapToObj(instant::column).toList();
      SphericalPolynomial power =
          SphericalPolynomial.sumOfSquares(
              arriving, columns, columns.stream().mapToDouble(column -> 1).toArray());
      List<Direction> doas = power.maxima(PEAKS_PER_INSTANT);
      return doas.stream()
          .filter(doa -> power.at(doa) > 0.4 * power.at(doas.getFirst()))
          .map(
              doa -> {
                ComplexVector row =
                    ComplexMatrix.ofReal(new double[][] {Harmonics.at(arriving, doa)})
                        .times(instant)
                        .row(0);
                List<Direction> dors =
                    leaving == 0
                        ? List.of()
                        : SphericalPolynomial.sumOfSquares(leaving, List.of(row), new double[] {1})
                            .maxima(1);
                return new Ray(
                    time, Complex.ONE, 0, doa, dors.isEmpty() ? Direction.FRONT : dors.getFirst());
              })
          .toList();
    }
  }

  /** A candidate with the time and gain that explain most of the residual. */
  Atom fitted(Ray candidate, Signals residual, int start) {
    Atom atom = model.atom(candidate, start);
    ComplexVector beam = atom.beam(residual);
    double time =
        Math.clamp(
            Peaks.refine(t -> model.pulse(t, 0, start).dot(beam).power(), candidate.time(), 0.3),
            candidate.time() - 1,
            candidate.time() + 1);
    ComplexVector pulse = model.pulse(time, 0, start);
    return new Atom(
        candidate.with(time, pulse.dot(beam).times(1 / (atom.energy() + Double.MIN_NORMAL))),
        pulse,
        atom.arriving(),
        atom.leaving());
  }
}
