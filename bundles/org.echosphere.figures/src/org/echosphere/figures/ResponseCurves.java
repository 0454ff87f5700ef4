package org.echosphere.figures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.echosphere.api.Octaves;
import org.echosphere.api.Range;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.measurement.Taper;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.math.LongFourier;
import org.echosphere.math.Statistics;
import org.jspecify.annotations.Nullable;

/**
 * A measurement's energy and pressure over time, in all bands or in one octave.
 *
 * @param octaveHz the octave's centre, or 0 for all
 */
public record ResponseCurves(Setup setup, int octaveHz, double[] energy, double[] pressure) {
  /** The id of its chart. */
  static final String ID = "response";

  private static final int MOST_POINTS = 12_000;
  private static final double FLOOR_DB = -70;

  /** A whole room's weaker true paths are so many that they would hide the curve. */
  private static final double TRUTH_DB = -20;

  /** The curves in all bands. */
  public static ResponseCurves of(Setup setup) {
    double[] energy =
        Statistics.movingMean(setup.survey().energy(), setup.measurement().toSamples(0.03));
    return new ResponseCurves(setup, 0, energy, setup.survey().pressure());
  }

  /** Those of the omnidirectional response in one octave. The filter has no delay. */
  public static ResponseCurves of(Setup setup, int octaveHz) {
    double[] whole = setup.survey().pressure();
    double rate = setup.measurement().sampleRateHz();
    float[] samples = new float[whole.length];
    IntStream.range(0, whole.length).forEach(i -> samples[i] = (float) whole[i]);
    LongFourier fourier = new LongFourier(whole.length + 0.1 * rate);
    Range band = Octaves.bandHz(octaveHz);
    float[] filtered =
        fourier.shaped(
            fourier.spectrum(samples),
            share -> LongFourier.bandPass(share * rate, band.low(), band.high(), 3));
    double[] pressure = IntStream.range(0, whole.length).mapToDouble(i -> filtered[i]).toArray();
    int quarter = (int) Math.round(rate / octaveHz / 4);
    double[] squares = Arrays.stream(pressure).map(value -> value * value).toArray();
    double[] energy = Statistics.movingMean(Statistics.movingMean(squares, quarter), quarter);
    return new ResponseCurves(setup, octaveHz, energy, pressure);
  }

  /**
   * How long after its peak on the curve a path's delay lies. The nearest capsules hear it before
   * the array's centre does, and a tweeter may sound earlier than the band in which the delays were
   * fitted.
   */
  public double lateMs(Result result) {
    return result.reflections().stream()
        .max(Comparator.comparingDouble(Reflection::levelDb))
        .map(path -> path.delayMs() - setup.measurement().toMs(peak(path)))
        .orElse(0.0);
  }

  /** The sample at which a path peaks. */
  int peak(Reflection path) {
    int first = setup.measurement().toSamples(path.delayMs() - setup.leadMs() - 0.5);
    int last = setup.measurement().toSamples(path.delayMs() + 0.2);
    int from = Math.clamp(first, 0, energy.length - 1);
    int to = Math.clamp(last, from + 1, energy.length);
    return from + Statistics.argMax(Arrays.copyOfRange(energy, from, to));
  }

