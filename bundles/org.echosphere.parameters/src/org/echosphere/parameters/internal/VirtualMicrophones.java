package org.echosphere.parameters.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.echosphere.api.InputException;
import org.echosphere.api.Limits;
import org.echosphere.api.Notice;
import org.echosphere.api.Range;
import org.echosphere.api.hardware.Hardware;
import org.echosphere.api.hardware.SphericalArray;
import org.echosphere.api.hardware.Wave;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.room.DecayEstimator;
import org.echosphere.math.Clipping;
import org.echosphere.math.Complex;
import org.echosphere.math.ComplexMatrix;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.LongFourier;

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

  /**
   * The encoder is designed at this many frequencies in each octave, from below the lowest band on.
   */
  private static final int PER_OCTAVE = 12;

  private static final double LOWEST_HZ = 30;
  private static final double HIGHEST_HZ = 14_000;

  /** Keeps the encoder from lifting the noise by more than about 30 dB. */
  private static final double RIDGE = 2.5e-4;

  /** The loudspeaker's drivers are summed with the weights that suit this frequency. */
  private static final double SOURCE_HZ = 500;

  /**
   * A figure of eight needs less precision than a direction does, and so reaches this much lower.
   */
  private static final double BELOW_USABLE = 2.2;

  private static final int BLOCK = 4096;

  /** Samples this near to full scale have met the converter's limit, if there are a few. */
  private static final double FULL_SCALE = 0.9999;

  /** Those of a task: of its arrays, or else its channel or its two ears as they were recorded. */
  static VirtualMicrophones of(DecayEstimator.Task task) {
    Setup arrays = task.arrays();
    return arrays != null
        ? ofArrays(arrays, !task.directionsHold())
        : new VirtualMicrophones(
            task.measurement(),
            List.of(
                mixed(
                    task.measurement(),
                    new double[] {1},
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
            .mapToLong(
                signal ->
                    Math.max(
                        Clipping.count(signal, signal.length),
                        IntStream.range(1, signal.length)
                            .filter(
                                i ->
                                    Math.abs(signal[i]) >= FULL_SCALE
                                        && Math.abs(signal[i]) <= 1
                                        && signal[i] == signal[i - 1])
                            .count()))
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
   * The arrays' own harmonics of orders 0 and 1.
   *
   * @param contradicted whether the data contradict the profiles, so that no direction holds
   */
  static VirtualMicrophones ofArrays(Setup setup, boolean contradicted) {
    Measurement measurement = setup.measurement();
    Hardware loudspeaker = setup.loudspeaker();
    double[] drivers = {1};
    if (loudspeaker != null) {
      ComplexVector weights =
          encoder(loudspeaker.array(), new Wave(SOURCE_HZ, setup.speedOfSound())).row(0);
      Complex sum =
          IntStream.range(0, weights.size())
              .mapToObj(weights::get)
              .reduce(Complex.ZERO, Complex::plus);
      drivers = new double[weights.size()];
      Arrays.setAll(drivers, d -> weights.get(d).over(sum).re());
    }
    float[][] channels = mixed(measurement, drivers, 0, measurement.responses().microphones());
    double rate = measurement.sampleRateHz();
    List<ComplexMatrix> encoders =
        DoubleStream.iterate(
                LOWEST_HZ,
                hz -> hz < 1.06 * Math.min(HIGHEST_HZ, rate / 2),
                hz -> hz * Math.pow(2, 1.0 / PER_OCTAVE))
            .boxed()
            .toList()
            .parallelStream()
            .map(hz -> encoder(setup.microphone().array(), new Wave(hz, setup.speedOfSound())))
            .toList();
    LongFourier fourier = new LongFourier(channels[0].length + 0.05 * rate);
    double[] places = new double[fourier.size() / 2];
    for (int bin = 0; bin < places.length; bin++) {
      double hz = bin * rate / fourier.size();
      places[bin] = Math.max(0, PER_OCTAVE * Math.log(hz / LOWEST_HZ) / Math.log(2));
    }
    float[][] sums = new float[4][fourier.size()];
    for (int m = 0; m < channels.length; m++) {
      float[] spectrum = fourier.spectrum(channels[m]);
      for (int k = 0; k < sums.length; k++) {
        int harmonic = k;
        int channel = m;
        ComplexVector weights =
            ComplexVector.of(encoders.size(), i -> encoders.get(i).get(harmonic, channel));
        addWeighted(sums[k], spectrum, weights, places);
      }
    }
    List<float[]> signals =
        Arrays.stream(sums)
            .map(sum -> Arrays.copyOf(fourier.toSignal(sum), channels[0].length))
            .toList();
    Range usable = setup.microphone().usableBandHz(1, setup.speedOfSound());
    boolean directed =
        !contradicted && setup.microphone().order() > 0 && setup.microphone().halfSpace().isEmpty();
    return new VirtualMicrophones(
        measurement,
        List.of(signals.getFirst()),
        directed ? List.of(signals.get(3), signals.get(1), signals.get(2)) : List.of(),
        new Range(usable.low() / BELOW_USABLE, usable.high()));
  }

  /** Adds a spectrum times weights, which are read at a fractional place for each bin. */
  private static void addWeighted(
      float[] sum, float[] spectrum, ComplexVector weights, double[] places) {
    for (int bin = 1; bin < places.length && places[bin] < weights.size() - 1; bin++) {
      int below = (int) places[bin];
      double share = places[bin] - below;
      double re = weights.re(below) + share * (weights.re(below + 1) - weights.re(below));
      double im = weights.im(below) + share * (weights.im(below + 1) - weights.im(below));
      sum[2 * bin] += (float) (re * spectrum[2 * bin] - im * spectrum[2 * bin + 1]);
      sum[2 * bin + 1] += (float) (re * spectrum[2 * bin + 1] + im * spectrum[2 * bin]);
    }
  }

  /** The weights whose patterns come nearest to 1, y, z and x over all directions. */
  private static ComplexMatrix encoder(SphericalArray array, Wave wave) {
    ComplexMatrix modal = array.modalResponse(wave, Math.max(array.seriesOrder(wave), 1));
    ComplexMatrix gram = modal.times(modal.adjoint());
    ComplexMatrix wanted =
        ComplexMatrix.of(
            modal.rows(),
            4,
            (m, k) -> modal.get(m, k).times(Math.sqrt(4 * Math.PI / (k == 0 ? 1 : 3))));
    double ridge = RIDGE * gram.trace() / gram.rows() + Double.MIN_NORMAL;
    return gram.plus(ComplexMatrix.identity(gram.rows()).times(ridge)).solve(wanted).adjoint();
  }

  /** Some microphone channels, each as a weighted sum over the drivers. */
  private static float[][] mixed(Measurement measurement, double[] drivers, int from, int to) {
    double longest = LONGEST_SECONDS * measurement.sampleRateHz();
    int length = (int) Math.min(measurement.responses().length(), longest);
    Limits.checkMemory(
        "Measuring the decay of " + measurement.name(),
        4.0 * length * (to - from + 16),
        "Cut the file");
    float[][] sums = new float[to - from][length];
    for (int start = 0; start < length; start += BLOCK) {
      float[][][] samples = measurement.responses().read(start, Math.min(BLOCK, length - start));
      for (int d = 0; d < drivers.length; d++) {
        for (int m = from; m < to; m++) {
          for (int i = 0; i < samples[d][m].length; i++) {
            sums[m - from][start + i] += (float) (drivers[d] * samples[d][m][i]);
          }
        }
      }
    }
    return sums;
  }
}
