package org.echosphere.sweeps.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.echosphere.api.InputException;
import org.echosphere.api.Notice;
import org.echosphere.api.Subject;
import org.echosphere.api.measurement.Deconvolver;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Metadata;
import org.echosphere.api.measurement.RecordingQuality;
import org.echosphere.math.Clipping;
import org.echosphere.math.Complex;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Fourier;
import org.echosphere.math.LongFourier;
import org.echosphere.math.Statistics;

/**
 * Deconvolves an excitation that repeats without a gap, as a maximum-length sequence does. Once the
 * room has filled, each period of the recording is the circular convolution of one period with the
 * response.
 *
 * @param period in samples
 */
record PeriodicDivision(Deconvolver.Task task, ExcitationLayout layout, int period) {
  private static final int SHORTEST = 255;
  private static final int LONGEST = 1 << 21;
  private static final double ALIKE = 0.998;

  /** The division is regularised this far below the mean power. */
  private static final double WEAK = Statistics.powerRatio(-40);

  /** A response's peak stands this far above its end. */
  private static final double CLEAR_DB = 25;

  /**
   * The periods are taken this share of one early, lest the last reach past the excitation's end.
   */
  private static final double EARLY = 0.02;

  private static final int BLOCK = 256;

  /** The division, if one file holds one driver's periodic excitation. */
  static Optional<PeriodicDivision> of(Deconvolver.Task task, ExcitationLayout layout) {
    float[] signal = layout.signal();
    if (layout.events().size() > 1
        || task.loopback().isPresent()
        || task.recording().responses().drivers() > 1
        || InverseFilter.rise(signal).isPresent()) {
      return Optional.empty();
    }
    LongFourier fourier = new LongFourier(1.6 * signal.length);
    float[] power = fourier.spectrum(signal);
    for (int i = 0; i < power.length; i += 2) {
      power[i] = power[i] * power[i] + (i == 0 ? 0 : power[i + 1] * power[i + 1]);
      power[i + 1] = 0;
    }
    float[] products = fourier.toSignal(power);
    double[] energies = new double[signal.length + 1];
    IntStream.range(0, signal.length)
        .forEach(i -> energies[i + 1] = energies[i] + (double) signal[i] * signal[i]);
    return IntStream.rangeClosed(SHORTEST, (int) Math.min(LONGEST, (0.5 + EARLY) * signal.length))
        .filter(
            lag ->
                products[lag]
                    > ALIKE
                        * Math.sqrt(
                            energies[signal.length - lag]
                                * (energies[signal.length] - energies[lag])))
        .mapToObj(lag -> new PeriodicDivision(task, layout, lag))
        .findFirst();
  }

  Measurement responses(SignalStore rows) {
    Measurement recording = task.recording();
    int channels = recording.responses().microphones();
    int start = start(rows.read(0)) + (int) ((1 - EARLY) * period);
    int periods =
        (int)
            Math.min(
                Math.round((double) layout.signal().length / period) - 1,
                (rows.length() - start) / period);
    if (periods < 1) {
      throw new InputException(
          recording.name()
              + " stops early: it must hold two periods of "
              + task.excitation().name()
              + ".");
    }
    ComplexVector played = spectrum(layout.signal(), 0, 1);

    SignalStore responses = new SignalStore(channels, period);
    List<Notice> warnings = new ArrayList<>(layout.warnings());
    List<Double> ratios = new ArrayList<>();
    double latency = 0;
    int lead = 0;
    int first = 0;
    for (int channel = 0; channel < channels; channel++) {
      task.progress().report("Deconvolving", 0.3 + 0.7 * channel / channels);
      float[] row = rows.read(channel);
      float[] response = divided(spectrum(row, start, periods), played);
      if (channel == 0) {
        int peak = LongSignals.peak(response, 0, period);
        latency =
            start
                + peak
                - Math.round((peak + (1 - EARLY) * period) / period) * period
                - layout.events().getFirst().start();
        double rate = recording.sampleRateHz();
        lead =
            (int)
                (latency >= 0
                        && latency
                            <= Math.min(SweepLocator.KEPT_LATENCY_SECONDS * rate, period / 8.0)
                    ? latency
                    : Math.min(SweepLocator.TRIMMED_SECONDS * rate, period / 8.0));
        first = peak - lead;
      }
      response = LongSignals.circular(response, first, period);
      responses.write(channel, 0, response);
      ratios.add(
          Math.clamp(
              Statistics.decibels(
                  Math.pow(response[LongSignals.peak(response, 0, period)], 2)
                      / (tail(response) + Double.MIN_NORMAL)),
              0,
              150));
      if (Clipping.count(row, row.length) > 0 && warnings.size() == layout.warnings().size()) {
        warnings.add(
            Notice.of(
                    "clipped-recording",
                    "%s is clipped in channel %d. Lower the level and record again.",
                    recording.name(),
                    channel + 1)
                .about(Subject.Kind.CHANNELS.of(channel + 1)));
      }
    }
    if (!(Collections.max(ratios) > CLEAR_DB)) {
      throw new InputException(
          recording.name()
              + " holds no clear response to "
              + task.excitation().name()
              + ". It is the wrong signal, too quiet, or its period is shorter than the room's"
              + " decay.");
    }
    Metadata metadata =
        recording
            .metadata()
            .withComment("")
            .withQuality(
                new RecordingQuality(
                    periods,
                    recording.toMs(latency),
                    recording.toMs(latency - lead),
                    OptionalDouble.empty(),
                    ratios,
                    new TreeMap<>()));
    for (Notice warning : warnings) {
      metadata = metadata.withWarning(warning);
    }
    return new Measurement(
        recording.name(), recording.sampleRateHz(), responses.asResponses(1, channels), metadata);
  }

  private float[] divided(ComplexVector heard, ComplexVector played) {
    double floor = WEAK * played.energy() / period;
    ComplexVector circular =
        Fourier.inverse(
            ComplexVector.of(
                period,
                bin ->
                    bin == 0
                        ? Complex.ZERO
                        : heard
                            .get(bin)
                            .times(new Complex(played.re(bin), -played.im(bin)))
                            .times(1 / (Math.pow(played.get(bin).abs(), 2) + floor))));
    float[] response = new float[period];
    IntStream.range(0, period).forEach(i -> response[i] = (float) circular.re(i));
    return response;
  }

  private double tail(float[] response) {
    return LongSignals.energy(response, period - period / 10, period) / (period / 10.0);
  }

  /** Where a recording first comes near to its steady level, and stays there. */
  private int start(float[] row) {
    double[] energies =
        IntStream.range(0, Math.max(1, row.length / BLOCK))
            .mapToDouble(
                block -> LongSignals.energy(row, (long) block * BLOCK, (block + 1L) * BLOCK))
            .toArray();
    double loud =
        Statistics.quantile(
                energies, 1 - Math.min(1, layout.signal().length / (double) row.length) / 2)
            / 30;
    int blocks = Math.max(1, period / BLOCK);
    return BLOCK
        * IntStream.range(0, energies.length)
            .filter(
                block ->
                    energies[block] > loud
                        && Statistics.median(
                                Arrays.copyOfRange(
                                    energies, block, Math.min(energies.length, block + blocks)))
                            > loud)
            .findFirst()
            .orElse(0);
  }

  /** The spectrum of the mean of some periods. */
  private ComplexVector spectrum(float[] samples, int start, int periods) {
    return Fourier.forward(
        ComplexVector.of(
            period,
            i ->
                new Complex(
                    IntStream.range(0, periods)
                            .mapToDouble(k -> samples[start + k * period + i])
                            .sum()
                        / periods,
                    0)));
  }
}
