package org.echosphere.smoothing.internal;

import java.util.Optional;
import java.util.Set;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.analysis.Smoothing;
import org.osgi.service.component.annotations.Component;

/** One frequency and one loudspeaker channel: a matrix of rank 1. */
@Component
public final class NoSmoothing implements Smoothing {
  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "none", "None", "One frequency and one loudspeaker channel; resolves one reflection", "");
  }

  @Override
  public Optional<Set<Smoothing.Axis>> averages(Arguments arguments) {
    return Optional.of(Set.of());
  }
}
