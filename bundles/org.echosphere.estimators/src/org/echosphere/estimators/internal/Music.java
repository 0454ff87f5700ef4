package org.echosphere.estimators.internal;

import java.util.Arrays;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.analysis.CrossSpectrum;
import org.echosphere.api.analysis.DirectionEstimator;
import org.echosphere.api.analysis.SpatialSpectrum;
import org.echosphere.math.SphericalPolynomial;
import org.osgi.service.component.annotations.Component;

/** P(u) = 1 / ‖Uₙᴴ s(u)‖² (paper, eq. sim3), computed as 1 / (1 - ‖Uₛᴴ s(u)‖²). */
@Component
public final class Music implements DirectionEstimator {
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
    double[] ones = new double[count];
    Arrays.fill(ones, 1);
    SphericalPolynomial inSignalSpace =
        crossSpectrum.project(crossSpectrum.eigenvectors(count), ones);
    return Estimate.peaksOf(
        SpatialSpectrum.of(inSignalSpace, share -> 1 / Math.max(1 - share, 1e-12)), count);
  }
}
