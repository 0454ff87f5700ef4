package org.echosphere.checks.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.echosphere.api.Descriptor;
import org.echosphere.api.Notice;
import org.echosphere.api.Range;
import org.echosphere.api.Warnings;
import org.echosphere.api.measurement.HealthCheck;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.measurement.Spectra;
import org.echosphere.api.measurement.Taper;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Statistics;
import org.osgi.service.component.annotations.Component;

/**
 * Finds reversed polarity. Where an array is small against the wavelength, all its elements move in
 * phase.
 */
@Component
public final class InvertedChannelsCheck implements HealthCheck {
  private static final double HIGHEST_KR = 0.7;
  private static final double OPPOSED = -0.5;
  private static final double NO_SIGNAL_DB = -35;

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "inverted",
        "Inverted channels",
        "Warns of capsules and drivers with reversed polarity",
        "");
  }

  @Override
  public List<String> check(Setup setup) {
    List<ArrayChannels> sides =
        ArrayChannels.of(setup).stream()
            .filter(side -> side.hardware().array().radiusMetres() > 0)
            .toList();
    List<Notice> warnings = new ArrayList<>();
    double direct = setup.survey().directMs();
    double radius =
        sides.stream().mapToDouble(side -> side.hardware().array().radiusMetres()).max().orElse(1);
    double high = Math.min(1500, HIGHEST_KR * setup.speedOfSound() / (2 * Math.PI * radius));
    // What is left in a band with no signal is noise, or the splatter of a cut.
    double signal = setup.survey().signalPower(0.8 * high);
    double loudest =
        IntStream.rangeClosed(1, 200)
            .mapToDouble(step -> setup.survey().signalPower(100.0 * step))
            .max()
            .orElseThrow();
    if (signal < loudest * Statistics.powerRatio(NO_SIGNAL_DB)
        || signal < 4 * setup.survey().noisePower(0.8 * high)) {
      return List.of();
    }
    Range window = new Range(direct - 3, direct + 18);
    Spectra spectra =
        Spectra.inBand(setup.measurement(), window, Taper.TUKEY, new Range(high / 3, high));
    for (ArrayChannels side : sides) {
      ComplexVector[] sums = ComplexVector.zeros(side.others(), spectra.count());
      for (int c = 0; c < side.channels(); c++) {
        for (int other = 0; other < sums.length; other++) {
          sums[other].add(1, side.spectrum(spectra, c, other));
        }
      }
      for (int c = 0; c < side.channels(); c++) {
        double product = 0;
        double own = 0;
        double all = 0;
        for (int other = 0; other < sums.length; other++) {
          ComplexVector spectrum = side.spectrum(spectra, c, other);
          product += sums[other].dot(spectrum).re();
          own += spectrum.energy();
          all += sums[other].energy();
        }
        // A cardioid that faces away carries too little for its sign to mean anything.
        if (product < OPPOSED * Math.sqrt(own * all)
            && own > 0.05 * all / Math.pow(side.channels(), 2)) {
          String text =
              " seems inverted: it is out of phase with the others at low frequencies. List it"
                  + " under \"inverted\" in the profile, or ";
          warnings.add(side.notice("inverted-channel", c, text));
        }
      }
    }
    return Warnings.of(warnings);
  }
}
