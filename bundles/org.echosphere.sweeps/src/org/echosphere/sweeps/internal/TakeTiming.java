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
 * @param others the same for the takes that are left out
 * @param drift by what share the recorder's clock is faster, if something repeats at a known time
 */
record TakeTiming(
    List<Double> takes, List<Double> others, OptionalDouble drift, List<Notice> warnings) {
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
   * @param deconvolved a few channels, deconvolved
   * @param lags the times at which an arrival can lie
   */
  static TakeTiming of(
      List<float[]> deconvolved, Range lags, ExcitationLayout layout, double rateHz) {
    int block = (int) (BLOCK_SECONDS * rateHz);
    int first = (int) lags.low();
    double[] envelope = envelope(deconvolved, first, (int) lags.width(), block);
    double[] comb = new double[envelope.length];
    Arrays.setAll(comb, start -> comb(envelope, start, layout, block));
    double best = comb[Statistics.argMax(comb)];
    int apart = (int) (0.9 * (layout.span() + layout.signal().length) / block);
    List<Double> takes = new ArrayList<>();
    for (int at = Statistics.argMax(comb); comb[at] > best / 2; at = Statistics.argMax(comb)) {
      float[] near =
          LongSignals.circular(deconvolved.getFirst(), first + (at - 2.0) * block, 5 * block);
      takes.add(first + (at - 2.0) * block + LongSignals.peak(near, 0, near.length));
      Arrays.fill(comb, Math.max(0, at - apart), Math.min(comb.length, at + apart + 1), 0);
    }
    return agreeing(deconvolved, takes.stream().sorted().toList(), layout, rateHz);
  }

  /**
   * The envelope summed over the events of a take that starts in a block, each within a block of
   * its time.
   */
  private static double comb(double[] envelope, int start, ExcitationLayout layout, int block) {
    return layout.events().stream()
        .mapToInt(event -> start + (int) Math.round((double) layout.offset(event) / block))
        .mapToDouble(
            at ->
                IntStream.rangeClosed(at - 1, at + 1)
                    .filter(i -> i >= 0 && i < envelope.length)
                    .mapToDouble(i -> envelope[i])
                    .max()
                    .orElse(0))
        .sum();
  }

  /** The largest magnitude in each block, summed over the channels. */
  private static double[] envelope(List<float[]> deconvolved, int first, int count, int block) {
    double[] envelope = new double[Math.max(1, count / block)];
    for (float[] channel : deconvolved) {
      for (int i = 0; i < envelope.length; i++) {
        float[] part = LongSignals.circular(channel, first + (double) i * block, block);
        envelope[i] += Math.abs(part[LongSignals.peak(part, 0, block)]);
      }
    }
    return envelope;
  }

  private static TakeTiming agreeing(
      List<float[]> deconvolved, List<Double> rough, ExcitationLayout layout, double rateHz) {
    if (rough.isEmpty()) {
      return new TakeTiming(rough, rough, OptionalDouble.empty(), List.of());
    }
    double first = rough.getFirst();
    List<Double> takes = new ArrayList<>(List.of(first));
    List<Double> others = new ArrayList<>();
    List<Notice> warnings = new ArrayList<>();
    for (double other : rough.subList(1, rough.size())) {
      Lag lag = lag(deconvolved, first, deconvolved, other, rateHz);
      if (lag.likeness > SAME) {
        takes.add(other + lag.samples);
      } else {
        others.add(other);
        warnings.add(
            Notice.of(
                "take-differs",
                "The sweep sounds again after %.1f s, but with another response. That take is left"
                    + " out.",
                (other - first) / rateHz));
      }
    }
    ExcitationLayout.Event start = layout.events().getFirst();
    ExcitationLayout.Event again =
        layout.events().stream()
            .filter(event -> event.driver() == start.driver())
            .toList()
            .getLast();
    OptionalDouble drift = OptionalDouble.empty();
    if (!again.equals(start)) {
      Lag lag = lag(deconvolved, first, deconvolved, first + layout.offset(again), rateHz);
      drift = lag.likeness > SAME ? OptionalDouble.of(lag.samples / layout.offset(again)) : drift;
    } else if (takes.size() > 1
        && Math.abs((takes.get(1) - first) / layout.length() - 1) < MOST_DRIFT / 2) {
      // The file was played in a loop.
      drift = OptionalDouble.of((takes.get(1) - first) / layout.length() - 1);
    }
    if (Math.abs(drift.orElse(0)) > MOST_DRIFT) {
      warnings.add(
          Notice.of(
              "samples-lost",
              "The repeated sweep is %.1f ms off its time, which is too much for a clock's drift."
                  + " Samples were probably lost in a dropout.",
              1000 * drift.orElse(0) * layout.offset(again) / rateHz));
      drift = OptionalDouble.empty();
    }
    return new TakeTiming(takes, others, drift, warnings);
  }

  /** By the peak of the cross-correlation, over all channels. */
  static Lag lag(List<float[]> one, double here, List<float[]> other, double there, double rateHz) {
    int count = (int) (COMPARED_SECONDS * rateHz);
    LongFourier fourier = new LongFourier(4 * count);
    float[] sum = new float[fourier.size()];
    double[] energies = new double[2];
    for (int channel = 0; channel < one.size(); channel++) {
      float[] known = LongSignals.circular(one.get(channel), here - count / 4.0, count);
      float[] reversed = new float[count];
      for (int i = 0; i < count; i++) {
        reversed[count - 1 - i] = known[i];
      }
      float[] sought =
          Arrays.copyOf(
              LongSignals.circular(other.get(channel), there - count / 4.0 - count, 3 * count),
              fourier.size());
      fourier.filter(sought, fourier.spectrum(reversed));
      LongSignals.addScaled(sum, 1, sought);
      energies[0] += LongSignals.energy(known, 0, count);
    }
    int top = LongSignals.peak(sum, count, 3L * count);
    double sign = Math.signum(sum[top]);
    double time = Peaks.refine(at -> sign * LongSignals.at(sum, at), top, 0.4);

    double samples = time - (2 * count - 1);
    for (float[] channel : other) {
      energies[1] +=
          LongSignals.energy(LongSignals.circular(channel, there + samples - count / 4.0, count));
    }
    return new Lag(
        samples,
        LongSignals.at(sum, time) / Math.sqrt(energies[0] * energies[1] + Double.MIN_NORMAL));
  }
}
