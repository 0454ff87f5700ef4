package org.echosphere.engine.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.echosphere.api.Range;
import org.echosphere.api.measurement.FirstArrival;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Responses;
import org.echosphere.api.measurement.Rewiring;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.measurement.Spectra;
import org.echosphere.api.measurement.Taper;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Fourier;
import org.echosphere.math.Harmonics;
import org.echosphere.math.Statistics;

/** Faults of timing that can be undone before the analysis. */
final class Repairs {
  /** Electrical crosstalk is over within this time. */
  private static final double PULSE_MS = 0.7;

  /** No loudspeaker stands nearer than sound travels in this time. */
  private static final double TOO_EARLY_MS = 0.6;

  /** The energy after crosstalk falls to this share of its peak. */
  private static final double GAP = 1e-3;

  /** The orders of an encoded signal are sought this far apart. */
  private static final double MOST_SKEW_MS = 0.12;

  private static final double SKEW_STEP_MS = 0.002;

  /** A smaller skew costs under 15° of phase at 5 kHz. */
  private static final double LEAST_SKEW_MS = 0.008;

  private Repairs() {}

  /** The measurement without a first pulse that came through the wires, if it has one. */
  static Optional<Measurement> withoutCrosstalk(Setup setup) {
    Measurement measurement = setup.measurement();
    double[] energy = setup.survey().energy();
    int first = measurement.toSamples(setup.survey().directMs());
    int end = first + measurement.toSamples(PULSE_MS);
    if (2 * end - first >= energy.length) {
      return Optional.empty();
    }
    int top = Statistics.argMax(Arrays.copyOf(energy, end));
    double peak = energy[top];
    double later = Arrays.stream(energy, end, energy.length).max().orElseThrow();
    if (later <= peak && setup.survey().directMs() >= TOO_EARLY_MS) {
      return Optional.empty();
    }
    double after = Arrays.stream(energy, end, 2 * end - first).average().orElseThrow();
    boolean gap =
        after < Math.max(GAP * peak, 3 * Statistics.quantile(energy, 0.1))
            && later > 3 * GAP * peak;
    boolean early = gap && setup.survey().directMs() < TOO_EARLY_MS;
    boolean electrical =
        FirstArrival.isResolved(setup)
            ? (later > peak || early)
                && FirstArrival.isSimultaneous(setup, setup.survey().directMs())
            : early && later > 2 * peak
                || (early || gap && later > peak) && isCommon(measurement, top);
    if (!electrical) {
      return Optional.empty();
    }
    Responses responses = measurement.responses();
    return Optional.of(
        measurement.with(
            Responses.of(
                responses.drivers(),
                responses.microphones(),
                responses.length(),
                (start, count) -> {
                  float[][][] samples = responses.read(start, count);
                  Arrays.stream(samples)
                      .flatMap(Arrays::stream)
                      .forEach(
                          channel -> Arrays.fill(channel, 0, Math.clamp(end - start, 0, count), 0));
                  return samples;
                })));
  }

  /**
   * Whether one sample is nearly the same in all channels. A wave gives cardioids and AmbiX less of
   * that.
   */
  private static boolean isCommon(Measurement measurement, int sample) {
    double[] values =
        Arrays.stream(measurement.responses().read(sample, 1)[0])
            .mapToDouble(channel -> channel[0])
            .toArray();
    return Math.pow(Arrays.stream(values).sum(), 2)
        > 0.95 * values.length * Arrays.stream(values).map(value -> value * value).sum();
  }

  /**
   * An encoded signal with each order in step with W, if the filters of its encoder left one out of
   * step.
   */
  static Optional<Measurement> withOrdersInStep(Setup setup) {
    Measurement measurement = setup.measurement();
    int channels = measurement.responses().microphones();
    if (setup.microphone().encoding().isEmpty()
        || channels != setup.microphone().calibration().channels().size()) {
      return Optional.empty();
    }
    Range band = setup.survey().clearBandHz(setup.fittingBandHz());
    Spectra spectra =
        Spectra.inBand(
            measurement,
            new Range(setup.survey().directMs() - 0.8, setup.survey().directMs() + 0.8),
            Taper.TUKEY,
            Fourier.sizeFor(measurement.toSamples(8)),
            band);
    double[] lateMs =
        IntStream.rangeClosed(0, Harmonics.orderFor(channels))
            .mapToDouble(
                order -> order == 0 || band.high() < 2 * band.low() ? 0 : skewMs(spectra, order))
            .toArray();
    if (Arrays.stream(lateMs).allMatch(ms -> ms == 0)) {
      return Optional.empty();
    }
    Rewiring.Source[][] sources = new Rewiring.Source[measurement.responses().drivers()][channels];
    for (int d = 0; d < sources.length; d++) {
      for (int m = 0; m < channels; m++) {
        sources[d][m] =
            new Rewiring.Source(
                d, m, 1, -lateMs[Harmonics.orderOf(m)] * measurement.sampleRateHz() / 1000);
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
    double[] likeness =
        IntStream.rangeClosed(-steps, steps)
            .mapToDouble(
                step -> {
                  double turn = -2 * Math.PI * step * SKEW_STEP_MS / 1000;
                  ComplexVector delay =
                      ComplexVector.phaseRamp(
                          spectra.count(), turn * spectra.firstHz(), turn * spectra.stepHz());
                  return Arrays.stream(cross)
                      .mapToDouble(channel -> Math.pow(delay.dot(channel).re(), 2))
                      .sum();
                })
            .toArray();
    int best = Statistics.argMax(likeness);
    double lag = (best - steps) * SKEW_STEP_MS;
    return Math.abs(lag) >= LEAST_SKEW_MS && likeness[best] > 0.7 * omni * own ? lag : 0;
  }
}
