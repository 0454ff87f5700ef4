package org.echosphere.smoothing.internal;

import java.util.Optional;
import java.util.Set;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.analysis.Smoothing;
import org.echosphere.api.analysis.Snapshots;
import org.osgi.service.component.annotations.Component;

/** S = (1/Q) Σ a(ω) aᴴ(ω) over the band (paper, eq. 27). */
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
  public Optional<Set<Smoothing.Axis>> averages(Arguments arguments) {
    return Optional.of(Set.of(Smoothing.Axis.FREQUENCIES));
  }

  @Override
  public Snapshots select(Snapshots snapshots, Arguments arguments) {
    return snapshots.acrossFrequencies();
  }
}
