package org.echosphere.math;

/** A complex number. */
public record Complex(double re, double im) {
  /** Zero. */
  public static final Complex ZERO = new Complex(0, 0);

  /** One. */
  public static final Complex ONE = new Complex(1, 0);

  /** The number with a given magnitude and phase in radians. */
  public static Complex polar(double magnitude, double phase) {
    return new Complex(magnitude * Math.cos(phase), magnitude * Math.sin(phase));
  }

  /** The imaginary unit raised to a whole power, exactly. */
  public static Complex powerOfI(int n) {
    double sign = (n & 2) == 0 ? 1 : -1;
    return (n & 1) == 0 ? new Complex(sign, 0) : new Complex(0, sign);
  }

  /** The sum. */
  public Complex plus(Complex other) {
    return new Complex(re + other.re, im + other.im);
  }

  /** The difference. */
  public Complex minus(Complex other) {
    return new Complex(re - other.re, im - other.im);
  }

  /** The product. */
  public Complex times(Complex other) {
    return new Complex(re * other.re - im * other.im, re * other.im + im * other.re);
  }

  /** The product with a real number. */
  public Complex times(double factor) {
    return new Complex(re * factor, im * factor);
  }

  /** The quotient. */
  public Complex over(Complex other) {
    return times(other.conjugate()).times(1 / other.power());
  }

  /** The complex conjugate. */
  public Complex conjugate() {
    return new Complex(re, -im);
  }

  /** The squared magnitude. */
  public double power() {
    return re * re + im * im;
  }

  /** The magnitude. */
  public double abs() {
    return Math.sqrt(power());
  }

  /** The phase in radians. */
  public double phase() {
    return Math.atan2(im, re);
  }
}
