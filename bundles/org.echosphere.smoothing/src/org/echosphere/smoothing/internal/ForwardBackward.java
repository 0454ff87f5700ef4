package org.echosphere.smoothing.internal;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.analysis.CrossSpectrum;
import org.echosphere.api.analysis.Manifold;
import org.echosphere.api.analysis.Smoothing;
import org.echosphere.api.engine.Keys;
import org.echosphere.math.Complex;
import org.echosphere.math.ComplexMatrix;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Direction;
import org.echosphere.math.SphereGrid;
import org.echosphere.math.Statistics;
import org.echosphere.math.Vector3;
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
   * On element signals this needs an exchange matrix J with J s* = s, up to a phase, for every
   * steering vector s. Only a centro-symmetric array has one.
   */
  @Override
  public CrossSpectrum reshape(CrossSpectrum crossSpectrum, Arguments arguments) {
    ComplexMatrix matrix = crossSpectrum.matrix();
    if (crossSpectrum.manifold().isHarmonic()) {
      return crossSpectrum.with(refine(matrix, arguments));
    }
    ComplexMatrix exchange = exchange(crossSpectrum.manifold());
    if (!isSymmetric(crossSpectrum.manifold(), exchange)) {
      throw Keys.SMOOTHING.fault(
          "forward-backward needs harmonics, or omnidirectional elements that are symmetric about"
              + " their centre.");
    }
    return crossSpectrum.with(
        matrix.plus(exchange.times(matrix.transpose()).times(exchange.adjoint())).times(0.5));
  }

  /** The matrix that swaps each element with the one opposite, across their common centre. */
  private static ComplexMatrix exchange(Manifold manifold) {
    List<Vector3> places = manifold.positions();
    Vector3 twice = Vector3.mean(places).times(2);
    int[] opposite = new int[places.size()];
    for (int i = 0; i < opposite.length; i++) {
      Stream<Vector3> sums = places.stream().map(places.get(i)::plus);
      opposite[i] =
          Statistics.argMax(sums.mapToDouble(sum -> -sum.minus(twice).length()).toArray());
    }
    return ComplexMatrix.of(
        manifold.size(),
        manifold.size(),
        (row, column) ->
            row < opposite.length && column == opposite[row] ? Complex.ONE : Complex.ZERO);
  }

  private static boolean isSymmetric(Manifold manifold, ComplexMatrix exchange) {
    for (Direction direction : SphereGrid.spiral(12)) {
      ComplexVector steering = manifold.steering(direction);
      ComplexMatrix conjugate =
          ComplexMatrix.of(steering.size(), 1, (row, column) -> steering.get(row).conjugate());
      double match = steering.dot(exchange.times(conjugate).column(0)).power();
      if (!(match >= (1 - SYMMETRIC) * Math.pow(steering.energy(), 2))) {
        return false;
      }
    }
    return true;
  }
}
