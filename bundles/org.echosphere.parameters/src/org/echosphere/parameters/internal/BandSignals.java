package org.echosphere.parameters.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.Range;
import org.echosphere.api.room.BandDecay;
import org.echosphere.math.LongFourier;
import org.echosphere.math.Statistics;
import org.jspecify.annotations.Nullable;

/**
 * One decay of some signals, from which bands are cut by filters that have no delay.
 *
 * @param pressures the spectra of the omnidirectional signal, or of two ears
 * @param lateral that of the figure of eight whose null faces the direct sound, if there is one
 * @param onset and end, in samples of those signals
 */
record BandSignals(
    LongFourier fourier,
    double rateHz,
    List<float[]> pressures,
    float @Nullable [] lateral,
    int onset,
    int end) {
  /**
   * Of the Butterworth filters. Class 1 of IEC 61260 needs 3; more keeps a slower neighbour out of
   * a band.
   */
  private static final int ORDER = 5;

  /** The signals are faded in over the first half of this time before the onset. */
  private static final double LEAD_SECONDS = 0.2;

  private static final double DIRECT_SECONDS = 1.5e-3;
  private static final double EARLY_SECONDS = 0.08;
  private static final double INTERAURAL_SECONDS = 1e-3;

  static BandSignals of(VirtualMicrophones microphones, DecayInterval interval) {
    double rate = microphones.measurement().sampleRateHz();
    int lead = (int) (LEAD_SECONDS * rate);
    int from = Math.max(0, interval.onset() - lead);
    LongFourier fourier = new LongFourier(interval.end() - from + 0.3 * rate);
    UnaryOperator<float[]> cut =
        signal -> {
          float[] own = Arrays.copyOfRange(signal, from, interval.end());
          IntStream.range(0, from > 0 ? lead / 2 : 0)
              .forEach(i -> own[i] *= (float) Statistics.ramp(2.0 * i / lead));
          return fourier.spectrum(own);
        };
    BandSignals plain =
        new BandSignals(
            fourier,
            rate,
            microphones.pressures().stream().map(cut).toList(),
            null,
            interval.onset() - from,
            interval.end() - from);
    return microphones.gradient().isEmpty()
        ? plain
        : plain.facing(
            cut.apply(microphones.gradient().get(0)),
            cut.apply(microphones.gradient().get(1)),
            microphones.gradientBandHz());
  }

  /** These signals with the horizontal figure of eight, from the spectra of those along x and y. */
  private BandSignals facing(float[] x, float[] y, Range usableHz) {
    double low = Math.max(usableHz.low(), usableHz.high() / 8);
    double high = Math.min(usableHz.high(), 8000);
    List<float[]> clear =
        Stream.of(pressures.getFirst(), x, y)
            .map(
                bins ->
                    fourier.shaped(
                        bins, share -> LongFourier.bandPass(share * rateHz, low, high, 2)))
            .toList();
    int until = (int) Math.min(end, onset + DIRECT_SECONDS * rateHz);
    double azimuth =
        Math.atan2(
            product(clear.get(0), clear.get(2), onset, until, 0),
            product(clear.get(0), clear.get(1), onset, until, 0));
    float[] across = new float[x.length];
    IntStream.range(0, x.length)
        .forEach(i -> across[i] = (float) (Math.cos(azimuth) * y[i] - Math.sin(azimuth) * x[i]));
    return new BandSignals(fourier, rateHz, pressures, across, onset, end);
  }

  /**
   * The sum of the products of two signals that repeat with their length, the second some samples
   * later.
   */
  private static double product(float[] one, float[] other, int from, int to, int lag) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += (double) one[i & one.length - 1] * other[i + lag & other.length - 1];
    }
    return sum;
  }

  /** The mean energy of a frequency in a band. */
  double density(Range bandHz) {
    double perHz = fourier.size() / rateHz;
    float[] spectrum = pressures.getFirst();
    return IntStream.range(
            2 * (int) (bandHz.low() * perHz),
            (int) Math.min(spectrum.length, 2 * bandHz.high() * perHz))
        .mapToDouble(i -> (double) spectrum[i] * spectrum[i])
        .average()
        .orElse(0);
  }

  private float[] filtered(float[] spectrum, Range edges) {
    return fourier.shaped(
        spectrum, share -> LongFourier.bandPass(share * rateHz, edges.low(), edges.high(), ORDER));
  }

  /** How many samples before the onset a band's filter spreads it. */
  private int spread(Range edges) {
    return (int) (2 * rateHz / edges.width());
  }

  /**
   * A band's energy in each step of some samples from the onset, as the mean over some spectra.
   *
   * @param impulsive whether all before the onset is the filter's doing, and so is put back there
   */
  double[] energy(List<float[]> spectra, Range edges, int step, boolean impulsive) {
    double[] energy = new double[Math.max(1, (end - onset) / step)];
    for (float[] spectrum : spectra) {
      float[] signal = filtered(spectrum, edges);
      for (int i = impulsive ? -spread(edges) : 0; i < energy.length * step; i++) {
        double sample = signal[Math.floorMod(onset + i, signal.length)];
        energy[Math.max(0, i / step)] += sample * sample / spectra.size();
      }
    }
    return energy;
  }

  /** A band's energy from the onset to the end, with what its filter spreads past both. */
  double wholeEnergy(Range edges) {
    return pressures.stream()
        .map(spectrum -> filtered(spectrum, edges))
        .mapToDouble(
            signal -> product(signal, signal, onset - spread(edges), end + spread(edges), 0))
        .average()
        .orElseThrow();
  }

  /** How alike two ears are in a band, up to some time after the onset (ISO 3382-1, annex B). */
  BandDecay.Interaural interaural(Range edges, double seconds) {
    float[] left = filtered(pressures.getFirst(), edges);
    float[] right = filtered(pressures.getLast(), edges);
    int split = onset + (int) (EARLY_SECONDS * rateHz);
    int reach = (int) (INTERAURAL_SECONDS * rateHz);
    ToDoubleBiFunction<Integer, Integer> highest =
        (from, to) ->
            IntStream.rangeClosed(-reach, reach)
                    .mapToDouble(
                        lag ->
                            Math.abs(product(left, right, from, to, lag))
                                / Math.sqrt(product(right, right, from + lag, to + lag, 0)))
                    .max()
                    .orElseThrow()
                / Math.sqrt(product(left, left, from, to, 0));
    return new BandDecay.Interaural(
        highest.applyAsDouble(onset - spread(edges), split),
        highest.applyAsDouble(split, onset + (int) (seconds * rateHz)));
  }
}
