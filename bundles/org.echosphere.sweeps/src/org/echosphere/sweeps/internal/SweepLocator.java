package org.echosphere.sweeps.internal;

import static org.echosphere.api.Text.format;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.echosphere.api.InputException;
import org.echosphere.api.Limits;
import org.echosphere.api.Notice;
import org.echosphere.api.Range;
import org.echosphere.api.Setting;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.measurement.Deconvolver;
import org.echosphere.api.measurement.RecordingQuality;
import org.echosphere.math.Clipping;
import org.echosphere.math.Fourier;
import org.echosphere.math.LongFourier;
import org.echosphere.math.Peaks;

/**
 * Finds where the responses lie in a recording of sweeps, from a few deconvolved channels, and
 * notes the recording's faults.
 */
final class SweepLocator {
  private static final int CHANNELS = 3;

  /**
   * A longer latency is trimmed to {@link #TRIMMED_SECONDS}, which is still too long to be taken
   * for a time of flight.
   */
  static final double KEPT_LATENCY_SECONDS = 0.5;

  static final double TRIMMED_SECONDS = 0.1;

  private static final double LONGEST_SECONDS = 10;
  private static final double SHORTEST_SECONDS = 0.1;

  /**
   * With less time than this after a sweep, the responses are kept as long as this frequency is
   * whole.
   */
  private static final double USUAL_SECONDS = 1;

  private static final double BASS_HZ = 125;
  private static final Range GUARD_SECONDS = new Range(0.01, 0.25);

  /** An excitation's own hard edge, and its first echoes, are no dropout. */
  private static final double EDGE_SECONDS = 0.1;

  private final Deconvolver.Task task;
  private final ExcitationLayout layout;
  private final SignalStore rows;
  private final double rate;
  private final int channels;
  private final List<Integer> probes;
  private final List<Notice> warnings = new ArrayList<>();

  SweepLocator(Deconvolver.Task task, ExcitationLayout layout, SignalStore rows) {
    this.task = task;
    this.layout = layout;
    this.rows = rows;
    rate = task.recording().sampleRateHz();
    channels = task.recording().responses().microphones();
    warnings.addAll(layout.warnings());
    probes = probes();
  }

  ResponseWindows windows(OptionalDouble seconds) {
    int signal = layout.signal().length;
    double samples = Math.max(rows.length(), layout.span() + signal) + signal / 3.0;
    Limits.checkMemory(
        "Deconvolving so long a recording",
        4.0 * (CHANNELS + 4) * Fourier.sizeFor(samples),
        "Cut it to the sweep");
    InverseFilter plain = InverseFilter.of(new LongFourier(samples), layout.signal());
    int parts = task.recording().responses().drivers();
    List<float[]> deconvolved = deconvolved(plain, 0, probes);
    TakeTiming first = timing(plain, deconvolved, 0);
    double arrival = first.takes().getFirst();
    double stretch = 1 + first.drift().orElse(0);
    double zero =
        task.loopback().isPresent()
            ? loopbackStart(plain, 0, arrival)
            : layout.events().getFirst().start();
    double latency = arrival - zero;
    double shift =
        latency >= 0 && latency <= KEPT_LATENCY_SECONDS * rate
            ? latency
            : Math.round(TRIMMED_SECONDS * rate);
    int lead = (int) Math.round(shift);
    List<ResponseWindows.Cut> cuts = new ArrayList<>();
    double clear = Double.POSITIVE_INFINITY;
    double left = Double.POSITIVE_INFINITY;
    int takes = 0;
    for (int part = 0; part < parts; part++) {
      task.progress().report("Finding the sweeps", 0.3);
      List<float[]> own = part == 0 ? deconvolved : deconvolved(plain, part, probes);
      TakeTiming timing = part == 0 ? first : timing(plain, own, part);
      double start = timing.takes().getFirst();
      // The files of different drivers keep their own timing, which holds the directions.
      double back =
          part == 0
              ? shift
              : task.takes()
                  ? shift - aligned(deconvolved, arrival, own, start)
                  : start
                      - (task.loopback().isPresent() ? loopbackStart(plain, part, start) : zero)
                      - (latency - shift);
      for (double take : timing.takes()) {
        for (ExcitationLayout.Event event : layout.events()) {
          int driver = task.takes() ? event.driver() : part * layout.drivers() + event.driver();
          double from = take - back + stretch * layout.offset(event);
          cuts.add(new ResponseWindows.Cut(driver, part, from, 1 / event.gain()));
        }
      }
      takes += task.takes() || part == 0 ? timing.takes().size() : 0;
      clear = Math.min(clear, clear(plain, timing));
      left = Math.min(left, rows.length() - timing.takes().getLast() - layout.span() - signal);
    }
    if (layout.drivers() > 1 && first.drift().isEmpty()) {
      warnings.add(
          Notice.of(
              "drift-unmeasured",
              "No clock drift could be measured, because no driver is heard twice. If the player"
                  + " and the recorder have clocks of their own, the directions of radiation are"
                  + " wrong."));
    }
    OptionalDouble rise = plain.riseSamples();
    List<Double> arrivals =
        layout.events().stream().map(event -> arrival + stretch * layout.offset(event)).toList();
    SortedMap<Integer, Double> distortion =
        rise.isEmpty()
            ? new TreeMap<>()
            : HarmonicDistortion.of(deconvolved, arrivals, rise.getAsDouble(), rate);
    InverseFilter inverse =
        Math.abs(stretch - 1) * signal < 0.05
            ? plain
            : InverseFilter.of(plain.fourier(), LongSignals.stretched(layout.signal(), stretch));
    int drivers = (task.takes() ? 1 : parts) * layout.drivers();
    Extent kept = kept(seconds, plain, clear, left);
    int length = lead + kept.samples;
    double halfOctave = rise.orElse(0) * Math.log(2) / 2;
    int guard =
        (int) Math.clamp(halfOctave, GUARD_SECONDS.low() * rate, GUARD_SECONDS.high() * rate);
    OptionalDouble driftPpm = first.drift().stream().map(drift -> 1e6 * drift).findFirst();
    double trimmedMs = 1000 * (latency - shift) / rate;
    RecordingQuality quality =
        new RecordingQuality(
            takes, 1000 * latency / rate, trimmedMs, driftPpm, List.of(), distortion, kept.cutoff);
    return new ResponseWindows(inverse, cuts, drivers, length, lead, guard, quality, warnings);
  }

