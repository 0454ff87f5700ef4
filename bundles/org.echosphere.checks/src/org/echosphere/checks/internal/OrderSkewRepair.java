package org.echosphere.checks.internal;

import java.util.Arrays;
import java.util.Optional;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.Range;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Repair;
import org.echosphere.api.measurement.Rewiring;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.measurement.Spectra;
import org.echosphere.api.measurement.Taper;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Fourier;
import org.echosphere.math.Harmonics;
import org.echosphere.math.Statistics;
import org.osgi.service.component.annotations.Component;

/**
 * Brings each order of an encoded signal in step with W, if the filters of its encoder left one
 * early or late.
 */
@Component
public final class OrderSkewRepair implements Repair {
  /** The orders of an encoded signal are sought this far apart. */
  private static final double MOST_SKEW_MS = 0.12;

  private static final double SKEW_STEP_MS = 0.002;

  /** A smaller skew costs under 15° of phase at 5 kHz. */
  private static final double LEAST_SKEW_MS = 0.008;

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "order-skew", "Skewed orders", "Brings the orders of an Ambisonic signal in step", "");
  }

  @Override
  public Optional<Measurement> apply(Setup setup, Arguments arguments) {
    Measurement measurement = setup.measurement();
    int channels = measurement.responses().microphones();
    if (setup.microphone().encoding().isEmpty()
        || channels != setup.microphone().calibration().channels().size()) {
      return Optional.empty();
    }
    Range band = setup.survey().clearBandHz(setup.fittingBandHz());
    Range window = new Range(setup.survey().directMs() - 0.8, setup.survey().directMs() + 0.8);
    int size = Fourier.sizeFor(measurement.toSamples(8));
    Spectra spectra = Spectra.inBand(measurement, window, Taper.TUKEY, size, band);
    double[] lateMs = new double[Harmonics.orderFor(channels) + 1];
    Arrays.setAll(lateMs, n -> n == 0 || band.high() < 2 * band.low() ? 0 : skewMs(spectra, n));
    if (Arrays.stream(lateMs).allMatch(ms -> ms == 0)) {
      return Optional.empty();
    }
    Rewiring.Source[][] sources = new Rewiring.Source[measurement.responses().drivers()][channels];
    for (int d = 0; d < sources.length; d++) {
      for (int m = 0; m < channels; m++) {
        double delay = -lateMs[Harmonics.orderOf(m)] * measurement.sampleRateHz() / 1000;
        sources[d][m] = new Rewiring.Source(d, m, 1, delay);
      }
    }
    return Optional.of(
        measurement.with(
            Rewiring.of(measurement.responses(), sources, measurement.responses().length())));
  }

  /** The lag at which an order's channels are real multiples of W; 0 unless one clearly is. */
  private static double skewMs(Spectra spectra, int order) {
    ComplexVector weights = spectra.flattening(1);
    ComplexVector[] cross = ComplexVector.zeros(2 * order + 1, spectra.count());
    double omni = 0;
    double own = 0;
    for (ComplexVector[] driver : spectra.bins()) {
      omni += weights.dot(driver[0].conjugateTimes(driver[0])).re();
      for (int k = 0; k < cross.length; k++) {
        ComplexVector channel = driver[order * order + k];
        cross[k].add(1, weights.times(driver[0].conjugateTimes(channel)));
        own += weights.dot(channel.conjugateTimes(channel)).re();
      }
    }
    int steps = (int) Math.round(MOST_SKEW_MS / SKEW_STEP_MS);
    double[] likeness = new double[2 * steps + 1];
    for (int step = -steps; step <= steps; step++) {
      double turn = -2 * Math.PI * step * SKEW_STEP_MS / 1000;
      ComplexVector delay =
          ComplexVector.phaseRamp(
              spectra.count(), turn * spectra.firstHz(), turn * spectra.stepHz());
      likeness[step + steps] =
          Arrays.stream(cross).mapToDouble(channel -> Math.pow(delay.dot(channel).re(), 2)).sum();
    }
    int best = Statistics.argMax(likeness);
    double lag = (best - steps) * SKEW_STEP_MS;
    return Math.abs(lag) >= LEAST_SKEW_MS && likeness[best] > 0.7 * omni * own ? lag : 0;
  }
}
