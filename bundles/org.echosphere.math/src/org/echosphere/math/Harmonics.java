package org.echosphere.math;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Real orthonormal spherical harmonics in ACN order, with no Condon-Shortley phase. */
public final class Harmonics {
  /** The highest order that can be evaluated. */
  public static final int MAX_ORDER = 128;

  private static final double[][] RISE = new double[MAX_ORDER + 1][];

  private static final double[][] FALL = new double[MAX_ORDER + 1][];

  private static final double[] INVERSES =
      IntStream.rangeClosed(0, 2 * MAX_ORDER).mapToDouble(n -> 1.0 / n).toArray();

  static {
    for (int n = 0; n <= MAX_ORDER; n++) {
      RISE[n] = new double[n];
      FALL[n] = new double[n];
      for (int m = 0; m < n; m++) {
        RISE[n][m] = Math.sqrt((4.0 * n * n - 1) / (n * n - m * m));
        FALL[n][m] = 1 / RISE[n][m];
      }
    }
  }

  private Harmonics() {}

  /** The number of harmonics up to an order: (N+1)². */
  public static int count(int order) {
    return (order + 1) * (order + 1);
  }

  /** The order n of the harmonic with this ACN index. */
  public static int orderOf(int index) {
    return (int) Math.sqrt(index);
  }

  /** The highest order that so many channels can carry. */
  public static int orderFor(int channels) {
    return orderOf(channels) - 1;
  }

  /** All harmonics up to an order, in one direction. */
  public static double[] at(int order, Direction direction) {
    double[] values = new double[count(order)];
    // cos and sin carry the factor sin^m of the colatitude, so the poles need no special case.
    double cos = 1;
    double sin = 0;
    double sectoral = Math.sqrt(1 / (4 * Math.PI));
    for (int m = 0; m <= order; m++) {
      double previous = 0;
      double current = sectoral * (m == 0 ? 1 : Math.sqrt(2));
      for (int n = m; n <= order; n++) {
        if (n > m) {
          double next =
              RISE[n][m] * (direction.z() * current - (n > m + 1 ? previous * FALL[n - 1][m] : 0));
          previous = current;
          current = next;
        }
        values[n * n + n - m] = current * sin;
        values[n * n + n + m] = current * cos;
      }
      double turned = cos * direction.x() - sin * direction.y();
      sin = cos * direction.y() + sin * direction.x();
      cos = turned;
      sectoral *= Math.sqrt((2.0 * m + 3) / (2 * m + 2));
    }
    return values;
  }

  /** One row of harmonics for each direction. */
  public static double[][] at(int order, List<Direction> directions) {
    return directions.stream().map(direction -> at(order, direction)).toArray(double[][]::new);
  }

  /**
   * For each axis, the factors of the harmonics of u in the addition theorem: each order's add up
   * to Pₙ(axis · u).
   */
  public static double[][] additionFactors(int order, List<Direction> axes) {
    double[][] factors = at(order, axes);
    for (double[] row : factors) {
      Arrays.setAll(row, k -> row[k] * 4 * Math.PI / (2 * orderOf(k) + 1));
    }
    return factors;
  }

  /** The Legendre polynomials P₀ to P_order at x. */
  public static double[] legendre(int order, double x) {
    double[] p = new double[order + 1];
    p[0] = 1;
    for (int n = 1; n <= order; n++) {
      double inverse = n < INVERSES.length ? INVERSES[n] : 1.0 / n;
      p[n] = (2 - inverse) * x * p[n - 1] - (n > 1 ? (1 - inverse) * p[n - 2] : 0);
    }
    return p;
  }

  /** The same for several arguments, by order and then by argument. */
  public static double[][] legendre(int order, double[] x) {
    double[][] p = new double[order + 1][];
    p[0] = new double[x.length];
    Arrays.fill(p[0], 1);
    for (int n = 1; n <= order; n++) {
      double inverse = 1.0 / n;
      double[] next = new double[x.length];
      double[] last = p[n - 1];
      double[] before = p[Math.max(0, n - 2)];
      for (int i = 0; i < x.length; i++) {
        next[i] = (2 - inverse) * x[i] * last[i] - (1 - inverse) * before[i];
      }
      p[n] = next;
    }
    return p;
  }

  /** The derivatives of the polynomials that {@link #legendre(int, double)} returned. */
  public static double[] legendreSlopes(double[] p) {
    double[] slopes = new double[p.length];
    for (int n = 1; n < p.length; n++) {
      slopes[n] = (2 * n - 1) * p[n - 1] + (n > 1 ? slopes[n - 2] : 0);
    }
    return slopes;
  }

  /**
   * The matrix M with f(u) = M y(u), where y are the harmonics up to {@code order}. It is exact
   * when the components of f are polynomials of at most that order.
   */
  public static double[][] expand(int order, Function<Direction, double[]> function) {
    double[][] matrix = new double[function.apply(Direction.UP).length][count(order)];
    for (SphereGrid.Node node : SphereGrid.gauss(order)) {
      double[] y = at(order, node.direction());
      double[] f = function.apply(node.direction());
      for (int i = 0; i < f.length; i++) {
        Loops.addScaled(matrix[i], node.weight() * f[i], y);
      }
    }
    return matrix;
  }
}
