package org.echosphere.checks.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.echosphere.api.Descriptor;
import org.echosphere.api.Notice;
import org.echosphere.api.Range;
import org.echosphere.api.Subject;
import org.echosphere.api.Warnings;
import org.echosphere.api.measurement.HealthCheck;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.measurement.Spectra;
import org.echosphere.api.measurement.Taper;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Statistics;
import org.osgi.service.component.annotations.Component;

/**
 * Finds first-order B-format that cannot give directions: one channel is silent, or two are nearly
 * the same in the reverberation, where sound comes from all around.
 */
@Component
public final class FirstOrderCheck implements HealthCheck {
  /**
   * The reverberation is taken from this stretch after the direct sound, in blocks that count
   * alike.
   */
  private static final Range TAIL_MS = new Range(40, 200);

  private static final double BLOCK_MS = 20;
  private static final int LEAST_BLOCKS = 4;

  private static final Range BAND_HZ = new Range(500, 3000);

  /** Measured rooms reach about half of this correlation. */
  private static final double ALIKE = 0.75;

  /**
   * A block counts if it is this many times above the noise, which hum can make alike in all
   * channels.
   */
  private static final double CLEAR = 10;

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "first-order",
        "First-order directions",
        "Warns when a channel of first-order B-format is silent, or repeats another",
        "");
  }

  @Override
  public boolean voidsDirections() {
    return true;
  }

  static boolean applies(Setup setup) {
    return setup.microphone().encoding().isPresent() && setup.microphone().array().channels() == 4;
  }

  @Override
  public List<String> check(Setup setup) {
    if (!applies(setup)) {
      return List.of();
    }
    String outcome =
        " Only the delays and levels hold, so no path is claimed and no surface is placed.";
    Subject silent = SilentHarmonicsCheck.silent(setup);
    if (!silent.names().isEmpty()) {
      return Warnings.of(
          Notice.of(
                  "silent-channel",
                  SilentHarmonicsCheck.named(silent)
                      + " silent, as Z is from a Zoom H2n."
                      + outcome,
                  silent)
              .about(silent));
    }
    List<ComplexVector[]> blocks = tail(setup);
    if (blocks.size() < LEAST_BLOCKS || !new FormatMixUpCheck().check(setup).isEmpty()) {
      return List.of();
    }
    return IntStream.range(0, 4)
        .boxed()
        .flatMap(one -> IntStream.range(0, one).mapToObj(other -> List.of(other, one)))
        .filter(pair -> Math.abs(correlation(blocks, pair)) > ALIKE)
        .findFirst()
        .map(
            pair -> {
              Subject channels = ArrayChannels.of(setup).getFirst().subject(pair);
              return Warnings.of(
                  Notice.of(
                          "correlated-channels",
                          "The channels %s correlate at %.2f in the reverberation, which those of"
                              + " B-format do not."
                              + outcome,
                          channels,
                          correlation(blocks, pair))
                      .about(channels));
            })
        .orElse(List.of());
  }

  /** The first driver's spectra in each block of the reverberation that is clear of the noise. */
  private static List<ComplexVector[]> tail(Setup setup) {
    List<ComplexVector[]> blocks = new ArrayList<>();
    double end =
        Math.min(setup.survey().directMs() + TAIL_MS.high(), setup.measurement().durationMs());
    for (double start = setup.survey().directMs() + TAIL_MS.low();
        start + BLOCK_MS <= end;
        start += BLOCK_MS) {
      Range window = new Range(start, start + BLOCK_MS);
      Spectra spectra = Spectra.inBand(setup.measurement(), window, Taper.TUKEY, BAND_HZ);
      double noise =
          Spectra.samplesIn(setup.measurement(), window)
              * Arrays.stream(spectra.frequenciesHz()).map(setup.survey()::noisePower).sum();
      if (Arrays.stream(spectra.power()).sum() > CLEAR * noise) {
        blocks.add(spectra.bins()[0]);
      }
    }
    return blocks;
  }

  /** The median over the blocks, which a single late reflection does not move. */
  private static double correlation(List<ComplexVector[]> blocks, List<Integer> pair) {
    return Statistics.median(
        blocks.stream()
            .mapToDouble(
                block ->
                    block[pair.getFirst()].dot(block[pair.getLast()]).re()
                        / Math.sqrt(
                            block[pair.getFirst()].energy() * block[pair.getLast()].energy()
                                + Double.MIN_NORMAL))
            .toArray());
  }
}
