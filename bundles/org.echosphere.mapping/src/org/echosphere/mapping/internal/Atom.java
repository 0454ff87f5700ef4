package org.echosphere.mapping.internal;

import org.echosphere.math.Complex;
import org.echosphere.math.ComplexVector;

/**
 * A ray's contribution to one frame: gain × pulse(f) × arriving(f, microphone) × leaving(f,
 * driver).
 */
record Atom(Ray ray, ComplexVector pulse, ComplexVector[] arriving, ComplexVector[] leaving) {
  ComplexVector spectrum() {
    return pulse.times(ray.gain());
  }

  void addTo(Signals signals, double sign) {
    ComplexVector spectrum = pulse.times(ray.gain().times(sign));
    for (int d = 0; d < leaving.length; d++) {
      ComplexVector driven = spectrum.times(leaving[d]);
      ComplexVector[] row = signals.pairs()[d];
      for (int m = 0; m < arriving.length; m++) {
        row[m].addProduct(driven, arriving[m]);
      }
    }
  }

  /** For each frequency, the inner product of this atom's and another's patterns over all pairs. */
  ComplexVector overlap(Atom other) {
    return ComplexVector.sumOfConjugateProducts(arriving, other.arriving)
        .times(ComplexVector.sumOfConjugateProducts(leaving, other.leaving));
  }

  /** The inner product with another atom, both at unit gain. */
  Complex dot(Atom other) {
    return pulse.dot(overlap(other).times(other.pulse));
  }

  double energy() {
    return ray.gain().power() * dot(this).re();
  }

  /** For each frequency, the signals matched to this atom's pattern. */
  ComplexVector beam(Signals signals) {
    return ComplexVector.sumOfConjugateProducts(leaving, signals.matchMicrophones(arriving));
  }
}
