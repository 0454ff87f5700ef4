package org.echosphere.smoothing.internal;

import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.analysis.Smoothing;
import org.echosphere.math.ComplexMatrix;
import org.osgi.service.component.annotations.Component;

/**
 * S = (S + S*) / 2. Real harmonics give real steering vectors, so the backward matrix is the
 * conjugate.
 */
@Component
public final class ForwardBackward implements Smoothing {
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
  public ComplexMatrix refine(ComplexMatrix crossSpectrum, Arguments arguments) {
    return crossSpectrum.realPart();
  }
}
