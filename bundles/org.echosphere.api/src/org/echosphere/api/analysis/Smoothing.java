package org.echosphere.api.analysis;

import org.echosphere.api.Arguments;
import org.echosphere.api.Service;
import org.echosphere.math.ComplexMatrix;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Restores the rank of the cross-spectrum matrix. Schemes compose: for {@code a+b}, the snapshots
 * pass through both, are averaged, and the matrix then passes through both. Override either step or
 * both; neither may change the steering vectors.
 */
@ConsumerType
public interface Smoothing extends Service {
  /** Chooses, weights or transforms the snapshots before they are averaged. */
  default Snapshots select(Snapshots snapshots, Arguments arguments) {
    return snapshots;
  }

  /** Changes the averaged matrix. It must stay Hermitian and positive semi-definite. */
  default ComplexMatrix refine(ComplexMatrix crossSpectrum, Arguments arguments) {
    return crossSpectrum;
  }
}
