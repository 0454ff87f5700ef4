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

  /**
   * Writes the inner products of two vectors over each part of some width into a third, from one
   * entry on and some stride apart.
   */
  static void dots(
      ComplexVector a, ComplexVector b, int width, ComplexVector into, int first, int stride) {
    double[] ar = a.re;
    double[] ai = a.im;
    double[] br = b.re;
    double[] bi = b.im;
    double re = 0;
    double im = 0;
    for (int i = 0, end = width - 1, at = first; i < ar.length; i++) {
      double x = ar[i];
      double y = ai[i];
      double u = br[i];
      double v = bi[i];
      re += x * u + y * v;
      im += x * v - y * u;
      if (i == end) {
        into.re[at] = re;
        into.im[at] = im;
        re = 0;
        im = 0;
        end += width;
        at += stride;
      }
    }
  }

  /** Σ a × b × vector, for two rows of real weights. */
  static Complex sum(ComplexVector vector, double[] a, double[] b) {
    double[] vr = vector.re;
    double[] vi = vector.im;
    double re = 0;
    double im = 0;
    for (int i = 0; i < vr.length; i++) {
      double weight = a[i] * b[i];
      re += weight * vr[i];
      im += weight * vi[i];
    }
    return new Complex(re, im);
  }

  /** Adds the first vectors, each times its weight. */
  static void addWeighted(ComplexVector sum, double[] weights, ComplexVector[] vectors, int count) {
    int k = 0;
    for (; k + 3 < count; k += 4) {
      addFour(
          sum.re,
          weights,
          k,
          vectors[k].re,
          vectors[k + 1].re,
          vectors[k + 2].re,
          vectors[k + 3].re);
      addFour(
          sum.im,
          weights,
          k,
          vectors[k].im,
          vectors[k + 1].im,
          vectors[k + 2].im,
          vectors[k + 3].im);
    }
    if (k + 1 < count) {
      addTwo(sum, weights[k], vectors[k], weights[k + 1], vectors[k + 1]);
      k += 2;
    }
    if (k < count) {
      addScaled(sum, weights[k], vectors[k]);
    }
  }

  /** Adds the rows from one to before another, each times its weight. */
  static void addWeighted(double[] sum, double[] weights, double[][] rows, int from, int to) {
    int k = from;
    for (; k + 3 < to; k += 4) {
      addFour(sum, weights, k, rows[k], rows[k + 1], rows[k + 2], rows[k + 3]);
    }
    for (; k < to; k++) {
      addScaled(sum, weights[k], rows[k]);
    }
  }

  /** Several rows at a time save loads and stores of the sum, and those limit the speed. */
  private static void addFour(
      double[] sum, double[] weights, int first, double[] a, double[] b, double[] c, double[] d) {
    double w = weights[first];
    double x = weights[first + 1];
    double y = weights[first + 2];
    double z = weights[first + 3];
    for (int i = 0; i < sum.length; i++) {
      sum[i] += w * a[i] + x * b[i] + (y * c[i] + z * d[i]);
    }
  }

  static void scale(ComplexVector vector, double[] factors) {
    double[] re = vector.re;
    double[] im = vector.im;
    for (int i = 0; i < re.length; i++) {
      re[i] *= factors[i];
      im[i] *= factors[i];
    }
  }

  /** Adds a × b + c × d, with the imaginary parts of a and c multiplied by {@code sign}. */
  static void addProducts(
      ComplexVector sum,
      double sign,
      ComplexVector a,
      ComplexVector b,
      ComplexVector c,
      ComplexVector d) {
    double[] re = sum.re;
    double[] im = sum.im;
    double[] ar = a.re;
    double[] ai = a.im;
    double[] br = b.re;
    double[] bi = b.im;
    double[] cr = c.re;
    double[] ci = c.im;
    double[] dr = d.re;
    double[] di = d.im;
    for (int i = 0; i < re.length; i++) {
      double x = ar[i];
      double y = sign * ai[i];
      double u = br[i];
      double v = bi[i];
      double p = cr[i];
      double q = sign * ci[i];
      double s = dr[i];
      double t = di[i];
      re[i] += x * u - y * v + (p * s - q * t);
      im[i] += x * v + y * u + (p * t + q * s);
    }
  }

  static double energy(ComplexVector a) {
    double[] re = a.re;
    double[] im = a.im;
    double sum = 0;
    for (int i = 0; i < re.length; i++) {
      sum += re[i] * re[i] + im[i] * im[i];
    }
    return sum;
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
