package org.echosphere.smoothing.internal;

import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.analysis.Smoothing;
import org.echosphere.api.analysis.Snapshots;
import org.osgi.service.component.annotations.Component;

/** S = (1/Q) Σ a(ω) aᴴ(ω) over the band (paper, eq. FS4). */
@Component
public final class FrequencySmoothing implements Smoothing {
  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "frequency",
        "Frequency",
        "Averages over the band; separates reflections with different delays",
        "Khaykin and Rafaely 2012, Acoustic analysis by spherical microphone array processing of"
            + " room impulse responses");
  }

  @Override
  public Snapshots select(Snapshots snapshots, Arguments arguments) {
    return snapshots.acrossFrequencies();
  }
}
