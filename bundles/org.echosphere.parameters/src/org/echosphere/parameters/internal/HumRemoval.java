package org.echosphere.parameters.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.echosphere.api.Range;
import org.echosphere.math.Complex;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.LongFourier;
import org.echosphere.math.Peaks;
import org.echosphere.math.Statistics;

/**
 * Takes steady tones, such as the hum of the mains, out of a recording. Each is fitted where the
 * recording is quiet, and so also goes from under the decay.
 */
final class HumRemoval {
  private static final Range BAND_HZ = new Range(40, 2000);
  private static final int MOST_TONES = 24;
  private static final double BLOCK_SECONDS = 0.04;

  /** A tone stands this far above the median of the spectrum within some hertz of it. */
  private static final double CLEAR = Statistics.powerRatio(17);

  private static final double AROUND_HZ = 25;

  /**
   * It must have been heard for this long, and its amplitude in each third of that time must be
   * within this share of the whole's.
   */
  private static final double LEAST_SECONDS = 0.25;

  private static final double STEADY = 0.3;

  private final float[] signal;
  private final double rateHz;
  private final int block;

  /** For each block, the inverse of its energy. */
  private double[] weights = {};

  private HumRemoval(float[] signal, double rateHz) {
    this.signal = signal.clone();
    this.rateHz = rateHz;
    block = (int) (BLOCK_SECONDS * rateHz);
  }

  /** The signal without its steady tones. */
  static float[] of(float[] signal, double rateHz) {
    HumRemoval removal = new HumRemoval(signal, rateHz);
    // Each round leaves the quiet parts quieter, and so fits what is left with less of the decay.
    int rounds = 0;
    while (rounds < 3 && removal.removeTones()) {
      rounds++;
    }
    return removal.signal;
  }

  private boolean removeTones() {
    double[] energies = Envelope.of(signal, block).energies();
    double quiet = energies.length < 2 ? 0 : Statistics.quantile(energies, 0.1);
    weights =
        Arrays.stream(energies)
            .map(energy -> Math.pow(quiet / Math.max(quiet, energy), 2))
            .toArray();
    if (!(Arrays.stream(weights).sum() * BLOCK_SECONDS > LEAST_SECONDS)) {
      return false;
    }
    LongFourier fourier = new LongFourier(signal.length);
    float[] weighted = new float[signal.length];
    IntStream.range(0, signal.length).forEach(i -> weighted[i] = (float) (weight(i) * signal[i]));
    float[] spectrum = fourier.spectrum(weighted);
    double binHz = rateHz / fourier.size();
    int reach = (int) Math.ceil(AROUND_HZ / binHz);
    double[] power =
        IntStream.range(0, (int) Math.min(fourier.size() / 2.0, BAND_HZ.high() / binHz))
            .mapToDouble(bin -> Envelope.energy(spectrum, 2 * bin, 2 * bin + 2))
            .toArray();
    double[] usual =
        IntStream.rangeClosed(0, power.length / reach)
            .mapToDouble(
                part ->
                    Statistics.median(
                        Arrays.copyOfRange(
                            power,
                            Math.max(0, (part - 1) * reach),
                            Math.min(power.length, (part + 2) * reach))))
            .toArray();
    boolean removed = false;
    for (int bin :
        IntStream.range((int) (BAND_HZ.low() / binHz), power.length)
            .filter(
                bin ->
                    power[bin] > CLEAR * usual[bin / reach]
                        && Arrays.stream(
                                power,
                                Math.max(0, bin - reach / 2),
                                Math.min(power.length, bin + reach / 2))
                            .allMatch(other -> other <= power[bin]))
            .boxed()
            .sorted(Comparator.comparingDouble(bin -> -power[bin]))
            .limit(MOST_TONES)
            .toList()) {
      removed |= remove(bin * binHz, binHz);
    }
    return removed;
  }

  /** The weights are blended from block to block, so that they have no edges. */
  private double weight(int sample) {
    double place = Math.clamp((double) sample / block - 0.5, 0, weights.length - 1);
    int below = (int) place;
    double ends = Statistics.ramp((double) Math.min(sample, signal.length - sample) / block);
    return ends
        * (weights[below]
            + (place - below)
                * (weights[Math.min(below + 1, weights.length - 1)] - weights[below]));
  }

  /** Subtracts the tone near a frequency, if it is steady. */
  private boolean remove(double nearHz, double stepHz) {
    // At the tone's own frequency the signal changes slowly, so short sums of it will do.
    int part = Math.max(1, block / 8);
    int parts = Math.ceilDiv(signal.length, part);
    ComplexVector sums = new ComplexVector(parts);
    double[] masses = new double[parts];
    for (int k = 0; k < parts; k++) {
      Complex sum = Complex.ZERO;
      Complex phase = Complex.polar(1, -2 * Math.PI * nearHz * k * part / rateHz);
      Complex step = Complex.polar(1, -2 * Math.PI * nearHz / rateHz);
      for (int i = k * part;
          i < Math.min(signal.length, (k + 1) * part);
          i++, phase = phase.times(step)) {
        double weight = weight(i);
        sum = sum.plus(phase.times(weight * signal[i]));
        masses[k] += weight;
      }
      sums.set(k, sum);
    }
    Arrays.parallelPrefix(masses, Double::sum);
    Tone tone =
        (offHz, from, to) ->
            IntStream.range(from, to)
                .mapToObj(
                    k ->
                        sums.get(k)
                            .times(
                                Complex.polar(
                                    1, -2 * Math.PI * offHz * ((k + 0.5) * part - 0.5) / rateHz)))
                .reduce(Complex.ZERO, Complex::plus)
                .times(2 / (masses[to - 1] - (from == 0 ? 0 : masses[from - 1])));
    double coarse = Peaks.refine(off -> tone.amplitude(off, 0, parts).abs(), 0, stepHz / 4);
    double offHz = Peaks.refine(off -> tone.amplitude(off, 0, parts).abs(), coarse, stepHz / 50);
    Complex amplitude = tone.amplitude(offHz, 0, parts);
    int[] thirds =
        IntStream.rangeClosed(0, 3)
            .map(
                third ->
                    third == 3
                        ? parts
                        : (int)
                            Arrays.stream(masses)
                                .filter(mass -> mass < third * masses[parts - 1] / 3)
                                .count())
            .toArray();
    if (!IntStream.range(0, 3)
        .allMatch(
            third ->
                tone.amplitude(offHz, thirds[third], thirds[third + 1])
                        .plus(amplitude.times(-1))
                        .abs()
                    < STEADY * amplitude.abs())) {
      return false;
    }
    Complex step = Complex.polar(1, 2 * Math.PI * (nearHz + offHz) / rateHz);
    Complex now = amplitude;
    for (int i = 0; i < signal.length; i++, now = now.times(step)) {
      signal[i] -= (float) now.re();
    }
    return true;
  }

  private interface Tone {
    /**
     * Its amplitude at the file's start, as some of the short sums show it at a frequency beside
     * theirs.
     */
    Complex amplitude(double offHz, int from, int to);
  }
}
