package org.echosphere.checks.internal;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.echosphere.api.Descriptor;
import org.echosphere.api.measurement.HealthCheck;
import org.echosphere.api.measurement.Setup;
import org.osgi.service.component.annotations.Component;

/** Finds microphones whose peaks are cut flat. */
@Component
public final class ClippedChannels implements HealthCheck {
  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "clipped",
        "Clipped channels",
        "Warns of responses that are flat at their extreme value",
        "");
  }

  @Override
  public List<String> check(Setup setup) {
    Side side = Side.of(setup).getFirst();
    List<Integer> clipped =
        IntStream.range(0, side.channels())
            .filter(
                m ->
                    IntStream.range(0, side.others()).anyMatch(d -> setup.survey().isClipped(d, m)))
            .boxed()
            .toList();
    if (clipped.size() > 4) {
      return List.of(
          "Microphone channels "
              + clipped.stream()
                  .map(m -> String.valueOf(side.hardware().channelNumber(m)))
                  .collect(Collectors.joining(", "))
              + " are clipped. Measure or export again at a lower level.");
    }
    return clipped.stream()
        .map(
            m ->
                side.name(m)
                    + " is clipped. Measure again at a lower level, or "
                    + side.leaveOut(m))
        .toList();
  }
}
