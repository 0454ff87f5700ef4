package org.echosphere.api.analysis;

import java.util.Optional;
import java.util.Set;
import org.echosphere.api.Arguments;
import org.echosphere.api.Service;
import org.echosphere.math.ComplexMatrix;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Restores the rank of the cross-spectrum matrix. Schemes compose: for {@code a+b}, the snapshots
 * pass through both, are averaged, and the matrix then passes through both. Override any of the
 * steps; only {@link #reshape} may change the steering vectors.
 */
@ConsumerType
public interface Smoothing extends Service {
  /** What {@link #select} can widen the average over. */
  enum Axis {
    /** The frequencies of a band. */
    FREQUENCIES,
    /** The loudspeaker's channels. */
    CHANNELS
  }

  /**
   * What this scheme averages over, so that the engine can choose between a band and one frequency.
   * A scheme that does not say is run on the band first, and again on one frequency if it did not
   * average them.
   */
  default Optional<Set<Axis>> averages(Arguments arguments) {
    return Optional.empty();
  }

  /** Chooses, weights or transforms the snapshots before they are averaged. */
  default Snapshots select(Snapshots snapshots, Arguments arguments) {
    return snapshots;
  }

  /** Changes the averaged matrix. It must stay Hermitian and positive semi-definite. */
  default ComplexMatrix refine(ComplexMatrix crossSpectrum, Arguments arguments) {
    return crossSpectrum;
  }

  /**
   * The step after the average, for a scheme that needs to know what the rows are or changes their
   * number. It takes the place of {@link #refine}.
   */
  default CrossSpectrum reshape(CrossSpectrum crossSpectrum, Arguments arguments) {
    return crossSpectrum.with(refine(crossSpectrum.matrix(), arguments));
  }
}