  /** The loudest few of some channels spread over the array, loudest first. */
  private List<Integer> probes() {
    int count = Math.min(channels, 2 * CHANNELS);
    Map<Integer, Double> energies = new HashMap<>();
    for (int i = 0; i < count; i++) {
      int channel = i * channels / count;
      if (!task.loopback().equals(OptionalInt.of(channel))) {
        energies.put(channel, LongSignals.energy(rows.read(channel)));
      }
    }
    return energies.keySet().stream()
        .filter(channel -> Double.isFinite(energies.get(channel)))
        .sorted(Comparator.comparingDouble(channel -> -energies.get(channel)))
        .limit(CHANNELS)
        .toList();
  }

  private List<float[]> deconvolved(InverseFilter inverse, int part, List<Integer> some) {
    int size = inverse.fourier().size();
    return some.parallelStream()
        .map(channel -> inverse.apply(rows, part * channels + channel, new float[size]))
        .toList();
  }

  private TakeTiming timing(InverseFilter inverse, List<float[]> deconvolved, int part) {
    String name =
        task.recording().name()
            + (task.recording().responses().drivers() > 1 ? ", file " + (part + 1) + "," : "");
    int before = Math.min(layout.signal().length, inverse.fourier().size() - rows.length());
    TakeTiming timing = TakeTiming.of(deconvolved, new Range(-before, rows.length()), layout, rate);
    if (timing.takes().isEmpty()) {
      throw new InputException(name + " is silent, or holds samples that are not numbers.");
    }
    new ExcitationCheck(name, task.excitation().name(), layout, inverse, rate)
        .check(deconvolved.getFirst(), timing.takes().getFirst(), rows.length());
    warnings.addAll(timing.warnings());
    List<Double> whole =
        timing.takes().stream()
            .filter(
                take ->
                    take.equals(timing.takes().getFirst())
                        || take + layout.span() + layout.signal().length <= rows.length())
            .toList();
    if (whole.size() < timing.takes().size()) {
      warnings.add(
          Notice.of(
              "take-cut-short",
              name + " stops early, within its last take. That take is left out."));
    }
    dropouts(name, part, whole);
    return new TakeTiming(
        whole,
        Stream.concat(
                timing.others().stream(),
                timing.takes().stream().filter(take -> !whole.contains(take)))
            .toList(),
        timing.drift(),
        List.of());
  }

  private void dropouts(String name, int part, List<Double> takes) {
    float[] signal = layout.signal();
    float[] framed = new float[signal.length + (int) rate];
    System.arraycopy(signal, 0, framed, (int) rate / 2, signal.length);
    List<Integer> edges =
        RecordingFaults.jumps(framed).stream().map(at -> at - (int) rate / 2).toList();
    List<Double> starts =
        takes.stream()
            .flatMap(take -> layout.events().stream().map(event -> take + layout.offset(event)))
            .toList();
    float[] recorded = rows.read(part * channels + probes.getFirst());
    // Clipping makes jumps too, and has its own warning.
    if (Clipping.count(recorded, recorded.length) > 0) {
      return;
    }
    for (int at : RecordingFaults.jumps(recorded)) {
      if (starts.stream().anyMatch(start -> at > start && at < start + signal.length)
          && starts.stream().noneMatch(start -> isAtEdge(at - start, edges))) {
        warnings.add(
            Notice.of(
                "dropout",
                "%s has a dropout or a click at %.2f s. It spoils the frequencies that sounded"
                    + " then%s. Record again.",
                name,
                at / rate,
                layout.drivers() > 1
                    ? ", and lost samples spoil the directions of radiation"
                    : ""));
        return;
      }
    }
  }

