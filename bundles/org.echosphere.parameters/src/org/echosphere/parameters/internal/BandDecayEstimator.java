package org.echosphere.parameters.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.InputException;
import org.echosphere.api.Octaves;
import org.echosphere.api.Range;
import org.echosphere.api.Warnings;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.room.BandDecay;
import org.echosphere.api.room.DecayEstimator;
import org.echosphere.math.LongFourier;
import org.echosphere.math.Statistics;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;

/**
 * Filters a response into the bands of IEC 61260-1, and integrates each backward from where its
 * decay meets the noise.
 */
@Component
public final class BandDecayEstimator implements DecayEstimator {
  private static final List<Integer> THIRDS_HZ =
      List.of(
          100, 125, 160, 200, 250, 315, 400, 500, 630, 800, 1000, 1250, 1600, 2000, 2500, 3150,
          4000, 5000, 6300, 8000, 10_000);

  /**
   * Of the Butterworth filters. Class 1 of IEC 61260 needs 3; more keeps a slower neighbour out of
   * a band.
   */
  private static final int ORDER = 5;

  /** No band of an impulse response is loudest this long after the direct sound. */
  private static final double LATEST_SECONDS = 0.5;

  private static final String LATE = "the band is loudest long after the direct sound";

  /** A band this far below the strongest holds only what leaks from its neighbours. */
  private static final double EMPTY = Statistics.powerRatio(-50);

  private static final double STEP_SECONDS = 5e-4;

