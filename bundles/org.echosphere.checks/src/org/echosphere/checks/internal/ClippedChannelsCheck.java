package org.echosphere.checks.internal;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.echosphere.api.Descriptor;
import org.echosphere.api.Notice;
import org.echosphere.api.Subject;
import org.echosphere.api.Warnings;
import org.echosphere.api.measurement.HealthCheck;
import org.echosphere.api.measurement.Setup;
import org.osgi.service.component.annotations.Component;

/** Finds microphones whose peaks are cut flat. */
@Component
public final class ClippedChannelsCheck implements HealthCheck {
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
    ArrayChannels side = ArrayChannels.of(setup).getFirst();
    IntPredicate isClipped =
        m -> IntStream.range(0, side.others()).anyMatch(d -> setup.survey().isClipped(d, m));
    List<Integer> clipped = IntStream.range(0, side.channels()).filter(isClipped).boxed().toList();
    if (clipped.size() > 4) {
      Subject channels = side.subject(clipped);
      String text = "Microphone channels %s are clipped. Measure or export again at a lower level.";
      return Warnings.of(Notice.of("clipped-channel", text, channels).about(channels));
    }
    String text = " is clipped. Measure again at a lower level, or ";
    return Warnings.of(clipped.stream().map(m -> side.notice("clipped-channel", m, text)).toList());
  }
}
