package org.echosphere.math;

/** The plain form of the inner loops. A faster form may override them. */
class Loops {
  static final Loops BEST = new Loops();

  void addScaled(double[] re, double[] im, double factor, double[] ar, double[] ai) {
    for (int i = 0; i < re.length; i++) {
      re[i] += factor * ar[i];
      im[i] += factor * ai[i];
    }
  }

  void addScaled(double[] re, double[] im, double fr, double fi, double[] ar, double[] ai) {
    for (int i = 0; i < re.length; i++) {
      double x = ar[i];
      double y = ai[i];
      re[i] += fr * x - fi * y;
      im[i] += fr * y + fi * x;
    }
  }

  /** Adds a × b, with the imaginary part of a multiplied by {@code sign}. */
  void addProduct(
      double[] re, double[] im, double sign, double[] ar, double[] ai, double[] br, double[] bi) {
    for (int i = 0; i < re.length; i++) {
      double x = ar[i];
      double y = sign * ai[i];
      double u = br[i];
      double v = bi[i];
      re[i] += x * u - y * v;
      im[i] += x * v + y * u;
    }
  }

  Complex dot(double[] ar, double[] ai, double[] br, double[] bi) {
    double re = 0;
    double im = 0;
    for (int i = 0; i < ar.length; i++) {
      re += ar[i] * br[i] + ai[i] * bi[i];
      im += ar[i] * bi[i] - ai[i] * br[i];
    }
    return new Complex(re, im);
  }

  static void addScaled(double[] sum, double factor, double[] a) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * a[i];
    }
  }
}