  private static final double DIRECT_SECONDS = 1.5e-3;

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "lundeby",
        "Band decays",
        "Schroeder's curve in each band, with the noise taken out",
        "Lundeby, Vigran, Bietz and Vorländer 1995, Uncertainties of measurements in room"
            + " acoustics");
  }

  @Override
  public Decays estimate(Task task, Arguments arguments) {
    Setup arrays = task.arrays();
    VirtualMicrophones microphones =
        arrays == null
            ? VirtualMicrophones.ofChannel(task.measurement(), task.channel())
            : VirtualMicrophones.ofArrays(arrays, !task.directionsHold());
    List<Integer> centres = task.thirds() ? THIRDS_HZ : Octaves.CENTRES_HZ;
    DecayInterval interval = DecayInterval.of(microphones.pressure(), microphones.measurement());
    Spectra spectra = spectra(microphones, interval.onset(), interval.end());
    double strongest =
        Octaves.CENTRES_HZ.stream()
            .mapToDouble(centre -> density(spectra, edges(centre, false), microphones))
            .max()
            .orElseThrow();
    List<Band> bands =
        centres.parallelStream()
            .map(
                centre -> {
                  task.progress().report("Measuring the decay", 0.9);
                  Range edges = edges(centre, task.thirds());
                  return edges.high() > microphones.measurement().sampleRateHz() / 2
                      ? new Band(centre, null, "the band passes half of the sample rate")
                      : density(spectra, edges, microphones) <= EMPTY * strongest
                          ? new Band(centre, null, "the response has no sound in the band")
                          : band(centre, edges, spectra, microphones);
                })
            .toList();
    if (bands.stream().filter(band -> band.reason().equals(LATE)).count()
        > bands.stream().filter(band -> band.decay() != null).count()) {
      throw new InputException(
          microphones.measurement().name()
              + " is no impulse response: most of its bands are loudest long after it starts. If it"
              + " is the recording of a sweep, give "
              + Keys.SWEEP
              + ".");
    }
    return new Decays(bands, Warnings.of(interval.warnings()));
  }

  /** The spectra from which the bands are cut, and the samples between which the response lies. */
  private record Spectra(
      LongFourier fourier, float[] pressure, float @Nullable [] lateral, int onset, int end) {}

  /** The base-ten band of IEC 61260-1 with a nominal centre. */
  private static Range edges(int nominalHz, boolean third) {
    double centre = Math.pow(10, Math.rint(10 * Math.log10(nominalHz)) / 10);
    double half = Math.pow(10, third ? 0.05 : 0.15);
    return new Range(centre / half, centre * half);
  }

  private static double density(Spectra spectra, Range bandHz, VirtualMicrophones microphones) {
    double perHz = spectra.fourier.size() / microphones.measurement().sampleRateHz();
    return IntStream.range(
            2 * (int) (bandHz.low() * perHz),
            (int) Math.min(spectra.pressure.length, 2 * bandHz.high() * perHz))
        .mapToDouble(i -> (double) spectra.pressure[i] * spectra.pressure[i])
        .average()
        .orElse(0);
  }

  private static Spectra spectra(VirtualMicrophones microphones, int onset, int end) {
    double rate = microphones.measurement().sampleRateHz();
    LongFourier fourier = new LongFourier(end + 0.3 * rate);
    return new Spectra(
        fourier,
        fourier.spectrum(Arrays.copyOf(microphones.pressure(), end)),
        microphones.gradient().isEmpty() ? null : lateral(microphones, fourier, onset, end),
        onset,
        end);
  }

  /** The spectrum of the horizontal figure of eight whose null faces the direct sound. */
  private static float[] lateral(
      VirtualMicrophones microphones, LongFourier fourier, int onset, int end) {
    double rate = microphones.measurement().sampleRateHz();
    Range usable = microphones.gradientBandHz();
    double low = Math.max(usable.low(), usable.high() / 8);
    double high = Math.min(usable.high(), 8000);
    float[] x = microphones.gradient().get(0);
    float[] y = microphones.gradient().get(1);
    List<float[]> clear =
        Stream.of(microphones.pressure(), x, y)
            .map(signal -> fourier.spectrum(Arrays.copyOf(signal, end)))
            .map(
                bins ->
                    fourier.shaped(bins, share -> LongFourier.bandPass(share * rate, low, high, 2)))
            .toList();
    IntToDoubleFunction intensity =
        axis ->
            IntStream.range(onset, (int) Math.min(end, onset + DIRECT_SECONDS * rate))
                .mapToDouble(i -> (double) clear.get(0)[i] * clear.get(axis)[i])
                .sum();
    double azimuth = Math.atan2(intensity.applyAsDouble(2), intensity.applyAsDouble(1));
    float[] lateral = new float[end];
    for (int i = 0; i < end; i++) {
      lateral[i] = (float) (Math.cos(azimuth) * y[i] - Math.sin(azimuth) * x[i]);
    }
    return fourier.spectrum(lateral);
  }

  private static Band band(
      int centreHz, Range edges, Spectra spectra, VirtualMicrophones microphones) {
    double rate = microphones.measurement().sampleRateHz();
    int step = (int) Math.max(1, Math.round(STEP_SECONDS * rate));
    double[] energy = energy(spectra, spectra.pressure, edges, rate, step);
    if (isLate(energy, (int) (LATEST_SECONDS * rate / step))) {
      return new Band(centreHz, null, LATE);
    }
    int shortest = (int) Math.ceil(Math.max(0.003, 1 / edges.width()) * rate / step);
    LundebyTruncation noise = LundebyTruncation.of(energy, shortest).orElse(null);
    if (noise == null) {
      return new Band(
          centreHz, null, "no decay stands clear of the noise, or the response is too short");
    }
    double[] remaining = noise.remaining(energy);
    double total = remaining[0];
    Arrays.setAll(remaining, i -> remaining[i] / total);
    boolean resolved =
        microphones.gradientBandHz().contains(centreHz)
            && edges.high() < 1.2 * microphones.gradientBandHz().high();
    double[] lateral = null;
    if (spectra.lateral != null && resolved) {
      double[] own = energy(spectra, spectra.lateral, edges, rate, step);
      lateral = new double[own.length + 1];
      for (int i = 0; i < own.length; i++) {
        lateral[i + 1] = lateral[i] + own[i] / total;
      }
    }
    String noLateral =
        spectra.lateral == null
            ? "it needs a microphone array that hears all around"
            : "the array resolves no direction in the band";
    double tailSeconds = noise.steps() * step / rate;
    BandDecay decay = new BandDecay(edges, step / rate, remaining, tailSeconds, lateral, noLateral);
    return new Band(centreHz, decay, "");
  }

  /** Whether a later stretch of some steps holds much more than the first. Noise alone does not. */
  private static boolean isLate(double[] energy, int steps) {
    IntToDoubleFunction from =
        start -> Arrays.stream(energy, start, Math.min(energy.length, start + steps)).sum();
    double first = from.applyAsDouble(0);
    return IntStream.iterate(steps, start -> start < energy.length, start -> start + steps)
        .mapToDouble(from)
        .anyMatch(later -> later > 2 * first);
  }

  /**
   * A band's energy in each step from the onset. The filter has no delay, and what it spreads
   * before the onset is put back there.
   */
  private static double[] energy(
      Spectra spectra, float[] spectrum, Range edges, double rate, int step) {
    float[] signal =
        spectra.fourier.shaped(
            spectrum,
            share -> LongFourier.bandPass(share * rate, edges.low(), edges.high(), ORDER));
    double[] energy = new double[Math.max(1, (spectra.end - spectra.onset) / step)];
    for (int i = (int) (-2 * rate / edges.width()); i < energy.length * step; i++) {
      double sample = signal[Math.floorMod(spectra.onset + i, signal.length)];
      energy[Math.max(0, i / step)] += sample * sample;
    }
    return energy;
  }
}
