package org.echosphere.figures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.echosphere.api.Range;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.api.treatment.Advice;
import org.echosphere.api.treatment.Trial;
import org.echosphere.api.treatment.Verdict;
import org.echosphere.math.Statistics;

/**
 * A response's energy from its direct sound on, in decibels over that sound's peak. It holds no
 * samples, so that several can be kept and overlaid.
 *
 * @param originMs the direct sound's peak, from the file's start
 * @param directDb that peak over the highest of the response
 * @param afterMs and levels, which must not be changed
 */
public record EarlyResponse(double originMs, double directDb, double[] afterMs, double[] levelsDb) {
  private static final Range SPAN_MS = new Range(-5, 120);
  private static final double FLOOR_DB = -70;

  /** That of a result with a direct sound. */
  public static Optional<EarlyResponse> of(Setup setup, Result result) {
    return result
        .direct()
        .map(
            direct -> {
              ResponseCurves curves = ResponseCurves.of(setup);
              double[] energy = curves.energy();
              Measurement measurement = setup.measurement();
              int peak = curves.peak(direct);
              int[] shown =
                  IntStream.range(
                          Math.max(0, peak + measurement.toSamples(SPAN_MS.low())),
                          Math.min(energy.length, peak + measurement.toSamples(SPAN_MS.high())))
                      .toArray();
              return new EarlyResponse(
                  measurement.toMs(peak),
                  Statistics.decibels(energy[peak] / energy[Statistics.argMax(energy)]),
                  Arrays.stream(shown).mapToDouble(i -> measurement.toMs(i - peak)).toArray(),
                  Arrays.stream(shown)
                      .mapToDouble(
                          i -> Math.max(FLOOR_DB, Statistics.decibels(energy[i] / energy[peak])))
                      .toArray());
            });
  }

  /** The file's time around a limit. */
  Range span(Advice advice) {
    return new Range(originMs - 2, originMs + 2 * advice.limit().withinMs());
  }

  private Chart.Series line(String label, int colour, double offsetDb) {
    return new Chart.Series(
        label,
        Chart.Style.LINE,
        colour,
        afterMs,
        Arrays.stream(levelsDb).map(level -> level + offsetDb).toArray());
  }

  /** Two responses in one chart. */
  public static Chart overlaid(EarlyResponse before, EarlyResponse after) {
    return new Chart(
        "before-after",
        "Before and after",
        Axis.linear("After the direct sound (ms)", -2, 40),
        Axis.linear("Level (dB)", -50, 4),
        List.of(before.line("Before", Palette.FAINT, 0), after.line("After", Palette.BLUE, 0)),
        null);
  }

  /** A chart over the file's time, counted from the direct sound. */
  public Chart counted(Chart chart) {
    Range span = chart.horizontal().range();
    return new Chart(
        chart.id(),
        chart.title(),
        Axis.linear("After the direct sound (ms)", span.low() - originMs, span.high() - originMs),
        chart.vertical(),
        chart.series().stream()
            .map(
                one ->
                    new Chart.Series(
                        one.label(),
                        one.style(),
                        one.colour(),
                        Arrays.stream(one.x()).map(ms -> ms - originMs).toArray(),
                        one.y()))
            .toList(),
        null);
  }

  /**
   * The same for a chart in decibels, with the limit, the reflections that break it, and the
   * response after a trial.
   */
  public Chart advised(Chart plain, ReflectionMap map, Advice advice) {
    Chart chart = counted(plain);
    List<Chart.Series> series = new ArrayList<>(chart.series());
    advice
        .trial()
        .map(Trial::responses)
        .flatMap(signals -> of(signals.after(), map))
        .ifPresent(
            after -> series.add(1, after.line("With the treatment", Palette.GREEN, directDb)));
    double limitDb = directDb + advice.limit().levelDb();
    series.add(
        new Chart.Series(
            "Limit",
            Chart.Style.LINE,
            Palette.ERROR,
            new double[] {0, advice.limit().withinMs(), advice.limit().withinMs()},
            new double[] {limitDb, limitDb, limitDb + 2}));
    List<Verdict.Excess> loud =
        advice.verdicts().stream().flatMap(verdict -> verdict.excesses().stream()).toList();
    series.add(
        new Chart.Series(
            "Too loud, in its loudest octave",
            Chart.Style.DOTS,
            Palette.ERROR,
            loud.stream()
                .mapToDouble(
                    one ->
                        map.reflections().get(one.reflection()).delayMs()
                            - map.direct().orElseThrow().delayMs())
                .toArray(),
            loud.stream().mapToDouble(one -> directDb + one.levelDb()).toArray()));
    return new Chart(chart.id(), chart.title(), chart.horizontal(), chart.vertical(), series, null);
  }
}
