package org.echosphere.math;

/**
 * The inner loops, on separate arrays of real and imaginary parts so that the compiler vectorises
 * them. The start script keeps them from being inlined, so they are compiled once and early.
 */
final class Loops {
  private Loops() {}

  static void addScaled(double[] sum, double factor, double[] a) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * a[i];
    }
  }

  static void addScaled(ComplexVector sum, double factor, ComplexVector a) {
    double[] re = sum.re;
    double[] im = sum.im;
    double[] ar = a.re;
    double[] ai = a.im;
    for (int i = 0; i < re.length; i++) {
      re[i] += factor * ar[i];
      im[i] += factor * ai[i];
    }
  }

  static void addScaled(ComplexVector sum, double fr, double fi, ComplexVector a) {
    double[] re = sum.re;
    double[] im = sum.im;
    double[] ar = a.re;
    double[] ai = a.im;
    for (int i = 0; i < re.length; i++) {
      double x = ar[i];
      double y = ai[i];
      re[i] += fr * x - fi * y;
      im[i] += fr * y + fi * x;
    }
  }

  /** Adds a × b, with the imaginary part of a multiplied by {@code sign}. */
  static void addProduct(ComplexVector sum, double sign, ComplexVector a, ComplexVector b) {
    double[] re = sum.re;
    double[] im = sum.im;
    double[] ar = a.re;
    double[] ai = a.im;
    double[] br = b.re;
    double[] bi = b.im;
    for (int i = 0; i < re.length; i++) {
      double x = ar[i];
      double y = sign * ai[i];
      double u = br[i];
      double v = bi[i];
      re[i] += x * u - y * v;
      im[i] += x * v + y * u;
    }
  }

  static Complex dot(ComplexVector a, ComplexVector b) {
    double[] ar = a.re;
    double[] ai = a.im;
    double[] br = b.re;
    double[] bi = b.im;
    double re = 0;
    double im = 0;
    for (int i = 0; i < ar.length; i++) {
      re += ar[i] * br[i] + ai[i] * bi[i];
      im += ar[i] * bi[i] - ai[i] * br[i];
    }
    return new Complex(re, im);
  }

  /** Adds each vector times its weight, two at a time to halve the stores. */
  static void addWeighted(ComplexVector sum, double[] weights, ComplexVector[] vectors) {
    int k = 0;
    for (; k + 1 < weights.length; k += 2) {
      addTwo(sum, weights[k], vectors[k], weights[k + 1], vectors[k + 1]);
    }
    if (k < weights.length) {
      addScaled(sum, weights[k], vectors[k]);
    }
  }

  private static void addTwo(
      ComplexVector sum, double x, ComplexVector a, double y, ComplexVector b) {
    double[] re = sum.re;
    double[] im = sum.im;
    double[] ar = a.re;
    double[] ai = a.im;
    double[] br = b.re;
    double[] bi = b.im;
    for (int i = 0; i < re.length; i++) {
      re[i] += x * ar[i] + y * br[i];
      im[i] += x * ai[i] + y * bi[i];
    }
  }
}
