package org.echosphere.sweeps.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.echosphere.api.InputException;
import org.echosphere.api.Notice;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Responses;
import org.echosphere.math.LongFourier;
import org.echosphere.math.Statistics;

/**
 * The structure of an excitation file: one signal, and the times at which each driver plays it.
 *
 * @param signal without silence at its ends
 * @param events in the order of time
 * @param length of the whole file
 * @param quiet the samples from the signal's end until the file plays something else; the largest
 *     int if it does not
 * @param design our own description, if the file has one that its samples bear out
 */
record ExcitationLayout(
    float[] signal,
    List<Event> events,
    int drivers,
    int length,
    int quiet,
    Optional<SweepDesign> design,
    List<Notice> warnings) {
  /** What lies below this share of the peak is silence. */
  private static final double SILENT = 3e-3;

  /** A silence this long parts two signals. */
  private static final double GAP_SECONDS = 0.04;

  /** A copy may leave this share of its energy unexplained. */
  private static final double COPY = 1e-3;

  /**
   * What another channel plays is a timing chirp if it is shorter than this share of the signal.
   */
  private static final double CHIRP = 0.5;

  /** One playing of the signal, from a sample of the file. */
  record Event(int driver, long start, double gain) {}

  private record Stretch(int channel, int start, int end) {
    int length() {
      return end - start;
    }
  }

  static ExcitationLayout of(Measurement excitation) {
    Responses responses = excitation.responses();
    SignalStore rows = SignalStore.of(responses, share -> {});
    try {
      Optional<SweepDesign> stated = SweepDesign.of(excitation.metadata().comment());
      if (stated.isEmpty()) {
        return found(excitation, rows, List.of());
      }
      SweepDesign design = stated.get();
      if (design.drivers() == responses.microphones()
          && design.rateHz() == excitation.sampleRateHz()
          && design.seconds() > 0
          && design.seconds() < excitation.durationMs() / 1000
          && design.length() == responses.length()) {
        ExcitationLayout described =
            new ExcitationLayout(
                design.sweep(),
                design.events(),
                design.drivers(),
                rows.length(),
                Integer.MAX_VALUE,
                stated,
                List.of());
        if (described.isIn(rows)) {
          return described;
        }
      }
      String text =
          excitation.name()
              + " describes itself as one of our sweeps, but its samples differ: it was edited or"
              + " converted. The samples were used, and the description was not.";
      return found(excitation, rows, List.of(Notice.of("edited-sweep", text).about(Keys.SWEEP)));
    } finally {
      rows.discard();
    }
  }

  private boolean isIn(SignalStore rows) {
    for (int channel = 0; channel < drivers; channel++) {
      float[] left = rows.read(channel);
      for (Event event : events) {
        for (int i = 0;
            event.driver == channel
                && event.start >= 0
                && i < signal.length
                && event.start + i < left.length;
            i++) {
          left[(int) event.start + i] -= signal[i];
        }
      }
      if (!(LongSignals.energy(left) < COPY * COPY * LongSignals.energy(signal))) {
        return false;
      }
    }
    return true;
  }

  /** Any other tool's excitation: copies of one signal, or one channel of anything. */
  private static ExcitationLayout found(
      Measurement excitation, SignalStore rows, List<Notice> warnings) {
    List<Stretch> stretches = new ArrayList<>();
    float[] first = null;
    int channels = excitation.responses().microphones();
    for (int channel = 0; channel < channels; channel++) {
      float[] samples = rows.read(channel);
      if (!Double.isFinite(LongSignals.energy(samples))) {
        throw new InputException(excitation.name() + " holds samples that are not numbers.");
      }
      // A stereo file often has the same on both sides.
      if (first == null || !Arrays.equals(first, samples)) {
        stretches.addAll(
            stretches(channel, samples, (int) (GAP_SECONDS * excitation.sampleRateHz())));
      }
      first = first == null && !stretches.isEmpty() ? samples : first;
    }
    if (first == null
        || stretches.getLast().end - stretches.getFirst().start < 16 && stretches.size() == 1) {
      throw new InputException(
          excitation.name() + " holds no sweep: it is silent, or a single pulse.");
    }
    Stretch longest = Collections.max(stretches, Comparator.comparingInt(Stretch::length));
    if (stretches.stream()
        .allMatch(
            other ->
                other.channel == longest.channel || other.length() < CHIRP * longest.length())) {
      List<Stretch> chirps =
          stretches.stream().filter(other -> other.channel != longest.channel).toList();
      stretches.removeAll(chirps);
      return of(
          excitation,
          rows,
          stretches,
          chirps.stream()
              .mapToInt(chirp -> chirp.start - stretches.getLast().end)
              .filter(later -> later > 0)
              .min()
              .orElse(Integer.MAX_VALUE),
          warnings);
    }
    return of(excitation, rows, stretches, Integer.MAX_VALUE, warnings);
  }

  private static ExcitationLayout of(
      Measurement excitation,
      SignalStore rows,
      List<Stretch> stretches,
      int quiet,
      List<Notice> warnings) {
    int channels = excitation.responses().microphones();
    List<Integer> sounding = stretches.stream().map(Stretch::channel).distinct().toList();
    Stretch one = stretches.getFirst();
    float[] first = rows.read(one.channel);
    float[] signal = Arrays.copyOfRange(first, one.start, one.end);
    List<Event> events = new ArrayList<>();
    for (Stretch stretch : stretches) {
      int driver = sounding.size() == 1 ? 0 : stretch.channel;
      copy(signal, rows.read(stretch.channel), stretch, driver).ifPresent(events::add);
    }
    events.sort(Comparator.comparingLong(Event::start));
    if (sounding.size() == 1 && events.size() < stretches.size()) {
      float[] whole = Arrays.copyOfRange(first, one.start, stretches.getLast().end);
      List<Event> once = List.of(new Event(0, one.start, 1));
      return new ExcitationLayout(whole, once, 1, rows.length(), quiet, Optional.empty(), warnings);
    }
    double gap = GAP_SECONDS * excitation.sampleRateHz();
    if (events.size() < stretches.size()
        || sounding.size() > 1 && sounding.size() < channels
        || intervals(events).anyMatch(interval -> interval < gap)) {
      throw new InputException(
          excitation.name()
              + " has "
              + channels
              + " channels, but they are not one sweep that each driver plays at its own time. Give"
              + " a file with only the channels that were played.");
    }
    return new ExcitationLayout(
        signal, events, sounding.size(), rows.length(), quiet, Optional.empty(), warnings);
  }

  private static List<Stretch> stretches(int channel, float[] samples, int gap) {
    double least = SILENT * Math.abs(samples[LongSignals.peak(samples, 0, samples.length)]);
    List<Stretch> stretches = new ArrayList<>();
    int start = -1;
    int last = -1;
    for (int i = 0; i <= samples.length + gap; i++) {
      if (i < samples.length && Math.abs(samples[i]) > least) {
        start = start < 0 ? i : start;
        last = i;
      } else if (start >= 0 && i - last > gap) {
        stretches.add(new Stretch(channel, start, last + 1));
        start = -1;
      }
    }
    return stretches;
  }

  /**
   * The start and gain of a stretch, if it is a copy of the signal. Dither may move its first loud
   * sample, so it is also aligned by its end.
   */
  private static Optional<Event> copy(
      float[] signal, float[] samples, Stretch stretch, int driver) {
    double energy = LongSignals.energy(signal);
    for (int start :
        new int[] {
          stretch.start, stretch.end - signal.length, stretch.start - 1, stretch.start + 1
        }) {
      double product = 0;
      for (int i = Math.max(0, -start); i < signal.length && start + i < samples.length; i++) {
        product += signal[i] * samples[start + i];
      }
      if (product * product
          > (1 - COPY) * energy * LongSignals.energy(samples, stretch.start, stretch.end)) {
        return Optional.of(new Event(driver, start, product / energy));
      }
    }
    return Optional.empty();
  }

  /** This layout with another signal and a remark on it. */
  ExcitationLayout with(float[] other, Notice remark) {
    return new ExcitationLayout(
        other,
        events,
        drivers,
        length,
        quiet,
        design,
        Stream.concat(warnings.stream(), Stream.of(remark)).toList());
  }

  /** This layout as a recorder takes it whose rate is higher by a factor. */
  ExcitationLayout resampled(double factor) {
    LongFourier fourier = new LongFourier(1.1 * signal.length);
    float[] limited =
        factor > 1
            ? signal
            : Arrays.copyOf(
                fourier.shaped(
                    fourier.spectrum(signal),
                    share -> Statistics.ramp((factor / 2 - share) / (0.03 * factor))),
                signal.length);
    return new ExcitationLayout(
        LongSignals.stretched(limited, factor),
        events.stream()
            .map(event -> new Event(event.driver, Math.round(event.start * factor), event.gain))
            .toList(),
        drivers,
        (int) Math.round(length * factor),
        quiet == Integer.MAX_VALUE ? quiet : (int) (quiet * factor),
        design,
        warnings);
  }

  /** From the first event's start to that of another. */
  long offset(Event event) {
    return event.start - events.getFirst().start;
  }

  /** From the first event's start to the last one's. */
  long span() {
    return offset(events.getLast());
  }

  /** The least time between two events; the largest int with only one. */
  long closest() {
    return intervals(events).min().orElse(Integer.MAX_VALUE);
  }

  private static LongStream intervals(List<Event> events) {
    return IntStream.range(1, events.size())
        .mapToLong(i -> events.get(i).start - events.get(i - 1).start);
  }
}
