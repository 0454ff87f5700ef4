package org.echosphere.api.measurement;

import static org.echosphere.api.Text.format;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.echosphere.api.InputException;
import org.echosphere.api.Limits;
import org.echosphere.api.Progress;
import org.echosphere.api.Range;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.hardware.Hardware;
import org.echosphere.math.Statistics;
import org.jspecify.annotations.Nullable;

/** One pass over a measurement, in blocks, so that its size does not matter. */
final class MeasurementScan implements Survey {
  /** The direct sound is the first arrival within this much of the strongest. */
  private static final double DIRECT_WITHIN_DB = 15;

  private static final double LEAST_SILENCE_MS = 1.5;
  private static final double STRETCH_MS = 20;
  private static final double ROLLED_OFF_DB = 30;
  private static final double SPECTRUM_STEP_HZ = 100;

  private final Measurement measurement;
  private final double[] energy;
  private final double[] pressure;
  private final Channel[][] channels;
  private final double directMs;
  private final Density noise;
  private final Density signal;

  /** The running totals of one response. */
  private static final class Channel {
    double energy;
    float peak;
    int atPeak;
    boolean flat;

    void add(float[] samples, double[] energies, int start) {
      for (int i = 0; i < samples.length; i++) {
        double square = (double) samples[i] * samples[i];
        energy += square;
        energies[start + i] += square;
        float size = Math.abs(samples[i]);
        if (size > peak) {
          peak = size;
          atPeak = 1;
          flat = false;
        } else if (size == peak) {
          atPeak++;
          flat |= i > 0 && samples[i] == samples[i - 1];
        }
      }
    }
  }

  /** A power spectrum, as variance per sample. */
  private record Density(double stepHz, double[] power) {
    double at(double frequencyHz) {
      return power[Math.clamp(Math.round(frequencyHz / stepHz), 0, power.length - 1)];
    }
  }

  MeasurementScan(
      Measurement measurement,
      Hardware microphone,
      @Nullable Hardware loudspeaker,
      Progress progress) {
    this.measurement = measurement;
    Responses responses = measurement.responses();
    int drivers = responses.drivers();
    int microphones = responses.microphones();
    int length = responses.length();
    int block = Math.max(1, Responses.samplesThatFit(responses) / 3);
    Limits.checkMemory(measurement.name(), 32.0 * length, "Shorten it");
    energy = new double[length];
    pressure = new double[length];
    channels = new Channel[drivers][microphones];
    for (Channel[] row : channels) {
      Arrays.setAll(row, m -> new Channel());
    }
    int omniMicrophones = omniChannels(microphone);
    int omniDrivers = loudspeaker == null ? 1 : omniChannels(loudspeaker);
    for (int start = 0; start < length; start += block) {
      progress.report("Reading", 0.2 * start / length);
      float[][][] samples = responses.read(start, Math.min(block, length - start));
      for (int d = 0; d < drivers; d++) {
        for (int m = 0; m < microphones; m++) {
          channels[d][m].add(samples[d][m], energy, start);
          if (!Double.isFinite(channels[d][m].energy)) {
            throw notFinite(
                samples[d][m],
                start,
                microphone.channelNumber(m),
                loudspeaker == null ? "" : " of driver " + loudspeaker.channelNumber(d));
          }
          if (d < omniDrivers && m < omniMicrophones) {
            addTo(pressure, start, samples[d][m], 1.0 / (omniDrivers * omniMicrophones));
          }
        }
      }
    }
    Arrays.setAll(energy, i -> energy[i] / (drivers * microphones));
    int first = IntStream.range(0, length).filter(i -> energy[i] > 0).findFirst().orElse(-1);
    if (first < 0) {
      throw new InputException(measurement.name() + " is silent: every sample is zero.");
    }
    directMs = findDirect(first);
    Range silence =
        new Range(Math.max(measurement.toMs(first), directMs - 1 - STRETCH_MS), directMs - 1);
    noise =
        silence.width() >= LEAST_SILENCE_MS
            ? density(silence, Taper.WELCH, 8.0 / 15)
            : new Density(1, new double[1]);
    signal = density(new Range(directMs - 1, directMs + STRETCH_MS), Taper.TUKEY, 1);
  }

  /**
   * The mean of all elements is omnidirectional, and so is the first channel of an encoded signal.
   */
  private static int omniChannels(Hardware hardware) {
    return hardware.array().elements().isEmpty() ? 1 : hardware.array().channels();
  }

