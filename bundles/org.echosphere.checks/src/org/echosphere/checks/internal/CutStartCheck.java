package org.echosphere.checks.internal;

import java.util.Arrays;
import java.util.List;
import org.echosphere.api.Descriptor;
import org.echosphere.api.Notice;
import org.echosphere.api.Warnings;
import org.echosphere.api.measurement.HealthCheck;
import org.echosphere.api.measurement.Setup;
import org.echosphere.math.Statistics;
import org.osgi.service.component.annotations.Component;

/** Finds responses that were trimmed into their direct sound. */
@Component
public final class CutStartCheck implements HealthCheck {
  /** A pulse has begun where it is within this of its peak. */
  private static final double BEGUN_DB = -12;

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "cut", "Cut start", "Warns when the file starts within the direct sound", "");
  }

  @Override
  public List<String> check(Setup setup) {
    double[] energy = setup.survey().energy();
    double start = Arrays.stream(energy).limit(2).max().orElseThrow();
    int direct = setup.measurement().toSamples(setup.survey().directMs() + 0.5);
    double peak = Arrays.stream(energy).limit(1L + direct).max().orElseThrow();
    return setup.survey().directMs() < 1
            && start > peak * Statistics.powerRatio(BEGUN_DB)
            && start > 10 * Statistics.median(energy)
        ? Warnings.of(
            Notice.of(
                "cut-start",
                "The start of the direct sound is cut off, so its direction, the levels and the"
                    + " walls are unreliable. Export the file again with at least 2 ms before the"
                    + " direct sound."))
        : List.of();
  }
}
