package org.echosphere.checks.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.echosphere.api.Descriptor;
import org.echosphere.api.Notice;
import org.echosphere.api.Range;
import org.echosphere.api.Warnings;
import org.echosphere.api.hardware.Arrival;
import org.echosphere.api.hardware.Steering;
import org.echosphere.api.measurement.HealthCheck;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.measurement.Spectra;
import org.echosphere.api.measurement.Taper;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Fourier;
import org.echosphere.math.Statistics;
import org.osgi.service.component.annotations.Component;

/**
 * Finds drivers whose sweeps had another latency. It fits one path to the direct sound, and
 * measures each driver's lag against what that path predicts for it.
 */
@Component
public final class LateDriversCheck implements HealthCheck {
  /** Errors of position and of the cap model stay below this lag. */
  private static final double LATE_MS = 0.07;

  private static final double SEARCH_MS = 1.5;
  private static final double STEP_MS = 0.005;

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "late", "Late drivers", "Warns of drivers that are out of step with the rest", "");
  }

  @Override
  public List<String> check(Setup setup) {
    ArrayChannels side = ArrayChannels.of(setup).getLast();
    if (!side.drivers() || side.isEncoded() || side.channels() < 4) {
      return List.of();
    }
    double[] lags = onsetLags(setup);
    if (Arrays.stream(lags).allMatch(lag -> lag == 0)) {
      lags = fittedLags(setup);
    }
    List<Notice> warnings = new ArrayList<>();
    for (int d = 0; d < lags.length; d++) {
      if (Math.abs(lags[d]) > LATE_MS) {
        warnings.add(
            side.notice(
                "late-driver",
                d,
                " is about %d samples (%.2f ms) %s against the others. Enter that under"
                    + " \"delay_ms\" in the profile, or ",
                setup.measurement().toSamples(Math.abs(lags[d])),
                Math.abs(lags[d]),
                lags[d] > 0 ? "late" : "early"));
      }
    }
    // If most drivers disagree, it is the single path that is wrong.
    return warnings.size() > lags.length / 3 ? List.of() : Warnings.of(warnings);
  }

  /** Lags too long for the fit, from where each driver's energy first rises; 0 for the others. */
  private static double[] onsetLags(Setup setup) {
    Measurement measurement = setup.measurement();
    int start = measurement.toSamples(setup.survey().directMs() - 5);
    float[][][] samples = measurement.responses().readPadded(start, measurement.toSamples(35));
    double[] onsets =
        Arrays.stream(samples).mapToDouble(driver -> onsetMs(measurement, driver)).toArray();
    double usual = Statistics.median(onsets);
    double reachMs = SEARCH_MS + setup.leadMs();
    return Arrays.stream(onsets)
        .map(onset -> onset >= 0 && Math.abs(onset - usual) > reachMs ? onset - usual : 0)
        .toArray();
  }

  /** When one driver's energy first rises, within its samples; negative if it never does. */
  private static double onsetMs(Measurement measurement, float[][] driver) {
    double[] energy = new double[driver[0].length];
    for (float[] channel : driver) {
      for (int i = 0; i < energy.length; i++) {
        energy[i] += (double) channel[i] * channel[i];
      }
    }
    double[] smooth = Statistics.movingMean(energy, measurement.toSamples(0.1));
    double threshold =
        Math.max(0.003 * smooth[Statistics.argMax(smooth)], 8 * Statistics.quantile(smooth, 0.05));
    return measurement.toMs(
        IntStream.range(0, smooth.length)
            .filter(i -> smooth[i] > threshold)
            .findFirst()
            .orElse(-1));
  }

  private static double[] fittedLags(Setup setup) {
    Measurement measurement = setup.measurement();
    double direct = setup.survey().directMs();
    Range fitting = setup.fittingBandHz();
    Range window = new Range(direct - 1.5, direct + 2.5);
    Range band = new Range(fitting.low(), Math.min(3000, fitting.high()));
    int size = Fourier.sizeFor(measurement.toSamples(8));
    Spectra spectra = Spectra.inBand(measurement, window, Taper.TUKEY, size, band);
    ComplexVector weights = spectra.flattening(1);
    Steering microphone = setup.microphoneSteering(spectra.frequenciesHz());
    Steering loudspeaker = setup.loudspeakerSteering(spectra.frequenciesHz());
    ComplexVector[] omni = ComplexVector.zeros(microphone.channels(), spectra.count());
    for (ComplexVector[] driver : spectra.bins()) {
      for (int m = 0; m < omni.length; m++) {
        omni[m].add(1, driver[m]);
      }
    }
    ComplexVector[] beam =
        microphone.response(Arrival.strongest(microphone, omni, weights, 1, null).direction());
    ComplexVector[] rows =
        Arrays.stream(spectra.bins())
            .map(driver -> ComplexVector.sumOfConjugateProducts(beam, driver))
            .toArray(ComplexVector[]::new);
    ComplexVector[] aligned = rows.clone();
    double[] lags = new double[rows.length];
    double explained = 0;
    for (int pass = 0; pass < 3; pass++) {
      Arrival arrival = Arrival.strongest(loudspeaker, aligned, weights, 1, null);
      ComplexVector[] predicted =
          Arrays.stream(loudspeaker.response(arrival.direction()))
              .map(arrival.spectrum()::times)
              .toArray(ComplexVector[]::new);
      explained =
          weights.dot(ComplexVector.sumOfConjugateProducts(predicted, predicted)).re()
              / weights.dot(ComplexVector.sumOfConjugateProducts(aligned, aligned)).re();
      Arrays.setAll(lags, d -> lag(spectra, weights.times(predicted[d].conjugateTimes(rows[d]))));
      double usual = Statistics.median(lags);
      for (int d = 0; d < lags.length; d++) {
        lags[d] -= usual;
        boolean late = Math.abs(lags[d]) > LATE_MS;
        aligned[d] = late ? delay(spectra, lags[d]).conjugateTimes(rows[d]) : rows[d];
      }
    }
    return explained > 0.9 ? lags : new double[lags.length];
  }

  /**
   * The lag at which the cross-correlation peaks in either sign, so that an inverted driver is not
   * also late.
   */
  private static double lag(Spectra spectra, ComplexVector cross) {
    double[] correlation = new double[(int) (2 * SEARCH_MS / STEP_MS) + 1];
    Arrays.setAll(
        correlation, i -> Math.abs(delay(spectra, i * STEP_MS - SEARCH_MS).dot(cross).re()));
    return Statistics.argMax(correlation) * STEP_MS - SEARCH_MS;
  }

  private static ComplexVector delay(Spectra spectra, double ms) {
    return ComplexVector.phaseRamp(
        spectra.count(),
        -2 * Math.PI * spectra.firstHz() * ms / 1000,
        -2 * Math.PI * spectra.stepHz() * ms / 1000);
  }
}