  private boolean isAtEdge(double sample, List<Integer> edges) {
    double reach = EDGE_SECONDS * rate;
    return edges.stream().anyMatch(edge -> Math.abs(sample - edge - reach / 3) < reach);
  }

  /** When the excitation starts in the loopback channel. */
  private double loopbackStart(InverseFilter inverse, int part, double arrival) {
    int reach = (int) (KEPT_LATENCY_SECONDS * rate);
    int before = (int) Math.min(reach, layout.closest() / 2);
    float[] near =
        LongSignals.circular(
            deconvolved(inverse, part, List.of(task.loopback().orElseThrow())).getFirst(),
            Math.rint(arrival) - before,
            before + (int) Math.min(SHORTEST_SECONDS * rate, layout.closest() / 2.0));
    int top = LongSignals.peak(near, 0, near.length);
    if (LongSignals.energy(near, top - 32L, top + 32L) <= 0.97 * LongSignals.energy(near)) {
      throw Keys.LOOPBACK.fault(
          "names channel "
              + (task.loopback().orElseThrow() + 1)
              + ", but that does not hold the first driver's sweep by wire.");
    }
    return Math.rint(arrival)
        - before
        + Peaks.refine(at -> Math.abs(LongSignals.at(near, at)), top, 0.25);
  }

  /** The lag in samples of another file's take against the first, by cross-correlation. */
  private double aligned(List<float[]> first, double arrival, List<float[]> other, double start) {
    TakeTiming.Lag lag = TakeTiming.lag(first, arrival, other, start, rate);
    if (lag.likeness() < TakeTiming.SAME) {
      throw new InputException(
          format(
              "The files of %s hold different responses, so they are no takes of one measurement."
                  + " If they are channels or drivers, give %s, %s or %s.",
              task.recording().name(), Keys.MIC, Keys.SPEAKER, Setting.mention("layout")));
    }
    return lag.samples();
  }

  /**
   * The samples after any take's arrival until other sound begins: the next response's distortion
   * products, or a timing chirp.
   */
  private double clear(InverseFilter inverse, TakeTiming timing) {
    double next =
        timing.takes().stream()
            .flatMapToDouble(
                take ->
                    Stream.concat(timing.takes().stream(), timing.others().stream())
                        .filter(later -> later > take)
                        .mapToDouble(later -> later - take - layout.span()))
            .reduce(layout.closest(), Math::min);
    double products = inverse.riseSamples().orElse(0) * Math.log(SweepDesign.HARMONICS);
    return Math.min(Math.max(next - products, next / 3), layout.quiet());
  }

  /**
   * How much of each response is whole. Where the recording ends too soon, the bass of a rising
   * sweep has had more time than the treble.
   *
   * @param left the samples from the end of the last sweep's arrival to that of the recording
   */
  private Extent kept(OptionalDouble seconds, InverseFilter inverse, double clear, double left) {
    OptionalDouble wanted =
        seconds.isPresent()
            ? seconds
            : layout.design().stream().mapToDouble(SweepDesign::reverberationSeconds).findFirst();
    double free = Math.min(clear, left);
    double rise =
        left < clear && left < 0.9 * wanted.orElse(USUAL_SECONDS) * rate
            ? inverse.riseSamples().orElse(0)
            : 0;
    RecordingQuality.Cutoff cutoff =
        new RecordingQuality.Cutoff(inverse.band().high() * rate, left / rate, rise / rate);
    if (free < 0.9 * wanted.orElse(SHORTEST_SECONDS) * rate) {
      warnings.add(
          Notice.of(
              "responses-cut-short",
              "%s stops early, or its next sweep comes too soon: only %.2f s of each response are"
                  + " whole%s.",
              task.recording().name(),
              Math.max(0, free) / rate,
              rise > 0
                  ? format(" at the top of the band, and %.2f s at 1 kHz", cutoff.seconds(1000))
                  : ""));
    }
    double whole = rise > 0 ? Math.min(clear, cutoff.seconds(BASS_HZ) * rate) : free;
    return new Extent(
        (int)
            Math.min(
                wanted.orElse(LONGEST_SECONDS) * rate, Math.max(whole, SHORTEST_SECONDS * rate)),
        Optional.of(cutoff).filter(any -> rise > 0));
  }

  private record Extent(int samples, Optional<RecordingQuality.Cutoff> cutoff) {}
}
