package org.echosphere.checks.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.echosphere.api.Descriptor;
import org.echosphere.api.Notice;
import org.echosphere.api.Subject;
import org.echosphere.api.Warnings;
import org.echosphere.api.measurement.HealthCheck;
import org.echosphere.api.measurement.Setup;
import org.echosphere.math.Statistics;
import org.osgi.service.component.annotations.Component;

/** Finds a channel of an encoded signal that carries nothing. */
@Component
public final class SilentHarmonicsCheck implements HealthCheck {
  /** Only a wave in a channel's null is so far below W, and no room is. */
  private static final double SILENT_DB = -50;

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "silent", "Silent Ambisonic channels", "Warns of harmonic channels that are silent", "");
  }

  @Override
  public List<String> check(Setup setup) {
    Subject silent = silent(setup);
    String text =
        named(silent)
            + " silent, so the directions are wrong unless all sound lies in one plane. Check the"
            + " routing of the export.";
    return silent.names().isEmpty() || FirstOrderCheck.applies(setup)
        ? List.of()
        : Warnings.of(Notice.of("silent-channel", text, silent).about(silent));
  }

  /** The start of a sentence about some channels, with a place for them. */
  static String named(Subject channels) {
    return channels.names().size() == 1 ? "Ambisonic channel %s is" : "Ambisonic channels %s are";
  }

  static Subject silent(Setup setup) {
    ArrayChannels side = ArrayChannels.of(setup).getFirst();
    double[] energies =
        IntStream.range(0, side.isEncoded() ? side.channels() : 0)
            .mapToDouble(side::energy)
            .toArray();
    double floor = Arrays.stream(energies).max().orElse(0) * Statistics.powerRatio(SILENT_DB);
    double[] overTime = setup.survey().energy();
    int after =
        Math.min(overTime.length, setup.measurement().toSamples(setup.survey().directMs() + 2));
    boolean oneWave =
        Arrays.stream(overTime, after, overTime.length).sum()
            < 0.01 * Arrays.stream(overTime).sum();
    return side.subject(
        IntStream.range(0, energies.length)
            .filter(c -> energies[c] <= floor && (c == 0 || !oneWave))
            .boxed()
            .toList());
  }
}
