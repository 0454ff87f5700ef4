package org.echosphere.api.analysis;

import java.util.Arrays;
import org.echosphere.math.Peaks;
import org.echosphere.math.Statistics;

/** A spatial spectrum as levels below its peak, in the cells of {@link Peaks#cell}. */
public final class DirectionMap {
  private final float[][] levels;

  /** A map from levels in decibels, with twice as many columns as rows. */
  public DirectionMap(float[][] levelsDb) {
    levels = Arrays.stream(levelsDb).map(float[]::clone).toArray(float[][]::new);
  }

  /** A spectrum sampled on a grid; 180 rows give cells of 1°. */
  public static DirectionMap of(SpatialSpectrum spectrum, int rows) {
    double[][] grid = spectrum.grid(rows);
    double peak = Double.MIN_NORMAL;
    for (double[] row : grid) {
      peak = Math.max(peak, row[Statistics.argMax(row)]);
    }
    float[][] levels = new float[rows][2 * rows];
    for (int r = 0; r < rows; r++) {
      for (int c = 0; c < 2 * rows; c++) {
        levels[r][c] = (float) Statistics.decibels(grid[r][c] / peak);
      }
    }
    return new DirectionMap(levels);
  }

  /** The number of rows. */
  public int rows() {
    return levels.length;
  }

  /** The level of a cell. */
  public double levelDb(int row, int column) {
    return levels[row][column];
  }

  /** The level of the cell that holds a direction. */
  public double levelDb(double azimuthDeg, double elevationDeg) {
    return levels[Math.clamp((int) ((90 - elevationDeg) * rows() / 180), 0, rows() - 1)][
        Math.floorMod((int) Math.floor(azimuthDeg * rows() / 180), 2 * rows())];
  }
}
