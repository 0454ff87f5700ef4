package example.plugin;

import java.util.ArrayList;
import java.util.List;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.analysis.CrossSpectrum;
import org.echosphere.api.analysis.DirectionEstimator;
import org.echosphere.api.analysis.SpatialSpectrum;
import org.echosphere.math.Complex;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Harmonics;
import org.osgi.service.component.annotations.Component;

/**
 * P(u) = 1 / |dᴴ s(u)|², where d is the shortest vector of the noise subspace whose first entry is
 * 1. On a sphere one such null is a whole curve, so the nulls of several entries are added.
 */
@Component
public class MinimumNorm implements DirectionEstimator {
  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "min-norm",
        "Minimum norm",
        "Common nulls of the shortest noise-subspace vectors",
        "Kumaresan and Tufts 1983, Estimating the angles of arrival of multiple plane waves");
  }

  @Override
  public Estimate estimate(CrossSpectrum crossSpectrum, int count, Arguments arguments) {
    List<ComplexVector> signal = crossSpectrum.eigenvectors(count);
    List<ComplexVector> nulls = new ArrayList<>();
    double[] weights = new double[Harmonics.count(1)];
    for (int entry = 0; entry < weights.length; entry++) {
      ComplexVector projection = new ComplexVector(crossSpectrum.size());
      projection.set(entry, Complex.ONE);
      for (ComplexVector vector : signal) {
        projection.add(vector.get(entry).conjugate().times(-1), vector);
      }
      nulls.add(projection);
      // Negative, since the spectrum must rise with the polynomial.
      weights[entry] = -1 / Math.max(projection.power(entry), 1e-12);
    }
    return Estimate.peaksOf(
        SpatialSpectrum.of(
            crossSpectrum.project(nulls, weights), value -> 1 / Math.max(-value, 1e-12)),
        count);
  }
}
