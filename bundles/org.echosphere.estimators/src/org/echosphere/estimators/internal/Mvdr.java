package org.echosphere.estimators.internal;

import java.util.Arrays;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.Parameter;
import org.echosphere.api.analysis.CrossSpectrum;
import org.echosphere.api.analysis.DirectionEstimator;
import org.echosphere.api.analysis.SpatialSpectrum;
import org.echosphere.math.Statistics;
import org.osgi.service.component.annotations.Component;

/** P(u) = 1 / (sᴴ(u) (S + δI)⁻¹ s(u)). */
@Component
public final class Mvdr implements DirectionEstimator {
  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "mvdr",
        "MVDR",
        "Peaks of the minimum-variance spectrum",
        "Capon 1969, High-resolution frequency-wavenumber spectrum analysis",
        Parameter.number(
                "loading", "dB", -100, 0, "Diagonal loading, relative to the largest eigenvalue")
            .orElse(-40));
  }

  @Override
  public Estimate estimate(CrossSpectrum crossSpectrum, int count, Arguments arguments) {
    double[] eigenvalues = crossSpectrum.eigenvalues();
    double loading = Statistics.powerRatio(arguments.number("loading"));
    // δ (S + δI)⁻¹ = I - Σ λ / (λ + δ) u uᴴ, which needs no vectors of the null space.
    double[] shares =
        Arrays.stream(eigenvalues)
            .map(value -> value / (value + loading * eigenvalues[0]))
            .toArray();
    return Estimate.peaksOf(
        SpatialSpectrum.of(
            crossSpectrum.project(crossSpectrum.eigenvectors(crossSpectrum.rank()), shares),
            share -> 1 / Math.max(1 - share, 1e-12)),
        count);
  }
}