  private static void addTo(double[] sum, int start, float[] samples, double weight) {
    for (int i = 0; i < samples.length; i++) {
      sum[start + i] += weight * samples[i];
    }
  }

  private InputException notFinite(float[] samples, int start, int channel, String driver) {
    int at =
        start
            + IntStream.range(0, samples.length)
                .filter(i -> !Float.isFinite(samples[i]))
                .findFirst()
                .orElseThrow();
    return new InputException(
        format(
            "%s has NaN or infinite samples: channel %d%s, first at %.2f ms. Export it again, or"
                + " leave the channel out with "
                + Keys.EXCLUDE_MICS
                + " %d.",
            measurement.name(),
            channel,
            driver,
            measurement.toMs(at),
            channel));
  }

  private double findDirect(int first) {
    double[] smooth = Statistics.movingMean(energy, measurement.toSamples(0.05));
    int loudest = Statistics.argMax(smooth);
    int from = Math.min(loudest, Math.max(first, loudest - measurement.toSamples(200)));
    double peak = smooth[loudest];
    int to = Math.min(smooth.length, loudest + measurement.toSamples(200));
    double floor = Statistics.quantile(Arrays.copyOfRange(smooth, from, to), 0.1);
    // In a noisy file, halfway in decibels between the floor and the peak.
    double threshold =
        Math.min(
            peak,
            Math.max(peak * Statistics.powerRatio(-DIRECT_WITHIN_DB), Math.sqrt(peak * floor)));
    int onset =
        IntStream.range(0, smooth.length)
            .filter(i -> smooth[i] >= threshold)
            .findFirst()
            .orElse(loudest);
    int end = Math.min(smooth.length, onset + 1 + measurement.toSamples(0.4));
    return measurement.toMs(onset + Statistics.argMax(Arrays.copyOfRange(smooth, onset, end)));
  }

  private Density density(Range windowMs, Taper taper, double meanSquareWeight) {
    int samples = Spectra.samplesIn(measurement, windowMs);
    Range band = new Range(0, Math.min(HIGHEST_HZ, measurement.sampleRateHz() / 2));
    Spectra spectra = Spectra.inBand(measurement, windowMs, taper, band);
    int reach = (int) Math.ceil(SPECTRUM_STEP_HZ / spectra.stepHz());
    double[] power = Statistics.movingMean(spectra.power(), reach);
    return new Density(
        spectra.stepHz(),
        Arrays.stream(power).map(bin -> bin / (samples * meanSquareWeight)).toArray());
  }

  @Override
  public double[] energy() {
    return energy.clone();
  }

  @Override
  public double energy(int driver, int microphone) {
    return channels[driver][microphone].energy;
  }

  @Override
  public double[] pressure() {
    return pressure.clone();
  }

  @Override
  public double directMs() {
    return directMs;
  }

  @Override
  public boolean isClipped(int driver, int microphone) {
    Channel channel = channels[driver][microphone];
    return channel.atPeak >= 3 && channel.flat && channel.peak > 0;
  }

  @Override
  public double noisePower(double frequencyHz) {
    return noise.at(frequencyHz);
  }

  @Override
  public double signalPower(double frequencyHz) {
    return signal.at(frequencyHz);
  }

  @Override
  public Range clearBandHz(Range withinHz) {
    double[] grid =
        IntStream.rangeClosed(0, 40)
            .mapToDouble(i -> withinHz.low() + withinHz.width() * i / 40)
            .toArray();
    double floor =
        Arrays.stream(grid).map(signal::at).max().orElseThrow()
            * Statistics.powerRatio(-ROLLED_OFF_DB);
    DoubleSummaryStatistics clear =
        Arrays.stream(grid)
            .filter(frequency -> signal.at(frequency) > Math.max(floor, 2 * noise.at(frequency)))
            .summaryStatistics();
    // Where noise covers nearly all of it, the arrays' gain is the only hope, and that needs
    // bandwidth.
    boolean loud =
        Arrays.stream(grid)
            .anyMatch(
                frequency -> signal.at(frequency) > Math.max(floor, 10 * noise.at(frequency)));
    return clear.getCount() < (loud ? 3 : 8)
        ? withinHz
        : new Range(Math.rint(clear.getMin()), Math.rint(clear.getMax()));
  }
}
