package org.echosphere.estimators.internal;

import java.util.Arrays;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.analysis.CrossSpectrum;
import org.echosphere.api.analysis.SourceCounter;
import org.echosphere.api.engine.Keys;
import org.echosphere.math.Statistics;
import org.osgi.service.component.annotations.Component;

/**
 * Chooses the count that leaves the most nearly equal noise eigenvalues, for the fewest parameters.
 */
@Component
public final class MinimumDescriptionLength implements SourceCounter {
  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "mdl",
        "Minimum description length",
        "The information criterion; it assumes white noise, so use " + Keys.WHITEN,
        "Wax and Kailath 1985, Detection of signals by information theoretic criteria");
  }

  @Override
  public int count(CrossSpectrum crossSpectrum, Arguments arguments) {
    double[] values = crossSpectrum.eigenvalues();
    int rank = crossSpectrum.rank();
    // With fewer snapshots than channels the two swap roles. A rank below both is free of noise.
    if (rank < Math.min(crossSpectrum.size(), Math.floor(crossSpectrum.snapshots())) || rank == 1) {
      return Math.min(rank, crossSpectrum.size() - 1);
    }
    double samples = Math.max(crossSpectrum.snapshots(), crossSpectrum.size());
    double[] merit = new double[Math.max(1, rank)];
    for (int k = 0; k < rank; k++) {
      double logMean = Math.log(Arrays.stream(values, k, rank).average().orElseThrow());
      double meanLog = Arrays.stream(values, k, rank).map(Math::log).average().orElseThrow();
      merit[k] =
          -samples * (rank - k) * (logMean - meanLog)
              - 0.5 * k * (2 * rank - k) * Math.log(samples);
    }
    return Statistics.argMax(merit);
  }
}
