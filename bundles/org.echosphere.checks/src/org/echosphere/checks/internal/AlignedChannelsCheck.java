package org.echosphere.checks.internal;

import java.util.List;
import java.util.stream.DoubleStream;
import org.echosphere.api.Descriptor;
import org.echosphere.api.Notice;
import org.echosphere.api.Warnings;
import org.echosphere.api.measurement.FirstArrival;
import org.echosphere.api.measurement.HealthCheck;
import org.echosphere.api.measurement.Setup;
import org.echosphere.math.Statistics;
import org.osgi.service.component.annotations.Component;

/** Finds responses whose channels were each moved to a common start, as some exporters do. */
@Component
public final class AlignedChannelsCheck implements HealthCheck {
  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "aligned",
        "Aligned channels",
        "Warns when the direct sound peaks in all capsules at once",
        "");
  }

  @Override
  public boolean voidsDirections() {
    return true;
  }

  @Override
  public List<String> check(Setup setup) {
    double loudestMs = setup.measurement().toMs(Statistics.argMax(setup.survey().energy()));
    if (DoubleStream.of(setup.survey().directMs(), loudestMs)
        .distinct()
        .noneMatch(ms -> FirstArrival.isSimultaneous(setup, ms))) {
      return List.of();
    }
    String text =
        "An arrival comes in all capsules at once, which no sound does on this array, so no path is"
            + " claimed. Each channel seems to have been aligned by itself, which removes the"
            + " directions. Export them again with one common start.";
    return Warnings.of(Notice.of("aligned-channels", text));
  }
}
