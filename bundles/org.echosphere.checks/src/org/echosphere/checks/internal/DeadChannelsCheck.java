package org.echosphere.checks.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.echosphere.api.Descriptor;
import org.echosphere.api.Notice;
import org.echosphere.api.Warnings;
import org.echosphere.api.measurement.HealthCheck;
import org.echosphere.api.measurement.Setup;
import org.echosphere.math.Statistics;
import org.osgi.service.component.annotations.Component;

/** Finds elements that carry next to nothing. */
@Component
public final class DeadChannelsCheck implements HealthCheck {
  /** Further below the median than a sphere's shadow or a cardioid's back can explain. */
  private static final double DEAD_DB = -22;

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "dead",
        "Dead channels",
        "Warns of capsules and drivers that are far weaker than the rest",
        "");
  }

  @Override
  public List<String> check(Setup setup) {
    List<Notice> warnings = new ArrayList<>();
    // A harmonic channel is rightly silent for a wave from one of its nulls.
    for (ArrayChannels side :
        ArrayChannels.of(setup).stream().filter(side -> !side.isEncoded()).toList()) {
      double[] energies = IntStream.range(0, side.channels()).mapToDouble(side::energy).toArray();
      double typical = Statistics.quantile(energies, 0.6);
      for (int c = 0; c < energies.length; c++) {
        if (energies[c] <= typical * Statistics.powerRatio(DEAD_DB)) {
          String level = energies[c] == 0 ? "silent" : "%.0f dB below the others";
          String text = " seems dead: it is " + level + ". Repair it, or ";
          double belowDb = -Statistics.decibels(energies[c] / typical);
          warnings.add(side.notice("dead-channel", c, text, belowDb));
        }
      }
    }
    return Warnings.of(warnings);
  }
}
