package org.echosphere.math;

import java.util.Arrays;
import java.util.List;

/**
 * A weighted sum of squared beam patterns, Σ w |vᴴ y(u)|², as a polynomial on the sphere.
 *
 * <p>The MUSIC denominator and every beamformer's power have this form. It has degree 2N however
 * many vectors there are, so a few rings of samples fix it, and it is then cheap anywhere. It is
 * stored as a Fourier series in azimuth whose terms are cosine series (even terms) or sine series
 * (odd terms) in colatitude.
 */
public final class SphericalPolynomial {
  private final int degree;

  /** Indexed by azimuth term (1, sin φ, cos φ, sin 2φ, …), then by colatitude term. */
  private final double[][] series;

  private SphericalPolynomial(int degree, double[][] series) {
    this.degree = degree;
    this.series = series;
  }

  /**
   * The sum for vectors of (N+1)² harmonic coefficients, with one weight (of either sign) for each.
   */
  public static SphericalPolynomial sumOfSquares(
      int order, List<ComplexVector> vectors, double[] weights) {
    RingTables tables = RingTables.of(order);
    int degree = 2 * order;
    int terms = 2 * degree + 1;
    double[][] series = new double[terms][degree + 1];
    double[] ring = new double[terms];
    double[] azimuthal = new double[2 * order + 1];
    double[] beam = new double[terms];
    for (int r = 0; r <= degree; r++) {
      Arrays.fill(ring, 0);
      for (int k = 0; k < 2 * vectors.size(); k++) {
        tables.ringSeries(r, k % 2 == 0 ? vectors.get(k / 2).re : vectors.get(k / 2).im, azimuthal);
        Arrays.fill(beam, 0);
        Loops.addWeighted(beam, azimuthal, tables.azimuthTerms, 0, azimuthal.length);
        for (int p = 0; p < terms; p++) {
          ring[p] += weights[k / 2] * beam[p] * beam[p];
        }
      }
      for (int t = 0; t < terms; t++) {
        double sum = 0;
        for (int p = 0; p < terms; p++) {
          sum += ring[p] * tables.azimuthTerms[t][p];
        }
        Loops.addScaled(
            series[t], sum * (t == 0 ? 1.0 : 2.0) / terms, tables.colatitudeAnalysis[parity(t)][r]);
      }
    }
    return new SphericalPolynomial(degree, series);
  }

  private static int parity(int azimuthTerm) {
    return (azimuthTerm + 1) / 2 % 2;
  }

  /** The value in one direction. */
  public double at(Direction direction) {
    double sine = Math.sqrt(direction.x() * direction.x() + direction.y() * direction.y());
    double[][] colatitude = multiples(direction.z(), sine);
    double stepCos = sine > 0 ? direction.x() / sine : 1;
    double stepSin = sine > 0 ? direction.y() / sine : 0;
    double cos = 1;
    double sin = 0;
    double sum = dot(series[0], colatitude[0]);
    for (int m = 1; m <= degree; m++) {
      double turned = cos * stepCos - sin * stepSin;
      sin = sin * stepCos + cos * stepSin;
      cos = turned;
      sum +=
          sin * dot(series[2 * m - 1], colatitude[m % 2])
              + cos * dot(series[2 * m], colatitude[m % 2]);
    }
    return sum;
  }

  /**
   * Values at the centres of equal-angle cells: rows from the zenith down, columns from azimuth 0.
   * There are twice as many columns as rows.
   */
  public double[][] grid(int rows) {
    double[][] azimuthTerms = RingTables.cellTerms(degree, 2 * rows);
    double[][] grid = new double[rows][2 * rows];
    for (int r = 0; r < rows; r++) {
      double angle = Math.PI * (r + 0.5) / rows;
      double[][] colatitude = multiples(Math.cos(angle), Math.sin(angle));
      for (int t = 0; t < series.length; t++) {
        Loops.addScaled(grid[r], dot(series[t], colatitude[parity(t)]), azimuthTerms[t]);
      }
    }
    return grid;
  }

  /** Up to {@code count} distinct local maxima, highest first, refined off the grid. */
  public List<Direction> maxima(int count) {
    return Peaks.find(grid(Math.max(60, 4 * degree)), this::at, count);
  }

  /**
   * The same for a beam's power, whose peaks are broad, and only those above a share of the
   * highest.
   */
  public List<Direction> broadMaxima(int count, double share) {
    double[][] grid = grid(degree + 8);
    double highest = 0;
    for (double[] row : grid) {
      highest = Math.max(highest, row[Statistics.argMax(row)]);
    }
    // A peak between the grid's points looks lower than it is. What is cut off becomes flat, and no
    // maximum.
    double floor = 0.75 * share * highest;
    for (double[] row : grid) {
      for (int c = 0; c < row.length; c++) {
        row[c] = Math.max(floor, row[c]);
      }
    }
    List<Direction> peaks = Peaks.find(grid, this::at, count);
    return peaks.stream().filter(peak -> at(peak) >= share * at(peaks.getFirst())).toList();
  }

  /** The cosines and the sines of the multiples of an angle. */
  private double[][] multiples(double cos, double sin) {
    double[] c = new double[degree + 1];
    double[] s = new double[degree + 1];
    c[0] = 1;
    for (int j = 1; j <= degree; j++) {
      c[j] = c[j - 1] * cos - s[j - 1] * sin;
      s[j] = s[j - 1] * cos + c[j - 1] * sin;
    }
    return new double[][] {c, s};
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
