package org.echosphere.smoothing.internal;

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
}
