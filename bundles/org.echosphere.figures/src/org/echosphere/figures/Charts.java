package org.echosphere.figures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.echosphere.api.Range;
import org.echosphere.api.analysis.Analysis;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.hardware.Hardware;
import org.echosphere.api.hardware.Wave;
import org.echosphere.api.measurement.Setup;
import org.echosphere.math.Statistics;
import org.jspecify.annotations.Nullable;

/** The charts of a response, of eigenvalues and of radial functions. */
public final class Charts {

  /** Results give no eigenvalue below this. */
  private static final double FLOOR_DB = -120;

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
    List<Reflection> paths = result.reflections();
    Optional<Double> until = result.settings().get(Keys.UNTIL);
    return result
        .settings()
        .get(Keys.WINDOW)
        .or(
            () ->
                until.map(
                    end -> new Range(paths.isEmpty() ? end : paths.getFirst().delayMs(), end)));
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
    return ResponseCurves.of(setup).chart(spanMs, decibels, result, truth, Emphasis.NONE);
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
        (label, analysis) -> {
          Chart.Style style = series.size() % 2 == 0 ? Chart.Style.DOTS : Chart.Style.RINGS;
          int colour = Palette.series(series.size());
          series.add(levels(label, style, colour, analysis, 0, analysis.eigenvaluesDb().size()));
        });
    return eigenvalueChart(id, title, series, null);
  }

  private static Chart eigenvalueChart(
      String id, String title, List<Chart.Series> series, @Nullable Range shaded) {
    double lowest =
        series.stream().flatMapToDouble(one -> Arrays.stream(one.y())).min().orElse(FLOOR_DB);
    double last = series.stream().flatMapToDouble(one -> Arrays.stream(one.x())).max().orElse(1);
    String note = lowest <= FLOOR_DB ? "; those below -120 dB are drawn there" : "";
    Axis number = Axis.linear("Eigenvalue (number)" + note, 0, last + 1);
    Axis level = Axis.linear("Level (dB)", 10 * Math.floor(lowest / 10) - 5, 4);
    return new Chart(id, title, number, level, series, shaded);
  }

  private static Chart.Series levels(
      String label, Chart.Style style, int colour, Analysis analysis, int from, int to) {
    double[] numbers = IntStream.range(from, to).mapToDouble(i -> i + 1).toArray();
    double[] levels = new double[numbers.length];
    Arrays.setAll(levels, i -> Math.max(FLOOR_DB, analysis.eigenvaluesDb().get(from + i)));
    return new Chart.Series(label, style, colour, numbers, levels);
  }

  /** The strength of each order over frequency, with the band that is usable at the highest. */
  public static Chart radial(String id, Hardware hardware, int order, double speedOfSound) {
    double[] frequencies =
        IntStream.rangeClosed(0, 80).mapToDouble(i -> 50 * Math.pow(400, i / 80.0)).toArray();
    double[][] strengths =
        Arrays.stream(frequencies)
            .mapToObj(frequency -> new Wave(frequency, speedOfSound))
            .map(wave -> Hardware.orderStrengths(hardware.array().modalResponse(wave, order)))
            .toArray(double[][]::new);
    double peak =
        Arrays.stream(strengths).flatMapToDouble(Arrays::stream).max().orElseThrow()
            + Double.MIN_NORMAL;
    List<Chart.Series> series = new ArrayList<>();
    for (int n = 0; n <= order; n++) {
      double[] levels = new double[frequencies.length];
      for (int i = 0; i < levels.length; i++) {
        levels[i] = 2 * Statistics.decibels(strengths[i][n] / peak);
      }
      String label = n == 0 || n == order ? "Order " + n : "";
      int colour = Palette.delay((double) n / Math.max(1, order));
      series.add(new Chart.Series(label, Chart.Style.LINE, colour, frequencies, levels));
    }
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
