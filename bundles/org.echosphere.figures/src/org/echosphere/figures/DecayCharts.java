package org.echosphere.figures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.Octaves;
import org.echosphere.api.Range;
import org.echosphere.api.room.RoomParameter;
import org.echosphere.api.room.RoomParameters;

/** The charts of room parameters. */
public final class DecayCharts {
  private static final double FLOOR_DB = -70;
  private static final int POINTS = 200;

  private DecayCharts() {}

  /**
   * Schroeder's curves in the bands around the octave centres, down to the noise. Several positions
   * give their mean, as far as all reach.
   */
  public static Chart curves(RoomParameters parameters) {
    List<Chart.Series> series = new ArrayList<>();
    for (int centre :
        Stream.concat(
                Octaves.CENTRES_HZ.stream(), Stream.of(63).filter(parameters.centresHz()::contains))
            .toList()) {
      List<RoomParameters.Curve> curves =
          parameters.positions().stream()
              .map(position -> position.curves().get(centre))
              .filter(Objects::nonNull)
              .toList();
      double end =
          curves.stream()
              .mapToDouble(curve -> (curve.levelsDb().size() - 1) * curve.stepSeconds())
              .min()
              .orElse(0);
      DoubleUnaryOperator level =
          time -> curves.stream().mapToDouble(curve -> at(curve, time)).average().orElse(0);
      double[] times =
          IntStream.rangeClosed(0, POINTS)
              .mapToDouble(i -> end * i / POINTS)
              .filter(time -> end > 0 && level.applyAsDouble(time) > FLOOR_DB)
              .toArray();
      double[] levels = Arrays.stream(times).map(level).toArray();
      int colour = Palette.series(series.size());
      series.add(new Chart.Series(centre + " Hz", Chart.Style.LINE, colour, times, levels));
    }
    double last = series.stream().flatMapToDouble(one -> Arrays.stream(one.x())).max().orElse(1);
    return new Chart(
        "decay",
        parameters.positions().size() > 1 ? "Mean decay curves" : "Decay curves",
        Axis.linear("After the direct sound (s)", 0, last),
        Axis.linear("Energy to come (dB)", FLOOR_DB, 0),
        series,
        null);
  }

  private static double at(RoomParameters.Curve curve, double seconds) {
    List<Double> levels = curve.levelsDb();
    double place = seconds / curve.stepSeconds();
    int below = Math.min((int) place, levels.size() - 1);
    return levels.get(below)
        + (place - below)
            * (levels.get(Math.min(below + 1, levels.size() - 1)) - levels.get(below));
  }

  /** The parameters in seconds, over frequency. */
  public static Chart times(RoomParameters parameters) {
    List<Chart.Series> series = new ArrayList<>();
    for (RoomParameter.Quantity quantity :
        parameters.quantities().stream().filter(one -> one.key().endsWith("_s")).toList()) {
      List<Integer> known =
          parameters.centresHz().stream()
              .filter(centre -> parameters.mean(quantity.key(), centre).isPresent())
              .toList();
      double[] x = known.stream().mapToDouble(Integer::doubleValue).toArray();
      double[] y =
          known.stream()
              .mapToDouble(centre -> parameters.mean(quantity.key(), centre).orElseThrow())
              .toArray();
      int colour = Palette.series(series.size() / 2);
      series.add(new Chart.Series("", Chart.Style.LINE, colour, x, y));
      series.add(new Chart.Series(quantity.symbol(), Chart.Style.DOTS, colour, x, y));
    }
    double longest = series.stream().flatMapToDouble(one -> Arrays.stream(one.y())).max().orElse(1);
    Axis frequency =
        new Axis(
            "Frequency (Hz)",
            new Range(
                parameters.centresHz().stream().anyMatch(centre -> centre < 100) ? 40 : 80, 12_500),
            true);
    Axis time = Axis.linear("Time (s)", 0, 1.15 * longest);
    return new Chart("decay-times", "Decay times", frequency, time, series, null);
  }
}
