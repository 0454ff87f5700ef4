package org.echosphere.checks.internal;

import static org.echosphere.api.Text.format;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.echosphere.api.Descriptor;
import org.echosphere.api.Notice;
import org.echosphere.api.Range;
import org.echosphere.api.Warnings;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.measurement.HealthCheck;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.measurement.Spectra;
import org.echosphere.api.measurement.Taper;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Fourier;
import org.osgi.service.component.annotations.Component;

/**
 * Tells A-format from B-format by what holds for sound from any direction. The sum of four
 * cardioids has three times their energy. X, Y and Z together have a fixed multiple of W's.
 */
@Component
public final class FormatMixUpCheck implements HealthCheck {
  /**
   * The energy of the four channels' sum over their own energy. Real capsules are not exact
   * cardioids.
   */
  private static final Range CAPSULES = new Range(2.3, 4);

  /** Below this, the channels are no capsules. */
  private static final double NO_CAPSULES = 1.9;

  /** Order 1 over order 0 in any convention, with 2.6 dB to spare. */
  private static final Range ENCODED = new Range(0.5, 5.5);

  /** That ratio changes by less than this between the direct sound and the rest. */
  private static final double STEADY = 1.6;

  /** Two ratios of energy in a window: those that {@link #CAPSULES} and {@link #ENCODED} bound. */
  private record Stretch(double sum, double ratio) {}

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "format",
        "A-format or B-format",
        "Warns when capsule signals are given as B-format, or the reverse",
        "");
  }

  @Override
  public boolean voidsDirections() {
    return true;
  }

  @Override
  public List<String> check(Setup setup) {
    ArrayChannels side = ArrayChannels.of(setup).getFirst();
    if (side.channels() != 4 || side.hardware().calibration().channels().size() != 4) {
      return List.of();
    }
    double direct = setup.loudMs();
    List<Stretch> stretches =
        Stream.of(new Range(direct - 1, direct + 1.5), new Range(direct + 1.5, direct + 25))
            .flatMap(window -> stretch(setup, window).stream())
            .toList();
    DoubleSummaryStatistics ratios =
        stretches.stream().mapToDouble(Stretch::ratio).summaryStatistics();
    boolean steady =
        ENCODED.contains(ratios.getMin())
            && ENCODED.contains(ratios.getMax())
            && ratios.getMax() < STEADY * ratios.getMin();

    if (side.isEncoded()
        && !stretches.isEmpty()
        && !(steady
            && AmbisonicConventionCheck.isNear(
                ratios.getAverage(), AmbisonicConventionCheck.stated(setup)))
        && (stretches.size() > 1 || !steady)
        && stretches.stream().allMatch(stretch -> CAPSULES.contains(stretch.sum))) {
      String text =
          "This looks like A-format, the signals of four capsules, and not like B-format. No path"
              + " is claimed. Give %s with the microphone's own profile, or encode the file.";
      return Warnings.of(Notice.of("a-format-as-b-format", format(text, Keys.MIC)).about(Keys.MIC));
    }
    Optional<String> pattern = side.hardware().profile().parameters().get("pattern");
    boolean tetrahedral =
        !side.isEncoded()
            && side.hardware().array().radiusMetres() < 0.05
            && pattern.filter(name -> !name.startsWith("hyper")).isPresent();
    if (tetrahedral
        && steady
        && stretches.stream().anyMatch(stretch -> stretch.sum < NO_CAPSULES)
        && (stretches.size() > 1 || ratios.getMax() < 2.5)) {
      String text =
          "This looks like B-format, and not like the A-format of four capsules. No path is"
              + " claimed. Give %s with the convention in which it was recorded: ambix or fuma.";
      return Warnings.of(Notice.of("b-format-as-a-format", format(text, Keys.MIC)).about(Keys.MIC));
    }
    return List.of();
  }

  /** The two measures of a window, if it stands clear of the noise. */
  private static Optional<Stretch> stretch(Setup setup, Range window) {
    int size = Fourier.sizeFor(setup.measurement().toSamples(25));
    Spectra spectra =
        Spectra.inBand(setup.measurement(), window, Taper.TUKEY, size, new Range(300, 1800));
    double[] own = new double[4];
    double together = 0;
    for (ComplexVector[] driver : spectra.bins()) {
      ComplexVector sum = new ComplexVector(spectra.count());
      for (int channel = 0; channel < own.length; channel++) {
        sum.add(1, driver[channel]);
        own[channel] += driver[channel].energy();
      }
      together += sum.energy();
    }
    double all = Arrays.stream(own).sum();
    double each = 4.0 * spectra.bins().length;
    double noise =
        each
            * Spectra.samplesIn(setup.measurement(), window)
            * Arrays.stream(spectra.frequenciesHz()).map(setup.survey()::noisePower).sum();
    double early =
        each
            * setup.measurement().toSamples(20)
            * Arrays.stream(spectra.frequenciesHz()).map(setup.survey()::signalPower).sum();
    return all > 10 * noise && all > 0.02 * early
        ? Optional.of(new Stretch(together / all, (all - own[0]) / (own[0] + Double.MIN_NORMAL)))
        : Optional.empty();
  }
}