  /**
   * The chart over some time, as pressure or as energy in decibels, with the reflections at their
   * peaks and the window.
   */
  public Chart chart(
      Range spanMs,
      boolean decibels,
      @Nullable Result result,
      List<Reflection> truth,
      Emphasis emphasis) {
    Measurement measurement = setup.measurement();
    double[] curve = decibels ? energy : pressure;
    double peak = Arrays.stream(curve).map(Math::abs).max().orElseThrow() + Double.MIN_NORMAL;
    double[] values =
        Arrays.stream(curve)
            .map(
                value ->
                    decibels ? Math.max(FLOOR_DB, Statistics.decibels(value / peak)) : value / peak)
            .toArray();
    int[] shown =
        extremes(
            values,
            Math.clamp(measurement.toSamples(spanMs.low()), 0, values.length - 1),
            Math.clamp(measurement.toSamples(spanMs.high()) + 1, 1, values.length));
    DoubleUnaryOperator height =
        level -> decibels ? Math.max(FLOOR_DB, level) : Math.pow(10, level / 20);
    String label =
        (decibels ? "Energy" : "Omnidirectional response")
            + (octaveHz > 0 ? " at " + octaveHz + " Hz" : "");
    double[] shownMs = Arrays.stream(shown).mapToDouble(measurement::toMs).toArray();
    double[] shownValues = Arrays.stream(shown).mapToDouble(i -> values[i]).toArray();
    List<Chart.Series> series = new ArrayList<>();
    series.add(new Chart.Series(label, Chart.Style.LINE, Palette.BLUE, shownMs, shownValues));
    Optional<Range> window =
        Optional.ofNullable(result).flatMap(known -> known.settings().get(Keys.WINDOW));
    if (result != null && window.isPresent()) {
      Taper taper = result.settings().get(Keys.TAPER).orElse(Taper.TUKEY);
      double[] times =
          IntStream.rangeClosed(0, 200)
              .mapToDouble(i -> window.get().low() + window.get().width() * i / 200)
              .toArray();
      double[] weights =
          Arrays.stream(times)
              .map(time -> 2 * Statistics.decibels(taper.weight(window.get(), time)))
              .map(height)
              .toArray();
      series.add(new Chart.Series("Window", Chart.Style.LINE, Palette.GREEN, times, weights));
    }
    double late = result == null ? 0 : lateMs(result);
    ToDoubleFunction<Reflection> level = path -> height.applyAsDouble(path.levelDb());
    series.add(
        markers(
            "Truth",
            Chart.Style.CROSSES,
            Palette.INK,
            truth.stream()
                .filter(path -> !(result instanceof ReflectionMap) || path.levelDb() > TRUTH_DB)
                .toList(),
            late,
            level));
    if (result != null) {
      series.addAll(found(result, emphasis, late, height));
    }
    double lowest = Arrays.stream(shownValues).min().orElse(0);
    return new Chart(
        ID,
        "Impulse response",
        Axis.linear("Time (ms)", spanMs.low(), spanMs.high()),
        decibels
            ? Axis.linear("Level (dB)", Math.min(-30, 10 * Math.floor(lowest / 10)), 4)
            : Axis.linear("Pressure (re peak)", Math.min(-0.2, 1.1 * lowest), 1.1),
        series,
        window.orElse(null));
  }

  /**
   * Levels are relative to a result's strongest path, which need not be the direct sound. That path
   * is put on the curve.
   */
  private List<Chart.Series> found(
      Result result, Emphasis emphasis, double late, DoubleUnaryOperator height) {
    double strongestDb =
        result.reflections().stream()
            .max(Comparator.comparingDouble(Reflection::levelDb))
            .map(
                path -> Statistics.decibels(energy[peak(path)] / energy[Statistics.argMax(energy)]))
            .orElse(0.0);
    ToDoubleFunction<Reflection> level =
        path ->
            height.applyAsDouble(
                path.octaves().levelsDb().getOrDefault(octaveHz, path.levelDb()) + strongestDb);
    List<Integer> shown = emphasis.filter().shown(result);
    Function<IntPredicate, List<Reflection>> some =
        test -> shown.stream().filter(test::test).map(result.reflections()::get).toList();
    List<Reflection> scatter = some.apply(i -> !result.reflections().get(i).isClaimed());
    List<Reflection> claimed = some.apply(i -> result.reflections().get(i).isClaimed());
    List<Reflection> stressed = some.apply(i -> emphasis.stresses(result, i));
    return List.of(
        markers("Scatter", Chart.Style.SPECKS, Palette.FAINT, scatter, late, level),
        markers(
            "Reflections, at their peaks", Chart.Style.RINGS, Palette.RED, claimed, late, level),
        markers("", Chart.Style.DOTS, Palette.SELECTED, stressed, late, level));
  }

  private static Chart.Series markers(
      String label,
      Chart.Style style,
      int colour,
      List<Reflection> reflections,
      double late,
      ToDoubleFunction<Reflection> height) {
    double[] times = reflections.stream().mapToDouble(path -> path.delayMs() - late).toArray();
    double[] heights = reflections.stream().mapToDouble(height).toArray();
    return new Chart.Series(label, style, colour, times, heights);
  }

  /**
   * The indices to draw: all of them, or the lowest and highest of each run, so that no peak is
   * lost.
   */
  private static int[] extremes(double[] values, int from, int to) {
    int run = Math.max(1, 2 * (to - from) / MOST_POINTS);
    return IntStream.iterate(from, start -> start < to, start -> start + run)
        .flatMap(
            start -> {
              double[] part = Arrays.copyOfRange(values, start, Math.min(to, start + run));
              int highest = Statistics.argMax(part);
              int lowest = Statistics.argMax(Arrays.stream(part).map(value -> -value).toArray());
              return IntStream.of(start + highest, start + lowest).sorted().distinct();
            })
        .toArray();
  }
}
