package org.echosphere.mapping.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.echosphere.api.hardware.Steering;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Peaks;
import org.echosphere.math.Statistics;
import org.echosphere.math.Subbands;

/**
 * What all paths share: the two arrays, and one spectrum for loudspeaker and amplifier.
 *
 * @param pitch for each frequency, its natural logarithm relative to the band's centre
 */
record PathModel(
    Steering microphone, Steering loudspeaker, ComplexVector spectrum, double[] pitch) {
  /** So few channels keep every bin. That costs little, and their whitening is uneven. */
  private static final int FEW_CHANNELS = 8;

  static PathModel of(Steering microphone, Steering loudspeaker, Baseband baseband) {
    double[] frequencies = baseband.frequenciesHz();
    double centre = frequencies[frequencies.length / 2];
    // A band that starts at 0 Hz has no logarithm there.
    return new PathModel(
        microphone,
        loudspeaker,
        baseband.weights(),
        Arrays.stream(frequencies).map(hz -> Math.log(Math.max(hz / centre, 0.1))).toArray());
  }

  PathModel with(ComplexVector newSpectrum) {
    return new PathModel(microphone, loudspeaker, newSpectrum, pitch);
  }

  int bins() {
    return spectrum.size();
  }

  boolean hasDor() {
    return loudspeaker.channels() > 1;
  }

  /** Each frequency's place in the band, from -1 to 1. */
  double place(int bin) {
    return 2.0 * bin / bins() - 1;
  }

  /**
   * The phases of a delay, in the frame that starts at a sample.
   *
   * <p>They refer to the band's centre, so that gain and time are nearly independent, and to the
   * start of the whole signal, so that the gain is the same in every frame.
   */
  ComplexVector delay(double time, int start) {
    return ComplexVector.phaseRamp(bins(), Math.PI * time, -2 * Math.PI * (time - start) / bins());
  }

  /** The power of a spectrum's product with a {@link #delay}. */
  double powerAt(ComplexVector matched, double time, int start) {
    return matched.fourierSum(2 * Math.PI * (time - start) / bins()).power();
  }

  /** A ray's spectrum at unit gain, without its delay. */
  ComplexVector colour(Ray ray) {
    double[] gains = new double[bins()];
    for (int f = 0; f < gains.length; f++) {
      gains[f] = Math.exp((ray.tilt() + ray.bend() * pitch[f]) * pitch[f]);
    }
    return spectrum.copy().scale(gains);
  }

  /**
   * The share of their energy that two rays would have in common if only their colours differed.
   */
  double colourLikeness(Ray one, Ray other) {
    ComplexVector own = colour(one);
    ComplexVector others = colour(other);
    return own.dot(others).power() / (own.energy() * others.energy());
  }

  ComplexVector pulse(Ray ray, int start) {
    return colour(ray).times(delay(ray.time(), start));
  }

  /** A ray's energy in the flattened band, whatever its directions. */
  double power(Ray ray) {
    return ray.gain().power() * colour(ray).energy();
  }

  /** A ray as the elements record it. */
  PathAtom atom(Ray ray, int start) {
    return PathAtom.of(
        ray, pulse(ray, start), microphone.response(ray.doa()), loudspeaker.response(ray.dor()));
  }

  /** The widest subbands over which the highest order's phase turns by little. */
  Subbands subbands() {
    int count =
        microphone.channels() * loudspeaker.channels() <= FEW_CHANNELS
            ? bins()
            : Math.min(bins(), Math.max(8, Math.max(microphone.order(), loudspeaker.order()) / 2));
    while (bins() % count != 0) {
      count++;
    }
    return new Subbands(count, bins() / count);
  }

  /**
   * How many samples after a ray's time its sound sets in; the common spectrum may hold a delay. A
   * crossover or a roll-off only adds delay, mostly to the bass. So this is the earlier of the
   * pulse's peak and that of its top third.
   */
  double onset() {
    double rough =
        DoubleStream.iterate(-bins() / 8.0, time -> time <= bins() / 8.0, time -> time + 0.5)
            .boxed()
            .max(Comparator.comparingDouble(time -> powerAt(spectrum, time, 0)))
            .orElseThrow();
    double peak = peakNear(spectrum, rough);
    ComplexVector treble =
        ComplexVector.of(bins(), f -> spectrum.get(f).times(Statistics.ramp(2 * place(f))));
    return Math.clamp(peakNear(treble, peak), peak - 1, peak);
  }

  /**
   * The share of the common pulse's energy that comes more than some samples after a ray's time.
   */
  double shareAfter(double samples) {
    return IntStream.range((int) samples + 1, bins() / 2)
            .mapToDouble(time -> powerAt(spectrum, time, 0))
            .sum()
        / (bins() * spectrum.energy());
  }

  private double peakNear(ComplexVector pulse, double start) {
    return Peaks.refine(time -> powerAt(pulse, time, 0), start, 0.2);
  }
}
