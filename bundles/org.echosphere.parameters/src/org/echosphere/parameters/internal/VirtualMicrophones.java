package org.echosphere.parameters.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.echosphere.api.InputException;
import org.echosphere.api.Notice;
import org.echosphere.api.Range;
import org.echosphere.api.measurement.AmbisonicEncoder;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.room.DecayEstimator;
import org.echosphere.math.Clipping;

/**
 * The omnidirectional and figure-of-eight responses that ISO 3382 asks for, synthesised from the
 * arrays' channels for an omnidirectional source.
 *
 * @param pressures the omnidirectional response, or those of two ears
 * @param gradient those of three figures of eight along x, y and z; none without an array
 * @param gradientBandHz where the array gives those
 */
record VirtualMicrophones(
    Measurement measurement,
    List<float[]> pressures,
    List<float[]> gradient,
    Range gradientBandHz) {
  private static final double LONGEST_SECONDS = 30;

  private static final double HIGHEST_HZ = 14_000;

  /**
   * A figure of eight needs less precision than a direction does, and so reaches this much lower.
   */
  private static final double BELOW_USABLE = 2.2;

  /** Samples that are this alike have met one limit, which is full scale if it is as near to 1. */
  private static final double SAME = 0.9999;

  /** Those of a task: of its arrays, or else its channel or its two ears as they were recorded. */
  static VirtualMicrophones of(DecayEstimator.Task task) {
    Setup arrays = task.arrays();
    return arrays != null
        ? ofArrays(arrays, !task.directionsHold())
        : new VirtualMicrophones(
            task.measurement(),
            List.of(
                AmbisonicEncoder.mixed(
                    task.measurement(),
                    new double[] {1},
                    length(task.measurement()),
                    task.channel(),
                    task.channel() + (task.extras().binaural() ? 2 : 1))),
            List.of(),
            new Range(0, 0));
  }

  /** The one signal that shows when sounds start and end: the first, or the ear that is louder. */
  float[] pressure() {
    return Collections.max(
        pressures, Comparator.comparingDouble(signal -> Envelope.energy(signal, 0, signal.length)));
  }

  /**
   * These signals without padding, which is no silence of the room, and without rumble and hum.
   *
   * @throws InputException if they hold no sound
   */
  VirtualMicrophones cleaned() {
    float[] loudest = pressure();
    double energy = Envelope.energy(loudest, 0, loudest.length);
    if (!(energy > 0 && Double.isFinite(energy))) {
      throw new InputException(
          measurement.name() + " is silent, or holds samples that are not numbers.");
    }
    int end =
        IntStream.iterate(loudest.length, i -> i - 1)
            .filter(i -> loudest[i - 1] != 0)
            .findFirst()
            .orElseThrow();
    double rate = measurement.sampleRateHz();
    List<float[]> clean =
        pressures.stream()
            .map(signal -> HumRemoval.of(RumbleRemoval.of(Arrays.copyOf(signal, end), rate), rate))
            .toList();
    int length = clean.stream().mapToInt(signal -> signal.length).min().orElseThrow();
    return new VirtualMicrophones(
        measurement,
        clean.stream().map(signal -> Arrays.copyOf(signal, length)).toList(),
        gradient,
        gradientBandHz);
  }

  /** A warning if the recorded signals are clipped. */
  Optional<Notice> clipping() {
    long clipped =
        pressures.stream()
            .mapToLong(signal -> Math.max(Clipping.count(signal, signal.length), atPeak(signal)))
            .sum();
    return Optional.of(
            Notice.of(
                "clipped-recording",
                "%s is clipped for %d samples. That lengthens the EDT and lowers the clarity."
                    + " Record again at a lower level.",
                measurement.name(),
                clipped))
        .filter(any -> clipped > 0);
  }

  /**
   * How many samples share the peak's magnitude, if that is no chance. A pop that is only just
   * clipped has few, and still loses most of its direct sound.
   */
  private static long atPeak(float[] signal) {
    DoubleUnaryOperator highestBelow =
        limit -> magnitudes(signal).filter(value -> value < limit).max().orElse(0);
    double peak = highestBelow.applyAsDouble(Double.POSITIVE_INFINITY);
    double next = highestBelow.applyAsDouble(SAME * peak);
    long atPeak = magnitudes(signal).filter(value -> value >= SAME * peak).count();
    // A sound that is repeated exactly has all its values several times.
    long atNext = magnitudes(signal).filter(value -> value == next).count();
    return atPeak > (peak >= SAME && peak <= 1 ? 1 : 2) * atNext ? atPeak : 0;
  }

  private static DoubleStream magnitudes(float[] signal) {
    return IntStream.range(0, signal.length).mapToDouble(i -> Math.abs(signal[i]));
  }

  /**
   * The arrays' own harmonics of orders 0 and 1.
   *
   * @param contradicted whether the data contradict the profiles, so that no direction holds
   */
  static VirtualMicrophones ofArrays(Setup setup, boolean contradicted) {
    List<float[]> signals =
        AmbisonicEncoder.encode(setup, 1, length(setup.measurement()), HIGHEST_HZ);
    Range usable = setup.microphone().usableBandHz(1, setup.speedOfSound());
    boolean directed =
        !contradicted && setup.microphone().order() > 0 && setup.microphone().halfSpace().isEmpty();
    return new VirtualMicrophones(
        setup.measurement(),
        List.of(signals.getFirst()),
        directed ? List.of(signals.get(3), signals.get(1), signals.get(2)) : List.of(),
        new Range(usable.low() / BELOW_USABLE, usable.high()));
  }

  private static int length(Measurement measurement) {
    return (int)
        Math.min(measurement.responses().length(), LONGEST_SECONDS * measurement.sampleRateHz());
  }
}
