package org.echosphere.sweeps.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.echosphere.api.Notice;
import org.echosphere.api.Range;
import org.echosphere.math.LongFourier;
import org.echosphere.math.Peaks;
import org.echosphere.math.Statistics;

/**
 * When the excitation sounds in one part of a recording.
 *
 * @param takes for each, where the loudest arrival of the first event lies after deconvolution, in
 *     samples
 * @param drift by what share the recorder's clock is faster, if something repeats at a known time
 */
record Timing(List<Double> takes, OptionalDouble drift, List<Notice> warnings) {
  /** Arrivals are first sought in blocks this long. */
  private static final double BLOCK_SECONDS = 0.012;

  /** Two responses are compared over this time. */
  private static final double COMPARED_SECONDS = 0.06;

  /** Two takes of one response correlate at least this well. */
  static final double SAME = 0.7;

  /** No working clock is further off. */
  private static final double MOST_DRIFT = 5e-4;

  /** How much later one response lies than expected, and how alike the two are. */
  record Lag(double samples, double likeness) {}

  /**
   * Finds the takes.
   *
   * @param heard a few channels, deconvolved
   * @param lags the times at which an arrival can lie
   */
  static Timing of(List<float[]> heard, Range lags, Played played, double rateHz) {
    int block = (int) (BLOCK_SECONDS * rateHz);
    int first = (int) lags.low();
    double[] envelope = envelope(heard, first, (int) lags.width(), block);
    double[] comb =
        IntStream.range(0, envelope.length)
            .mapToDouble(
                start ->
                    played.events().stream()
                        .mapToDouble(
                            event -> {
                              int at =
                                  start + (int) Math.round((double) played.offset(event) / block);
                              return IntStream.rangeClosed(at - 1, at + 1)
                                  .filter(i -> i >= 0 && i < envelope.length)
                                  .mapToDouble(i -> envelope[i])
                                  .max()
                                  .orElse(0);
                            })
                        .sum())
            .toArray();
    double best = comb[Statistics.argMax(comb)];
    int apart = (int) (0.9 * (played.span() + played.signal().length) / block);
    List<Double> takes = new ArrayList<>();
    for (int at = Statistics.argMax(comb); comb[at] > best / 2; at = Statistics.argMax(comb)) {
      float[] near = Samples.circular(heard.getFirst(), first + (at - 2.0) * block, 5 * block);
      takes.add(first + (at - 2.0) * block + Samples.peak(near, 0, near.length));
      Arrays.fill(comb, Math.max(0, at - apart), Math.min(comb.length, at + apart + 1), 0);
    }
    return agreeing(heard, takes.stream().sorted().toList(), played, rateHz);
  }

  /** The largest magnitude in each block, summed over the channels. */
  private static double[] envelope(List<float[]> heard, int first, int count, int block) {
    double[] envelope = new double[Math.max(1, count / block)];
    for (float[] channel : heard) {
      Arrays.setAll(
          envelope,
          i -> {
            float[] part = Samples.circular(channel, first + (double) i * block, block);
            return envelope[i] + Math.abs(part[Samples.peak(part, 0, block)]);
          });
    }
    return envelope;
  }

  private static Timing agreeing(
      List<float[]> heard, List<Double> rough, Played played, double rateHz) {
    if (rough.isEmpty()) {
      return new Timing(rough, OptionalDouble.empty(), List.of());
    }
    double first = rough.getFirst();
    List<Double> takes = new ArrayList<>(List.of(first));
    List<Notice> warnings = new ArrayList<>();
    for (double other : rough.subList(1, rough.size())) {
      Lag lag = lag(heard, first, heard, other, rateHz);
      if (lag.likeness > SAME) {
        takes.add(other + lag.samples);
      } else {
        warnings.add(
            Notice.of(
                "take-differs",
                "The sweep sounds again after %.1f s, but with another response. That take is left"
                    + " out.",
                (other - first) / rateHz));
      }
    }
    Played.Event start = played.events().getFirst();
    Played.Event again =
        played.events().stream()
            .filter(event -> event.driver() == start.driver())
            .toList()
            .getLast();
    OptionalDouble drift = OptionalDouble.empty();
    if (!again.equals(start)) {
      Lag lag = lag(heard, first, heard, first + played.offset(again), rateHz);
      drift = lag.likeness > SAME ? OptionalDouble.of(lag.samples / played.offset(again)) : drift;
    } else if (takes.size() > 1
        && Math.abs((takes.get(1) - first) / played.length() - 1) < MOST_DRIFT / 2) {
      // The file was played in a loop.
      drift = OptionalDouble.of((takes.get(1) - first) / played.length() - 1);
    }
    if (Math.abs(drift.orElse(0)) > MOST_DRIFT) {
      warnings.add(
          Notice.of(
              "samples-lost",
              "The repeated sweep is %.1f ms off its time, which is too much for a clock's drift."
                  + " Samples were probably lost in a dropout.",
              1000 * drift.orElse(0) * played.offset(again) / rateHz));
      drift = OptionalDouble.empty();
    }
    return new Timing(takes, drift, warnings);
  }

  /** By the peak of the cross-correlation, over all channels. */
  static Lag lag(List<float[]> one, double here, List<float[]> other, double there, double rateHz) {
    int count = (int) (COMPARED_SECONDS * rateHz);
    LongFourier fourier = new LongFourier(4 * count);
    float[] sum = new float[fourier.size()];
    double[] energies = new double[2];
    for (int channel = 0; channel < one.size(); channel++) {
      float[] known = Samples.circular(one.get(channel), here - count / 4.0, count);
      float[] reversed = new float[count];
      for (int i = 0; i < count; i++) {
        reversed[count - 1 - i] = known[i];
      }
      float[] sought =
          Arrays.copyOf(
              Samples.circular(other.get(channel), there - count / 4.0 - count, 3 * count),
              fourier.size());
      fourier.filter(sought, fourier.spectrum(reversed));
      Samples.addScaled(sum, 1, sought);
      energies[0] += Samples.energy(known, 0, count);
    }
    int top = Samples.peak(sum, count, 3L * count);
    double sign = Math.signum(sum[top]);
    double time = Peaks.refine(at -> sign * Samples.at(sum, at), top, 0.4);

    double samples = time - (2 * count - 1);
    for (float[] channel : other) {
      energies[1] +=
          Samples.energy(Samples.circular(channel, there + samples - count / 4.0, count), 0, count);
    }
    return new Lag(
        samples, Samples.at(sum, time) / Math.sqrt(energies[0] * energies[1] + Double.MIN_NORMAL));
  }
}
