package org.echosphere.parameters.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.InputException;
import org.echosphere.api.Notice;
import org.echosphere.api.Octaves;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.math.LongFourier;
import org.echosphere.math.Statistics;

/** The decays that a recording holds, without what came before and between them. */
record RecordedDecays(List<DecayInterval> intervals, List<Notice> warnings) {
  /**
   * Sounds are told apart above this frequency, where thumps are weak. The bass is watched too,
   * over longer windows and for larger rises.
   */
  private static final double SPLIT_HZ = 300;

  private static final double LOWEST_HZ = 45;
  private static final int WINDOW = 10;
  private static final double RISE = Statistics.powerRatio(2.5);
  private static final double BASS_RISE = Statistics.powerRatio(7);

  /** A subwoofer's treble has no more than this share of its energy. */
  private static final double NO_TREBLE = 1e-4;

  /**
   * Another sound repeats the measurement if it is within the first figure of the strongest, and
   * starts the second above what came before.
   */
  private static final double AS_STRONG = Statistics.powerRatio(-10);

  private static final double CLEAR = Statistics.powerRatio(25);
  private static final int MOST_REPEATS = 20;

  /** A sweep reaches each octave at least this long after the last, in this many steps. */
  private static final double SWEPT_SECONDS = 0.03;

  private static final int SWEPT_OCTAVES = 4;

  /**
   * Finds the decays in a signal that has no padding.
   *
   * @throws InputException if it is the recording of a sweep
   */
  static RecordedDecays of(float[] pressure, Measurement measurement) {
    double rate = measurement.sampleRateHz();
    int block = (int) (SoundEvents.BLOCK_SECONDS * rate);
    LongFourier fourier = new LongFourier(pressure.length + 0.1 * rate);
    float[] spectrum = fourier.spectrum(pressure);
    BiFunction<Double, Double, float[]> band =
        (low, high) ->
            Arrays.copyOf(
                fourier.shaped(spectrum, share -> LongFourier.bandPass(share * rate, low, high, 4)),
                pressure.length);
    float[] bass = band.apply(LOWEST_HZ, SPLIT_HZ);
    float[] treble = band.apply(SPLIT_HZ, 2 * rate);
    boolean deep =
        Envelope.energy(treble, 0, treble.length)
            < NO_TREBLE * Envelope.energy(bass, 0, bass.length);
    SoundEvents low = SoundEvents.of(Envelope.of(bass, block), 2 * WINDOW, BASS_RISE);
    SoundEvents sounds = deep ? low : SoundEvents.of(Envelope.of(treble, block), WINDOW, RISE);
    List<Integer> starts = measurements(sounds);
    if ((sounds.starts().size() > 1
            || starts.stream().anyMatch(start -> sounds.switchedOff(start).isPresent()))
        && isSwept(band, block, rate)) {
      throw BandDecayEstimator.noResponse(measurement);
    }

    List<Notice> warnings = new ArrayList<>();
    List<DecayInterval> intervals = new ArrayList<>();
    for (int start : starts) {
      OptionalInt off = sounds.switchedOff(start);
      int next = Math.min(sounds.next(start), low.next(off.orElse(start) + 3 * WINDOW));
      int end =
          next >= sounds.envelope().size()
              ? pressure.length
              : Math.max(off.orElse(start) + 1, next - 2) * block;
      if (end < pressure.length
          && !starts.contains(next)
          && Stream.of(sounds, low).anyMatch(events -> events.before(next) > 3 * events.noise())) {
        warnings.add(
            Notice.of(
                "knock-in-decay",
                "Another sound, such as a knock, starts at %.2f s. The decay is used up to there.",
                next * block / rate));
      }
      intervals.add(
          off.isPresent()
              ? new DecayInterval(off.getAsInt() * block, end, true)
              : DecayInterval.of(
                  pressure,
                  deep ? bass : treble,
                  Math.max(0, start - 2) * block,
                  end,
                  measurement,
                  warnings));
    }
    if (starts.isEmpty()) {
      intervals.add(
          DecayInterval.of(pressure, pressure, 0, pressure.length, measurement, warnings));
    }
    int onset = intervals.getFirst().onset();
    Stream.concat(sounds.starts().stream(), low.starts().stream())
        .filter(
            start ->
                !starts.isEmpty()
                    && start < starts.getFirst() - WINDOW
                    && DecayInterval.isLoud(
                        pressure,
                        start * block,
                        Math.min(start + WINDOW, starts.getFirst() - 2) * block))
        .min(Integer::compare)
        .ifPresent(
            start ->
                warnings.add(
                    DecayInterval.skipped(
                        measurement.toMs((double) start * block), measurement.toMs(onset))));
    if (intervals.size() > 1) {
      warnings.add(
          Notice.of(
              "several-decays",
              "The recording holds %d decays, as of several claps. Each is measured, and the"
                  + " figures are their means.",
              intervals.size()));
    }
    if (intervals.stream().anyMatch(DecayInterval::interrupted)) {
      warnings.add(
          Notice.of(
              "interrupted-noise",
              "A steady sound is switched off at %.2f s. Its decay is measured by the method of"
                  + " interrupted noise.",
              onset / rate));
    }
    return new RecordedDecays(intervals, warnings);
  }

  /** The starts of the strongest sound, and of those that repeat it. */
  private static List<Integer> measurements(SoundEvents sounds) {
    List<Integer> whole = sounds.starts().stream().filter(start -> !sounds.isOnset(start)).toList();
    Map<Integer, Double> weights =
        whole.stream().collect(Collectors.toMap(start -> start, sounds::weight));
    double strongest = weights.values().stream().mapToDouble(Double::doubleValue).max().orElse(0);
    return whole.stream()
        .filter(
            start ->
                weights.get(start) == strongest
                    || weights.get(start) > AS_STRONG * strongest
                        && Stream.of(start, sounds.next(start))
                            .allMatch(
                                edge ->
                                    sounds.envelope().mean(start, start + WINDOW)
                                        > CLEAR * sounds.before(edge)))
        .limit(MOST_REPEATS)
        .toList();
  }

  /** Whether the octaves come up one after another. */
  private static boolean isSwept(
      BiFunction<Double, Double, float[]> band, int block, double rateHz) {
    int[] rises =
        Octaves.CENTRES_HZ.stream()
            .filter(centre -> centre < rateHz / 3)
            .mapToInt(
                centre -> {
                  double[] energies =
                      Envelope.of(band.apply(centre / 1.2, centre * 1.2), block).energies();
                  double highest = energies[Statistics.argMax(energies)];
                  return IntStream.range(0, energies.length)
                      .filter(i -> energies[i] >= highest / 10)
                      .findFirst()
                      .orElse(0);
                })
            .toArray();
    return IntStream.range(1, rises.length)
            .filter(i -> (rises[i] - rises[i - 1]) * SoundEvents.BLOCK_SECONDS > SWEPT_SECONDS)
            .count()
        >= Math.min(SWEPT_OCTAVES, rises.length - 1);
  }
}
