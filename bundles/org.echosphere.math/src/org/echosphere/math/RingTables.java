package org.echosphere.math;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The sample rings and trigonometric tables behind {@link SphericalPolynomial}, kept per order. */
final class RingTables {
  private static final Map<Integer, RingTables> BY_ORDER = new ConcurrentHashMap<>();
  private static final Map<List<Integer>, double[][]> CELL_TERMS = new ConcurrentHashMap<>();

  /** Each azimuth term at each of the 4N+1 sample azimuths. */
  final double[][] azimuthTerms;

  /** By parity and ring: what a sample adds to each term of the cosine or sine series. */
  final double[][][] colatitudeAnalysis;

  private final int order;
  private final double[][] meridian;

  private RingTables(int order) {
    this.order = order;
    int rings = 2 * order + 1;
    azimuthTerms = terms(2 * order, 4 * order + 1, 0);
    colatitudeAnalysis = new double[2][rings][rings];
    meridian = new double[rings][];
    for (int r = 0; r < rings; r++) {
      double angle = Math.PI * (r + 0.5) / rings;
      meridian[r] = Harmonics.at(order, new Direction(Math.sin(angle), 0, Math.cos(angle)));
      for (int j = 0; j < rings; j++) {
        colatitudeAnalysis[0][r][j] = Math.cos(j * angle) * (j == 0 ? 1 : 2) / rings;
        colatitudeAnalysis[1][r][j] = Math.sin(j * angle) * 2 / rings;
      }
    }
  }

  static RingTables of(int order) {
    return BY_ORDER.computeIfAbsent(order, RingTables::new);
  }

  static double[][] cellTerms(int degree, int columns) {
    return CELL_TERMS.computeIfAbsent(List.of(degree, columns), key -> terms(degree, columns, 0.5));
  }

  /** The azimuth series, on one ring, of the pattern with these harmonic coefficients. */
  void ringSeries(int ring, double[] coefficients, double[] series) {
    Arrays.fill(series, 0);
    double[] y = meridian[ring];
    for (int n = 0; n <= order; n++) {
      int centre = n * n + n;
      series[0] += coefficients[centre] * y[centre];
      for (int m = 1; m <= n; m++) {
        series[2 * m - 1] += coefficients[centre - m] * y[centre + m];
        series[2 * m] += coefficients[centre + m] * y[centre + m];
      }
    }
  }

  private static double[][] terms(int degree, int points, double offset) {
    double[][] terms = new double[2 * degree + 1][points];
    for (int t = 0; t < terms.length; t++) {
      int multiple = (t + 1) / 2;
      for (int p = 0; p < points; p++) {
        double angle = 2 * Math.PI * multiple * (p + offset) / points;
        terms[t][p] = t % 2 == 0 ? Math.cos(angle) : Math.sin(angle);
      }
    }
    return terms;
  }
}
