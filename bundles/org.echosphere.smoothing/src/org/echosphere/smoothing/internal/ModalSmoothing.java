package org.echosphere.smoothing.internal;

import java.util.Optional;
import java.util.Set;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.analysis.Smoothing;
import org.echosphere.api.analysis.Snapshots;
import org.osgi.service.component.annotations.Component;

/** S = A Aᴴ / (N+1)², the mean over the loudspeaker's harmonic channels (paper, eqs. 28 and 32). */
@Component
public final class ModalSmoothing implements Smoothing {
  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "modal",
        "Modal",
        "Averages over the loudspeaker's harmonics; separates reflections that arrive together",
        "Morgenstern and Rafaely, Modal smoothing for analysis of room reflections measured with"
            + " spherical microphone and loudspeaker arrays");
  }

  @Override
  public Optional<Set<Smoothing.Axis>> averages(Arguments arguments) {
    return Optional.of(Set.of(Smoothing.Axis.CHANNELS));
  }

  @Override
  public Snapshots select(Snapshots snapshots, Arguments arguments) {
    return snapshots.acrossChannels();
  }
}
