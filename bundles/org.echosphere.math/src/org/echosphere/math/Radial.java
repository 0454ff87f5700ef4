package org.echosphere.math;

/**
 * Radial functions bₙ: a unit plane wave from u gives Σ bₙ Yₙₘ(u) Yₙₘ(d) at the element in
 * direction d. They are the conjugates of the paper's, because a delay here is exp(-iωτ). Each
 * method returns the orders from 0 to {@code order}.
 */
public final class Radial {
  /** Arguments are kept above this, where the limit at 0 Hz is reached to rounding. */
  private static final double SMALLEST = 1e-9;

  private static final double HUGE = 1e140;

  private Radial() {}

  /**
   * An element in free air with the pattern α + (1 - α) cos θ, facing outward: 1 is omnidirectional
   * and 0.5 cardioid.
   */
  public static Complex[] open(int order, double kr, double pressureShare) {
    double x = Math.max(kr, SMALLEST);
    double[] j = besselJ(order + 1, x);
    Complex[] b = new Complex[order + 1];
    for (int n = 0; n <= order; n++) {
      b[n] =
          planeWave(n)
              .times(new Complex(pressureShare * j[n], (pressureShare - 1) * slope(j, n, x)));
    }
    return b;
  }

  /** A pressure element at kr, on or above a rigid sphere of size ka (paper, eq. 11). */
  public static Complex[] rigid(int order, double kr, double ka) {
    double a = Math.max(ka, SMALLEST);
    double r = Math.max(kr, a);
    double[] ja = besselJ(order + 1, a);
    double[] ya = besselY(order + 1, a);
    double[] jr = besselJ(order, r);
    double[] yr = besselY(order, r);
    Complex[] b = new Complex[order + 1];
    for (int n = 0; n <= order; n++) {
      Complex hankelSlope = new Complex(slope(ja, n, a), -slope(ya, n, a));
      Complex scattered =
          hankelSlope.abs() < HUGE
              ? new Complex(jr[n], -yr[n]).over(hankelSlope).times(hankelSlope.re())
              : Complex.ZERO;
      b[n] = planeWave(n).times(new Complex(jr[n], 0).minus(scattered));
    }
    return b;
  }

  /** The coefficients qₙ of a cap with this half angle in radians (paper, eq. 9). */
  public static double[] cap(int order, double halfAngle) {
    double[] p = Harmonics.legendre(order + 1, Math.cos(halfAngle));
    double[] q = new double[order + 1];
    for (int n = 0; n <= order; n++) {
      q[n] = 4 * Math.PI * Math.PI * ((n == 0 ? 1 : p[n - 1]) - p[n + 1]) / (2 * n + 1);
    }
    return q;
  }

  /** What a point source at kd multiplies each order of a plane wave by: hₙ(kd) / (iⁿ h₀(kd)). */
  public static Complex[] pointSource(int order, double kd) {
    Complex[] factor = new Complex[order + 1];
    for (int n = 0; n <= order; n++) {
      factor[n] =
          n == 0
              ? Complex.ONE
              : factor[n - 1]
                  .times(new Complex(0, -(2 * n - 1) / kd))
                  .plus(n > 1 ? factor[n - 2] : Complex.ONE);
    }
    return factor;
  }

  private static Complex planeWave(int n) {
    return Complex.powerOfI(n).times(4 * Math.PI);
  }

  private static double slope(double[] f, int n, double x) {
    return n / x * f[n] - f[n + 1];
  }

  /** Miller's downward recurrence, scaled by the closed form of order 0 or 1. */
  private static double[] besselJ(int order, double x) {
    int top = (int) Math.max(order, x) + 24 + (int) (4 * Math.cbrt(x));
    double[] j = new double[top + 2];
    j[top] = 1;
    for (int n = top; n > 0; n--) {
      j[n - 1] = (2 * n + 1) / x * j[n] - j[n + 1];
      if (Math.abs(j[n - 1]) > HUGE) {
        for (int k = n - 1; k <= top; k++) {
          j[k] /= HUGE;
        }
      }
    }
    double zeroth = Math.sin(x) / x;
    double scale =
        Math.abs(j[0]) >= Math.abs(j[1]) ? zeroth / j[0] : (zeroth - Math.cos(x)) / x / j[1];
    for (int n = 0; n <= order; n++) {
      j[n] *= scale;
    }
    return j;
  }

  private static double[] besselY(int order, double x) {
    double[] y = new double[order + 2];
    y[0] = -Math.cos(x) / x;
    y[1] = (y[0] - Math.sin(x)) / x;
    for (int n = 1; n < order; n++) {
      y[n + 1] = (2 * n + 1) / x * y[n] - y[n - 1];
    }
    return y;
  }
}
