package org.echosphere.math;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/** Finds the maxima of a smooth function on the sphere. */
public final class Peaks {
  private static final double PROBE = 1e-4;
  private static final double LONGEST_STEP = 0.1;
  private static final double SAME_PEAK = Math.cos(Math.toRadians(0.5));

  private record Peak(Direction direction, double value) {}

  private Peaks() {}

  /**
   * Up to {@code count} maxima, highest first. Grid maxima are refined and only then merged, so
   * twins cannot push out a true peak, and near neighbours are not masked.
   *
   * @param grid the function's values, in the cells of {@link #cell}
   */
  public static List<Direction> find(
      double[][] grid, ToDoubleFunction<Direction> function, int count) {
    List<Peak> peaks = new ArrayList<>();
    for (Peak start : gridMaxima(grid)) {
      // A few spare ones, because a sharp peak between grid points looks lower than it is.
      if (peaks.size() >= count + 2 + count / 3) {
        break;
      }
      Peak peak = climb(function, start.direction(), start.value());
      if (peaks.stream().noneMatch(known -> known.direction().dot(peak.direction()) > SAME_PEAK)) {
        peaks.add(peak);
      }
    }
    peaks.sort(Comparator.comparingDouble(peak -> -peak.value()));
    return peaks.stream().limit(count).map(Peak::direction).toList();
  }

  /** The local maximum uphill from a start. */
  public static Direction refine(ToDoubleFunction<Direction> function, Direction start) {
    return climb(function, start, function.applyAsDouble(start)).direction();
  }

  /**
   * The local maximum of a function of one variable near a start, by parabolas through points
   * {@code step} apart and then closer.
   */
  public static double refine(DoubleUnaryOperator function, double start, double step) {
    double here = start;
    for (double width : new double[] {step, step, step / 2, step / 8}) {
      double before = function.applyAsDouble(here - width);
      double after = function.applyAsDouble(here + width);
      double bend = 2 * function.applyAsDouble(here) - before - after;
      here +=
          width
              * (bend > 0
                  ? Math.clamp((after - before) / (2 * bend), -2, 2)
                  : Math.signum(after - before));
    }
    return here;
  }

  /** The centre of a cell in a grid with this many rows. */
  public static Direction cell(int rows, int row, int column) {
    return Direction.fromAzimuthColatitude((column + 0.5) * 180 / rows, (row + 0.5) * 180 / rows);
  }

  private static List<Peak> gridMaxima(double[][] grid) {
    List<Peak> maxima = new ArrayList<>();
    int columns = grid[0].length;
    for (int r = 0; r < grid.length; r++) {
      double[] row = grid[r];
      for (int c = 0; c < columns; c++) {
        int left = c == 0 ? columns - 1 : c - 1;
        int right = c == columns - 1 ? 0 : c + 1;
        double value = row[c];
        if (value > row[left]
            && value >= row[right]
            && (r == 0 || tops(value, grid[r - 1], left, c, right))
            && (r == grid.length - 1 || tops(value, grid[r + 1], left, c, right))) {
          maxima.add(new Peak(cell(grid.length, r, c), value));
        }
      }
    }
    maxima.sort(Comparator.comparingDouble(peak -> -peak.value()));
    return maxima;
  }

  private static boolean tops(double value, double[] row, int left, int centre, int right) {
    return value >= row[centre] && value >= row[left] && value >= row[right];
  }

  /** Damped Newton steps in the tangent plane, which has no seam and no pole. */
  private static Peak climb(
      ToDoubleFunction<Direction> function, Direction start, double startValue) {
    Peak here = new Peak(start, startValue);
    for (int iteration = 0; iteration < 30; iteration++) {
      Vector3 step = newtonStep(function, here);
      Peak next = here;
      for (int halving = 0;
          halving < 8 && !(next.value() > here.value()) && step.length() > 1e-7;
          halving++) {
        Direction trial = here.direction().vector().plus(step).direction();
        next = new Peak(trial, function.applyAsDouble(trial));
        step = step.times(0.5);
      }
      if (!(next.value() > here.value())) {
        break;
      }
      here = next;
      if (step.length() < 2e-4) {
        break;
      }
    }
    return here;
  }

  private static Vector3 newtonStep(ToDoubleFunction<Direction> function, Peak here) {
    Vector3 u = here.direction().vector();
    Vector3 a = here.direction().tangent(0).times(PROBE);
    Vector3 b = here.direction().tangent(1).times(PROBE);
    double ahead = function.applyAsDouble(u.plus(a).direction()) - here.value();
    double behind = function.applyAsDouble(u.minus(a).direction()) - here.value();
    double above = function.applyAsDouble(u.plus(b).direction()) - here.value();
    double below = function.applyAsDouble(u.minus(b).direction()) - here.value();
    double ga = (ahead - behind) / 2;
    double gb = (above - below) / 2;
    double haa = -ahead - behind;
    double hbb = -above - below;
    double hab =
        ahead + above + here.value() - function.applyAsDouble(u.plus(a).plus(b).direction());
    double lowest = (haa + hbb) / 2 - Math.sqrt((haa - hbb) * (haa - hbb) / 4 + hab * hab);
    if (lowest <= 0) {
      double shift = Math.sqrt(ga * ga + gb * gb) * PROBE / LONGEST_STEP - lowest;
      haa += shift;
      hbb += shift;
    }
    Vector3 step =
        a.times(hbb * ga - hab * gb)
            .plus(b.times(haa * gb - hab * ga))
            .times(1 / (haa * hbb - hab * hab));
    double length = step.length();
    return Double.isFinite(length) ? step.times(Math.min(1, LONGEST_STEP / length)) : Vector3.ZERO;
  }
}
