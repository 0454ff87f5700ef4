package org.echosphere.figures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.echosphere.api.Range;
import org.echosphere.api.analysis.Analysis;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.hardware.Hardware;
import org.echosphere.api.hardware.Wave;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.measurement.Taper;
import org.echosphere.math.internal.Statistics;
import org.jspecify.annotations.Nullable;

/** The charts of a response, of eigenvalues and of radial functions. */
public final class Charts {
  private static final int MOST_POINTS = 12_000;
  private static final double FLOOR_DB = -70;

  private Charts() {}

  /** A stretch of time that shows the direct sound, a result's window and its reflections. */
  public static Range timeSpan(Setup setup, @Nullable Result result) {
    double direct = setup.survey().directMs();
    Range covered =
        Optional.ofNullable(result).flatMap(Charts::covered).orElse(new Range(direct, direct));
    double start = Math.min(direct - 8, covered.low() - 2);
    return new Range(
        start < 8 ? 0 : Math.floor(start),
        Math.min(
            setup.measurement().durationMs(),
            Math.ceil(Math.max(direct + 35, covered.high() + 5))));
  }

  /** An analysis's window, or from the first reflection of a map to its end. */
  public static Optional<Range> covered(Result result) {
    return result
        .settings()
        .get(Keys.WINDOW)
        .or(
            () ->
                result
                    .settings()
                    .get(Keys.UNTIL)
                    .map(
                        end ->
                            new Range(
                                result.reflections().isEmpty()
                                    ? end
                                    : result.reflections().getFirst().delayMs(),
                                end)));
  }

  /**
   * The response over some time, as pressure or as energy in decibels, with the reflections and the
   * window.
   */
  public static Chart response(
      Setup setup,
      Range spanMs,
      boolean decibels,
      @Nullable Result result,
      List<Reflection> truth) {
    Measurement measurement = setup.measurement();
    double[] energy = Statistics.movingMean(setup.survey().energy(), measurement.toSamples(0.03));
    double[] curve = decibels ? energy : setup.survey().pressure();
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
    List<Chart.Series> series =
        new ArrayList<>(
            List.of(
                new Chart.Series(
                    decibels ? "Energy" : "Omnidirectional response",
                    Chart.Style.LINE,
                    Palette.BLUE,
                    Arrays.stream(shown).mapToDouble(measurement::toMs).toArray(),
                    Arrays.stream(shown).mapToDouble(i -> values[i]).toArray())));
    Optional<Range> window =
        Optional.ofNullable(result).flatMap(known -> known.settings().get(Keys.WINDOW));
    if (result != null && window.isPresent()) {
      Taper taper = result.settings().get(Keys.TAPER).orElse(Taper.TUKEY);
      double[] times =
          IntStream.rangeClosed(0, 200)
              .mapToDouble(i -> window.get().low() + window.get().width() * i / 200)
              .toArray();
      series.add(
          new Chart.Series(
              "Window",
              Chart.Style.LINE,
              Palette.GREEN,
              times,
              Arrays.stream(times)
                  .map(
                      time ->
                          height.applyAsDouble(
                              2 * Statistics.decibels(taper.weight(window.get(), time))))
                  .toArray()));
    }
    series.add(markers("Truth", Chart.Style.CROSSES, Palette.INK, truth, height));
    List<Reflection> found = result == null ? List.of() : result.reflections();
    double strongestDb = levelOfStrongest(setup, energy, found);
    series.add(
        markers(
            "Reflections",
            Chart.Style.RINGS,
            Palette.RED,
            found,
            level -> height.applyAsDouble(level + strongestDb)));
    double lowest = Arrays.stream(shown).mapToDouble(i -> values[i]).min().orElse(0);
    return new Chart(
        "response",
        "Impulse response",
        Axis.linear("Time (ms)", spanMs.low(), spanMs.high()),
        decibels
            ? Axis.linear("Level (dB)", Math.min(-30, 10 * Math.floor(lowest / 10)), 4)
            : Axis.linear("Pressure (re peak)", Math.min(-0.2, 1.1 * lowest), 1.1),
        series,
        window.orElse(null));
  }

  /**
   * Levels are relative to a result's strongest path, which need not be the direct sound. This puts
   * that path on the curve.
   */
  private static double levelOfStrongest(
      Setup setup, double[] energy, List<Reflection> reflections) {
    IntUnaryOperator inside = sample -> Math.clamp(sample, 0, energy.length - 1);
    return reflections.stream()
        .max(Comparator.comparingDouble(Reflection::levelDb))
        .map(
            path ->
                Statistics.decibels(
                    IntStream.rangeClosed(
                                inside.applyAsInt(
                                    setup
                                        .measurement()
                                        .toSamples(path.delayMs() - setup.leadMs() - 0.5)),
                                inside.applyAsInt(
                                    setup.measurement().toSamples(path.delayMs() + 0.2)))
                            .mapToDouble(i -> energy[i])
                            .max()
                            .orElseThrow()
                        / energy[Statistics.argMax(energy)]))
        .orElse(0.0);
  }

