package org.echosphere.mapping.internal;

import org.echosphere.math.Complex;
import org.echosphere.math.ComplexVector;

/**
 * A ray's contribution to one frame: gain × pulse(f) × arriving(f, microphone) × leaving(f,
 * driver).
 *
 * @param pattern for each frequency, the energy of arriving × leaving over all pairs
 */
record PathAtom(
    Ray ray,
    ComplexVector pulse,
    ComplexVector[] arriving,
    ComplexVector[] leaving,
    ComplexVector pattern) {
  PathAtom(Ray ray, ComplexVector pulse, ComplexVector[] arriving, ComplexVector[] leaving) {
    this(
        ray,
        pulse,
        arriving,
        leaving,
        ComplexVector.sumOfConjugateProducts(arriving, arriving)
            .times(ComplexVector.sumOfConjugateProducts(leaving, leaving)));
  }

  /** Another ray with the same directions. */
  PathAtom with(Ray changed, ComplexVector itsPulse) {
    return new PathAtom(changed, itsPulse, arriving, leaving, pattern);
  }

  ComplexVector spectrum() {
    return pulse.times(ray.gain());
  }

  void addTo(ChannelSignals signals, double sign) {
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
  ComplexVector overlap(PathAtom other) {
    return ComplexVector.sumOfConjugateProducts(arriving, other.arriving)
        .times(ComplexVector.sumOfConjugateProducts(leaving, other.leaving));
  }

  /** The share of this atom's energy that another could take over if its spectrum were free. */
  double likeness(PathAtom other) {
    ComplexVector shared = pulse.times(overlap(other));
    double sum = 0;
    for (int f = 0; f < shared.size(); f++) {
      sum += shared.power(f) / (other.pattern.re(f) + Double.MIN_NORMAL);
    }
    return Math.min(1, sum / norm());
  }

  /** The inner product with another atom, both at unit gain. */
  Complex dot(PathAtom other) {
    return pulse.dot(overlap(other).times(other.pulse));
  }

  /** The energy at unit gain. */
  double norm() {
    return pulse.dot(pattern.times(pulse)).re() + Double.MIN_NORMAL;
  }

  double energy() {
    return ray.gain().power() * norm();
  }

  /** For each frequency, the signals matched to this atom's pattern. */
  ComplexVector beam(ChannelSignals signals) {
    return ComplexVector.sumOfConjugateProducts(leaving, signals.matchMicrophones(arriving));
  }
}
