package org.echosphere.estimators.internal;

import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.analysis.CrossSpectrum;
import org.echosphere.api.analysis.DirectionEstimator;
import org.echosphere.api.analysis.SpatialSpectrum;
import org.osgi.service.component.annotations.Component;

/** P(u) = sᴴ(u) S s(u). */
@Component
public final class Beamformer implements DirectionEstimator {
  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "beamformer",
        "Plane-wave beamformer",
        "Peaks of the steered power; robust, but blurs near reflections",
        "Rafaely 2004, Plane-wave decomposition of the sound field on a sphere by spherical"
            + " convolution");
  }

  @Override
  public Estimate estimate(CrossSpectrum crossSpectrum, int count, Arguments arguments) {
    double[] eigenvalues = crossSpectrum.eigenvalues();
    return Estimate.peaksOf(
        SpatialSpectrum.of(
            crossSpectrum.project(crossSpectrum.eigenvectors(crossSpectrum.rank()), eigenvalues),
            power -> power),
        count);
  }
}