  private static Chart.Series markers(
      String label,
      Chart.Style style,
      int colour,
      List<Reflection> reflections,
      DoubleUnaryOperator height) {
    return new Chart.Series(
        label,
        style,
        colour,
        reflections.stream().mapToDouble(Reflection::delayMs).toArray(),
        reflections.stream().mapToDouble(Reflection::levelDb).map(height).toArray());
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
              return IntStream.of(
                      start + Statistics.argMax(part),
                      start + Statistics.argMax(Arrays.stream(part).map(value -> -value).toArray()))
                  .sorted()
                  .distinct();
            })
        .toArray();
  }

  /** One analysis's eigenvalues, split into those used as signal and the rest. */
  public static Chart eigenvalues(Analysis analysis) {
    int size = analysis.eigenvaluesDb().size();
    int count = Math.min(size, analysis.settings().get(Keys.COUNT).orElse(0));
    return eigenvalueChart(
        "eigenvalues",
        "Eigenvalues",
        List.of(
            levels("Signal (" + count + ")", Chart.Style.DOTS, Palette.BLUE, analysis, 0, count),
            levels("Noise", Chart.Style.RINGS, Palette.MUTED, analysis, count, size)),
        new Range(0, count + 0.5));
  }

  /** Several analyses' eigenvalues, by label. */
  public static Chart eigenvalues(String id, String title, Map<String, Analysis> analyses) {
    List<Chart.Series> series = new ArrayList<>();
    analyses.forEach(
        (label, analysis) ->
            series.add(
                levels(
                    label,
                    series.size() % 2 == 0 ? Chart.Style.DOTS : Chart.Style.RINGS,
                    Palette.series(series.size()),
                    analysis,
                    0,
                    analysis.eigenvaluesDb().size())));
    return eigenvalueChart(id, title, series, null);
  }

  private static Chart eigenvalueChart(
      String id, String title, List<Chart.Series> series, @Nullable Range shaded) {
    double lowest =
        series.stream().flatMapToDouble(one -> Arrays.stream(one.y())).min().orElse(FLOOR_DB);
    return new Chart(
        id,
        title,
        Axis.linear(
            "Eigenvalue (number)",
            0,
            series.stream().flatMapToDouble(one -> Arrays.stream(one.x())).max().orElse(1) + 1),
        Axis.linear("Level (dB)", 10 * Math.floor(lowest / 10) - 5, 4),
        series,
        shaded);
  }

  private static Chart.Series levels(
      String label, Chart.Style style, int colour, Analysis analysis, int from, int to) {
    return new Chart.Series(
        label,
        style,
        colour,
        IntStream.range(from, to).mapToDouble(i -> i + 1).toArray(),
        IntStream.range(from, to)
            .mapToDouble(i -> Math.max(FLOOR_DB, analysis.eigenvaluesDb().get(i)))
            .toArray());
  }

  /** The strength of each order over frequency, with the band that is usable at the highest. */
  public static Chart radial(String id, Hardware hardware, int order, double speedOfSound) {
    double[] frequencies =
        IntStream.rangeClosed(0, 80).mapToDouble(i -> 50 * Math.pow(400, i / 80.0)).toArray();
    double[][] strengths =
        Arrays.stream(frequencies)
            .mapToObj(
                frequency ->
                    Hardware.orderStrengths(
                        hardware.array().modalResponse(new Wave(frequency, speedOfSound), order)))
            .toArray(double[][]::new);
    double peak =
        Arrays.stream(strengths).flatMapToDouble(Arrays::stream).max().orElseThrow()
            + Double.MIN_NORMAL;
    List<Chart.Series> series =
        IntStream.rangeClosed(0, order)
            .mapToObj(
                n ->
                    new Chart.Series(
                        n == 0 || n == order ? "Order " + n : "",
                        Chart.Style.LINE,
                        Palette.scale(0.85 * n / Math.max(1, order)),
                        frequencies,
                        Arrays.stream(strengths)
                            .mapToDouble(row -> 2 * Statistics.decibels(row[n] / peak))
                            .toArray()))
            .toList();
    return new Chart(
        id,
        "Radial functions",
        new Axis("Frequency (Hz)", new Range(50, 20_000), true),
        Axis.linear("Level (dB)", -60, 4),
        series,
        hardware.isSpherical()
            ? hardware.usableBandHz(order, speedOfSound)
            : hardware.focusingBandHz(speedOfSound));
  }
}
