package org.echosphere.smoothing.internal;

import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.analysis.CrossSpectrum;
import org.echosphere.api.analysis.Smoothing;
import org.echosphere.api.engine.Keys;
import org.echosphere.math.Complex;
import org.echosphere.math.ComplexMatrix;
import org.echosphere.math.internal.Statistics;
import org.osgi.service.component.annotations.Component;

/**
 * S = (S + S*) / 2. Real harmonics give real steering vectors, so the backward matrix is the
 * conjugate.
 */
@Component
public final class ForwardBackward implements Smoothing {
  /** The share of the steering vectors' energy by which an array may miss its mirror image. */
  private static final double SYMMETRIC = 1e-3;

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "forward-backward",
        "Forward-backward",
        "Averages the matrix with its conjugate; up to doubles its rank",
        "Pillai and Kwon 1989, Forward/backward spatial smoothing techniques for coherent signal"
            + " identification");
  }

  @Override
  public Optional<Set<Smoothing.Axis>> averages(Arguments arguments) {
    return Optional.of(Set.of());
  }

  @Override
  public ComplexMatrix refine(ComplexMatrix crossSpectrum, Arguments arguments) {
    return crossSpectrum.realPart();
  }

  /**
   * On elements it takes a matrix J with J s* = s for every steering vector, which only a symmetric
   * array has.
   */
  @Override
  public CrossSpectrum reshape(CrossSpectrum crossSpectrum, Arguments arguments) {
    ComplexMatrix matrix = crossSpectrum.matrix();
    if (crossSpectrum.manifold().isHarmonic()) {
      return crossSpectrum.with(refine(matrix, arguments));
    }
    ComplexMatrix modal = crossSpectrum.manifold().modal();
    ComplexMatrix conjugate = modal.adjoint().transpose();
    ComplexMatrix exchange = exchange(modal, conjugate);
    if (exchange.times(conjugate).plus(modal.times(-1)).energy() > SYMMETRIC * modal.energy()) {
      throw Keys.SMOOTHING.fault(
          "forward-backward needs harmonics, or omnidirectional elements that are symmetric about"
              + " their centre.");
    }
    return crossSpectrum.with(
        matrix.plus(exchange.times(matrix.transpose()).times(exchange.adjoint())).times(0.5));
  }

  /** For each row, the one that is most like its conjugate. */
  private static ComplexMatrix exchange(ComplexMatrix modal, ComplexMatrix conjugate) {
    ComplexMatrix likeness = modal.times(conjugate.adjoint());
    int[] opposite =
        IntStream.range(0, modal.rows())
            .map(
                row ->
                    Statistics.argMax(
                        IntStream.range(0, modal.rows())
                            .mapToDouble(other -> likeness.get(row, other).re())
                            .toArray()))
            .toArray();
    return ComplexMatrix.of(
        modal.rows(),
        modal.rows(),
        (row, column) -> column == opposite[row] ? Complex.ONE : Complex.ZERO);
  }
}
