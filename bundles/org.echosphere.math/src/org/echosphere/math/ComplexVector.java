package org.echosphere.math;

import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * A mutable row of complex numbers, usually one per frequency. Its methods are the inner loops of
 * every fit, so they work in place and entry by entry. Operands must have the same size.
 */
public final class ComplexVector {
  final double[] re;
  final double[] im;

  /** A vector of zeros. */
  public ComplexVector(int size) {
    this(new double[size], new double[size]);
  }

  private ComplexVector(double[] re, double[] im) {
    this.re = re;
    this.im = im;
  }

  /** A vector filled from a function of the index. */
  public static ComplexVector of(int size, IntFunction<Complex> entry) {
    ComplexVector vector = new ComplexVector(size);
    for (int i = 0; i < size; i++) {
      vector.set(i, entry.apply(i));
    }
    return vector;
  }

  /** Several vectors of zeros. */
  public static ComplexVector[] zeros(int count, int size) {
    ComplexVector[] vectors = new ComplexVector[count];
    for (int i = 0; i < count; i++) {
      vectors[i] = new ComplexVector(size);
    }
    return vectors;
  }

  /** The entries exp(i (start + step × index)). */
  public static ComplexVector phaseRamp(int size, double start, double step) {
    ComplexVector ramp = new ComplexVector(size);
    Complex turn = Complex.polar(1, step);
    double re = Math.cos(start);
    double im = Math.sin(start);
    for (int i = 0; i < size; i++) {
      ramp.re[i] = re;
      ramp.im[i] = im;
      re = re * turn.re() - im * turn.im();
      im = ramp.re[i] * turn.im() + im * turn.re();
    }
    return ramp;
  }

  /** Σ conj(a) × b over the channels of two signals, entry by entry. */
  public static ComplexVector sumOfConjugateProducts(ComplexVector[] a, ComplexVector[] b) {
    ComplexVector sum = new ComplexVector(a[0].size());
    for (int i = 1; i < a.length; i += 2) {
      Loops.addProducts(sum, -1, a[i - 1], b[i - 1], a[i], b[i]);
    }
    if (a.length % 2 != 0) {
      sum.addConjugateProduct(a[a.length - 1], b[a.length - 1]);
    }
    return sum;
  }

  /** The number of entries. */
  public int size() {
    return re.length;
  }

  /** The real part of an entry. */
  public double re(int index) {
    return re[index];
  }

  /** The imaginary part of an entry. */
  public double im(int index) {
    return im[index];
  }

  /** The squared magnitude of an entry. */
  public double power(int index) {
    return re[index] * re[index] + im[index] * im[index];
  }

  /** An entry. */
  public Complex get(int index) {
    return new Complex(re[index], im[index]);
  }

  /** Replaces an entry. */
  public void set(int index, Complex value) {
    re[index] = value.re();
    im[index] = value.im();
  }

  /** An independent copy. */
  public ComplexVector copy() {
    return new ComplexVector(re.clone(), im.clone());
  }

  /** A copy of the entries from {@code start} on; those outside this vector are zero. */
  public ComplexVector slice(int start, int size) {
    ComplexVector part = new ComplexVector(size);
    int from = Math.max(0, start);
    int count = Math.min(re.length, start + size) - from;
    if (count > 0) {
      System.arraycopy(re, from, part.re, from - start, count);
      System.arraycopy(im, from, part.im, from - start, count);
    }
    return part;
  }

  /** Adds a shorter vector, scaled, at an offset. What falls outside is dropped. */
  public void addAt(int start, double factor, ComplexVector part) {
    for (int i = Math.max(0, -start); i < Math.min(part.size(), re.length - start); i++) {
      re[start + i] += factor * part.re[i];
      im[start + i] += factor * part.im[i];
    }
  }

  /** Sets every entry to zero. */
  public void clear() {
    Arrays.fill(re, 0);
    Arrays.fill(im, 0);
  }

  /** Adds {@code factor × a}. */
  public void add(double factor, ComplexVector a) {
    Loops.addScaled(this, factor, a);
  }

  /** Adds {@code factor × a}. */
  public void add(Complex factor, ComplexVector a) {
    Loops.addScaled(this, factor.re(), factor.im(), a);
  }

  /** Adds the first vectors, as many as there are weights, each times its weight. */
  public void addWeighted(double[] weights, ComplexVector[] vectors) {
    Loops.addWeighted(this, weights, vectors, weights.length);
  }

  /** Multiplies each entry by its own factor, and returns this vector. */
  public ComplexVector scale(double[] factors) {
    Loops.scale(this, factors);
    return this;
  }

  /** Adds {@code a × b}, entry by entry. */
  public void addProduct(ComplexVector a, ComplexVector b) {
    Loops.addProduct(this, 1, a, b);
  }

  /** Adds {@code a × b + c × d}, entry by entry. */
  public void addProducts(ComplexVector a, ComplexVector b, ComplexVector c, ComplexVector d) {
    Loops.addProducts(this, 1, a, b, c, d);
  }

  /** Adds {@code conj(a) × b}, entry by entry. */
  public void addConjugateProduct(ComplexVector a, ComplexVector b) {
    Loops.addProduct(this, -1, a, b);
  }

  /** A new vector: this one times another, entry by entry. */
  public ComplexVector times(ComplexVector other) {
    ComplexVector product = new ComplexVector(size());
    product.addProduct(this, other);
    return product;
  }

  /** A new vector: this one scaled. */
  public ComplexVector times(Complex factor) {
    ComplexVector product = new ComplexVector(size());
    product.add(factor, this);
    return product;
  }

  /** A new vector: the conjugate of this one times another, entry by entry. */
  public ComplexVector conjugateTimes(ComplexVector other) {
    ComplexVector product = new ComplexVector(size());
    product.addConjugateProduct(this, other);
    return product;
  }

  /** The inner product, with this vector conjugated. */
  public Complex dot(ComplexVector other) {
    return Loops.dot(this, other);
  }

  /** Σ entry × exp(i step × index), by Horner's rule. */
  public Complex fourierSum(double step) {
    double cos = Math.cos(step);
    double sin = Math.sin(step);
    double x = 0;
    double y = 0;
    for (int i = re.length - 1; i >= 0; i--) {
      double turned = x * cos - y * sin;
      y = x * sin + y * cos + im[i];
      x = turned + re[i];
    }
    return new Complex(x, y);
  }

  /** The sum of the entries, each times one weight from either row. */
  public Complex sum(double[] weights, double[] others) {
    return Loops.sum(this, weights, others);
  }

  /** The sum of squared magnitudes. */
  public double energy() {
    return Loops.energy(this);
  }
}
