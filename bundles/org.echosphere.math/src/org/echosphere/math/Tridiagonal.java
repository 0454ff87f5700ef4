package org.echosphere.math;

import java.util.Arrays;

/** Eigenvalues (descending) and eigenvectors (rows) of a real symmetric tridiagonal matrix. */
record Tridiagonal(double[] values, double[][] vectors) {
  /** QR steps with Wilkinson's shift, on the leading block of a matrix whose norm is about 1. */
  static Tridiagonal solve(double[] diagonal, double[] coupling, int size) {
    double[] d = Arrays.copyOf(diagonal, size);
    double[] e = Arrays.copyOf(coupling, size);
    double[][] rows = new double[size][size];
    for (int i = 0; i < size; i++) {
      rows[i][i] = 1;
    }
    int last = size - 1;
    for (int sweep = 0; last > 0 && sweep < 60 * size; sweep++) {
      int first = last;
      while (first > 0
          && Math.abs(e[first - 1])
              > 1e-16 * (Math.abs(d[first]) + Math.abs(d[first - 1])) + 1e-19) {
        first--;
      }
      if (first == last) {
        last--;
      } else {
        chaseBulge(d, e, rows, first, last);
      }
    }
    for (int i = 1; i < size; i++) {
      for (int j = i; j > 0 && d[j] > d[j - 1]; j--) {
        double value = d[j];
        d[j] = d[j - 1];
        d[j - 1] = value;
        double[] row = rows[j];
        rows[j] = rows[j - 1];
        rows[j - 1] = row;
      }
    }
    return new Tridiagonal(d, rows);
  }

  private static void chaseBulge(double[] d, double[] e, double[][] rows, int first, int last) {
    double half = (d[last - 1] - d[last]) / 2;
    double square = e[last - 1] * e[last - 1];
    double shift = d[last] - square / (half + Math.copySign(Math.sqrt(half * half + square), half));
    double x = d[first] - shift;
    double bulge = e[first];
    for (int k = first; k < last; k++) {
      double r = Math.sqrt(x * x + bulge * bulge);
      double c = r > 0 ? x / r : 1;
      double s = r > 0 ? bulge / r : 0;
      if (k > first) {
        e[k - 1] = r;
      }
      double a = d[k];
      double b = d[k + 1];
      double off = e[k];
      d[k] = c * c * a + 2 * c * s * off + s * s * b;
      d[k + 1] = a + b - d[k];
      e[k] = c * s * (b - a) + (c * c - s * s) * off;
      x = e[k];
      if (k + 1 < last) {
        bulge = s * e[k + 1];
        e[k + 1] *= c;
      }
      double[] upper = rows[k];
      double[] lower = rows[k + 1];
      for (int j = 0; j < upper.length; j++) {
        double u = upper[j];
        double v = lower[j];
        upper[j] = c * u + s * v;
        lower[j] = c * v - s * u;
      }
    }
  }
}
