package org.echosphere.parameters.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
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
  private final int part;

  /** For each block, how quiet it is. */
  private double[] weights = {};

  /** The frequencies of the tones that have been taken out. */
  private final List<Double> tonesHz = new ArrayList<>();

  private HumRemoval(float[] signal, double rateHz) {
    this.signal = signal.clone();
    this.rateHz = rateHz;
    block = (int) (BLOCK_SECONDS * rateHz);
    part = Math.max(1, block / 8);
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
    Envelope envelope = Envelope.of(signal, block);
    double[] energies = envelope.energies();
    double quiet = energies.length < 2 ? 0 : Statistics.quantile(energies, 0.1);
    // A weight reaches into the next blocks, so it heeds the loudest of them.
    weights =
        IntStream.range(0, energies.length)
            .mapToDouble(i -> envelope.highest(i - 1, i + 2))
            .map(energy -> Math.pow(quiet / Math.max(quiet, energy), 2))
            .toArray();
    if (!(Arrays.stream(weights).sum() * BLOCK_SECONDS > LEAST_SECONDS)) {
      return false;
    }
    tonesHz.forEach(this::removeRest);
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
                range ->
                    Statistics.median(
                        Arrays.copyOfRange(
                            power,
                            Math.max(0, (range - 1) * reach),
                            Math.min(power.length, (range + 2) * reach))))
            .toArray();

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
      remove(bin * binHz, binHz);
    }
    return !tonesHz.isEmpty();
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

  /**
   * The weighted signal at a frequency. There it changes slowly, so sums over short parts will do.
   *
   * @param masses the sum of the weights in each part
   */
  private record Demodulated(ComplexVector sums, double[] masses) {}

  private Demodulated demodulated(double hertz) {
    int parts = Math.ceilDiv(signal.length, part);
    ComplexVector sums = new ComplexVector(parts);
    double[] masses = new double[parts];
    Complex step = Complex.polar(1, -2 * Math.PI * hertz / rateHz);
    for (int k = 0; k < parts; k++) {
      Complex sum = Complex.ZERO;
      Complex phase = Complex.polar(1, -2 * Math.PI * hertz * k * part / rateHz);
      for (int i = k * part;
          i < Math.min(signal.length, (k + 1) * part);
          i++, phase = phase.times(step)) {
        double weight = weight(i);
        sum = sum.plus(phase.times(weight * signal[i]));
        masses[k] += weight;
      }
      sums.set(k, sum);
    }
    return new Demodulated(sums, masses);
  }

  /** The middle of a part, in samples. */
  private double middle(int index) {
    return (index + 0.5) * part - 0.5;
  }

  /**
   * Subtracts what is left of a known tone. An error in its frequency leaves one that grows
   * steadily.
   */
  private void removeRest(double hertz) {
    Demodulated rest = demodulated(hertz);
    double[] masses = rest.masses;
    double mass = Arrays.stream(masses).sum();
    double centre =
        IntStream.range(0, masses.length).mapToDouble(k -> masses[k] * middle(k)).sum() / mass;
    Complex mean = Complex.ZERO;
    Complex moment = Complex.ZERO;
    double spread = 0;
    for (int k = 0; k < masses.length; k++) {
      double off = middle(k) - centre;
      mean = mean.plus(rest.sums.get(k).times(2 / mass));
      moment = moment.plus(rest.sums.get(k).times(2 * off));
      spread += masses[k] * off * off;
    }
    Complex growth = moment.times(1 / spread);
    subtract(hertz, mean.plus(growth.times(-centre)), growth);
  }

  /** Subtracts a tone with an amplitude at the file's start, which changes with each sample. */
  private void subtract(double hertz, Complex amplitude, Complex growth) {
    Complex step = Complex.polar(1, 2 * Math.PI * hertz / rateHz);
    Complex phase = Complex.polar(1, 0);
    for (int i = 0; i < signal.length; i++, phase = phase.times(step)) {
      signal[i] -= (float) phase.times(amplitude.plus(growth.times(i))).re();
    }
  }

  /** Subtracts the tone near a frequency, if it is steady. */
  private void remove(double nearHz, double stepHz) {
    Demodulated near = demodulated(nearHz);
    ComplexVector sums = near.sums;
    double[] masses = near.masses.clone();
    int parts = masses.length;
    Arrays.parallelPrefix(masses, Double::sum);
    Tone tone =
        (offHz, from, to) ->
            IntStream.range(from, to)
                .mapToObj(
                    k ->
                        sums.get(k)
                            .times(Complex.polar(1, -2 * Math.PI * offHz * middle(k) / rateHz)))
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
    if (IntStream.range(0, 3)
        .allMatch(
            third ->
                tone.amplitude(offHz, thirds[third], thirds[third + 1])
                        .plus(amplitude.times(-1))
                        .abs()
                    < STEADY * amplitude.abs())) {
      subtract(nearHz + offHz, amplitude, Complex.ZERO);
      tonesHz.add(nearHz + offHz);
    }
  }

  private interface Tone {
    /**
     * Its amplitude at the file's start, as some of the short sums show it at a frequency beside
     * theirs.
     */
    Complex amplitude(double offHz, int from, int to);
  }
}
