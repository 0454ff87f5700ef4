package org.echosphere.api.analysis;

import org.echosphere.api.Arguments;
import org.echosphere.api.Service;
import org.osgi.annotation.versioning.ConsumerType;

/** Tells how many reflections a cross-spectrum holds. */
@ConsumerType
public interface SourceCounter extends Service {
  /** The number of signal eigenvalues: at least 0, and less than the size of the matrix. */
  int count(CrossSpectrum crossSpectrum, Arguments arguments);
}
