package org.echosphere.api.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.echosphere.math.Direction;
import org.echosphere.math.Peaks;
import org.echosphere.math.SphericalPolynomial;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A power that depends on direction. Only {@link #power} is needed; the rest can be made faster.
 */
@ConsumerType
@FunctionalInterface
public interface SpatialSpectrum {
  /** The power, on any scale, in one direction. */
  double power(Direction direction);

  /**
   * The power in the middles of square cells: rows from the top down, and twice as many columns by
   * azimuth from 0.
   */
  default double[][] grid(int rows) {
    double[][] grid = new double[rows][2 * rows];
    for (int r = 0; r < rows; r++) {
      for (int c = 0; c < 2 * rows; c++) {
        grid[r][c] = power(Peaks.cell(rows, r, c));
      }
    }
    return grid;
  }

  /** Up to {@code count} distinct peaks, highest first. */
  default List<Direction> peaks(int count) {
    return Peaks.find(
        Arrays.stream(grid(60))
            .map(row -> Arrays.stream(row).map(SpatialSpectrum::level).toArray())
            .toArray(double[][]::new),
        direction -> level(power(direction)),
        count);
  }

  /** A sharp peak is nearly a parabola in its logarithm, which Newton steps need. */
  private static double level(double power) {
    return Math.log(Math.max(power, Double.MIN_NORMAL));
  }

  /** The fast spectrum whose power is a rising function of a polynomial. */
  static SpatialSpectrum of(SphericalPolynomial polynomial, DoubleUnaryOperator rising) {
    return new SpatialSpectrum() {
      @Override
      public double power(Direction direction) {
        return rising.applyAsDouble(polynomial.at(direction));
      }

      @Override
      public double[][] grid(int rows) {
        double[][] grid = polynomial.grid(rows);
        for (double[] row : grid) {
          Arrays.setAll(row, c -> rising.applyAsDouble(row[c]));
        }
        return grid;
      }

      @Override
      public List<Direction> peaks(int count) {
        return polynomial.maxima(count);
      }
    };
  }
}
