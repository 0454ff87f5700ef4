package org.echosphere.math;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/**
 * Searches for maxima.
 *
 * @deprecated It keeps working, but is not part of the supported core. Use {@code
 *     SpatialSpectrum.peaks}, or {@link SphericalPolynomial}.
 */
@Deprecated
public final class Peaks {
  private Peaks() {}

  /**
   * Up to {@code count} maxima, highest first. Grid maxima are refined and only then merged, so
   * twins cannot push out a true peak, and near neighbours are not masked.
   *
   * @param grid the function's values, laid out as {@link SphericalPolynomial#grid} does
   */
  public static List<Direction> find(
      double[][] grid, ToDoubleFunction<Direction> function, int count) {
    return org.echosphere.math.internal.Peaks.find(grid, function, count);
  }

  /** The local maximum uphill from a start. */
  public static Direction refine(ToDoubleFunction<Direction> function, Direction start) {
    return org.echosphere.math.internal.Peaks.refine(function, start);
  }

  /**
   * The local maximum of a function of one variable near a start, by parabolas through points
   * {@code step} apart and then closer.
   */
  public static double refine(DoubleUnaryOperator function, double start, double step) {
    return org.echosphere.math.internal.Peaks.refine(function, start, step);
  }

  /** The centre of a cell in a grid with this many rows. */
  public static Direction cell(int rows, int row, int column) {
    return org.echosphere.math.internal.Peaks.cell(rows, row, column);
  }
}
