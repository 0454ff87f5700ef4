package org.echosphere.estimators.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.analysis.CrossSpectrum;
import org.echosphere.api.analysis.DirectionEstimator;
import org.echosphere.api.analysis.SpatialSpectrum;
import org.echosphere.math.Complex;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Direction;
import org.echosphere.math.Peaks;
import org.echosphere.math.SphericalPolynomial;
import org.osgi.service.component.annotations.Component;

/** P(u) = 1 / ‖Uₙᴴ s(u)‖² (paper, eq. 35), computed as 1 / (1 - ‖Uₛᴴ s(u)‖²). */
@Component
public final class Music implements DirectionEstimator {
  /**
   * A peak with less of its steering vector in the signal space is likely a side lobe. It stands in
   * for a reflection that has merged with a stronger one's peak.
   */
  private static final double DOUBTFUL = 0.5;

  /**
   * Keeps the share finite at the known directions, where nothing is left of the steering vector.
   */
  private static final double NEAR = 0.02;

  /** A direction with more than this in the known ones' span is likely their own error. */
  private static final double DISTINCT = 0.6;

  /** The share in the signal space that a direction needs to replace a doubtful peak. */
  private static final double CONVINCING = 0.6;

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "music",
        "MUSIC",
        "Peaks of the subspace spectrum, refined off the grid",
        "Schmidt 1986, Multiple emitter location and signal parameter estimation");
  }

  @Override
  public Estimate estimate(CrossSpectrum crossSpectrum, int count, Arguments arguments) {
    List<ComplexVector> signal = crossSpectrum.eigenvectors(count);
    SphericalPolynomial inSignalSpace = power(crossSpectrum, signal);
    SpatialSpectrum spectrum =
        SpatialSpectrum.of(inSignalSpace, share -> 1 / Math.max(1 - share, 1e-12));
    List<Direction> peaks = spectrum.peaks(count);
    List<Direction> found =
        new ArrayList<>(peaks.stream().filter(peak -> inSignalSpace.at(peak) >= DOUBTFUL).toList());
    for (Direction doubtful : peaks.subList(found.size(), peaks.size())) {
      found.add(found.isEmpty() ? doubtful : hidden(crossSpectrum, signal, found).orElse(doubtful));
    }
    return new Estimate(found.stream().distinct().toList(), spectrum);
  }

  /**
   * The best direction once the known ones are projected out (Mosher and Leahy 1999), if it is
   * convincing.
   */
  private static Optional<Direction> hidden(
      CrossSpectrum crossSpectrum, List<ComplexVector> signal, List<Direction> known) {
    List<ComplexVector> basis = new ArrayList<>();
    for (Direction direction : known) {
      ComplexVector own = outside(basis, crossSpectrum.manifold().steering(direction));
      basis.add(own.times(new Complex(1 / Math.sqrt(own.energy() + Double.MIN_NORMAL), 0)));
    }
    SphericalPolynomial inRest =
        power(crossSpectrum, signal.stream().map(vector -> outside(basis, vector)).toList());
    SphericalPolynomial inKnown = power(crossSpectrum, basis);
    ToDoubleFunction<Direction> share = u -> inRest.at(u) / (1 + NEAR - inKnown.at(u));
    return inRest.maxima(1).stream()
        .map(start -> Peaks.refine(share, start))
        .filter(
            direction ->
                share.applyAsDouble(direction) > CONVINCING && inKnown.at(direction) < DISTINCT)
        .findFirst();
  }

  private static ComplexVector outside(List<ComplexVector> basis, ComplexVector vector) {
    ComplexVector rest = vector.copy();
    basis.forEach(unit -> rest.add(unit.dot(rest).times(-1), unit));
    return rest;
  }

  private static SphericalPolynomial power(
      CrossSpectrum crossSpectrum, List<ComplexVector> vectors) {
    return crossSpectrum.project(vectors, vectors.stream().mapToDouble(vector -> 1).toArray());
  }
}
