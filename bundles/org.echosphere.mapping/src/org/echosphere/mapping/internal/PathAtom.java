package org.echosphere.mapping.internal;

import org.echosphere.math.Complex;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Subbands;

/**
 * A ray's contribution to one frame: gain × pulse(f) × arriving(f, microphone) × leaving(f,
 * driver).
 *
 * @param norm the energy at unit gain
 */
record PathAtom(Ray ray, ComplexVector pulse, ArrayPattern pattern, double norm) {
  /**
   * What depends on the directions alone.
   *
   * @param energy for each frequency, that of arriving × leaving over all pairs
   * @param atMicrophones arriving, as the subbands sample it. What only compares two atoms needs no
   *     more
   * @param atDrivers the same for leaving
   */
  record ArrayPattern(
      ComplexVector[] arriving,
      ComplexVector[] leaving,
      ComplexVector energy,
      Subbands subbands,
      ComplexVector atMicrophones,
      ComplexVector atDrivers) {
    static ArrayPattern of(ComplexVector[] arriving, ComplexVector[] leaving, Subbands subbands) {
      return new ArrayPattern(
          arriving,
          leaving,
          ComplexVector.sumOfConjugateProducts(arriving, arriving)
              .times(ComplexVector.sumOfConjugateProducts(leaving, leaving)),
          subbands,
          subbands.sample(arriving),
          subbands.sample(leaving));
    }

    /** For each subband, the inner product with another over all pairs. */
    ComplexVector overlap(ArrayPattern other) {
      return subbands
          .dots(atMicrophones, other.atMicrophones)
          .times(subbands.dots(atDrivers, other.atDrivers));
    }
  }

  static PathAtom of(Ray ray, ComplexVector pulse, ArrayPattern pattern) {
    return new PathAtom(
        ray, pulse, pattern, pulse.dot(pattern.energy.times(pulse)).re() + Double.MIN_NORMAL);
  }

  /** An atom that is not compared by subbands. */
  static PathAtom of(
      Ray ray, ComplexVector pulse, ComplexVector[] arriving, ComplexVector[] leaving) {
    return of(ray, pulse, ArrayPattern.of(arriving, leaving, new Subbands(1, pulse.size())));
  }

  ComplexVector[] arriving() {
    return pattern.arriving;
  }

  ComplexVector[] leaving() {
    return pattern.leaving;
  }

  /** Another ray with the same directions. */
  PathAtom with(Ray changed, ComplexVector itsPulse) {
    return of(changed, itsPulse, pattern);
  }

  ComplexVector spectrum() {
    return pulse.times(ray.gain());
  }

  void addTo(ChannelSignals signals, double sign) {
    add(signals, pulse.times(ray.gain().times(sign)));
  }

  /** Takes another atom out of a residual in place of this one. */
  void replaceIn(ChannelSignals residual, PathAtom other) {
    if (other.pattern.equals(pattern)) {
      ComplexVector change = spectrum();
      change.add(-1, other.spectrum());
      add(residual, change);
    } else {
      ComplexVector mine = spectrum();
      ComplexVector theirs = other.pulse.times(other.ray.gain().times(-1));
      for (int d = 0; d < pattern.leaving.length; d++) {
        ComplexVector added = mine.times(pattern.leaving[d]);
        ComplexVector taken = theirs.times(other.pattern.leaving[d]);
        ComplexVector[] row = residual.pairs()[d];
        for (int m = 0; m < row.length; m++) {
          row[m].addProducts(added, pattern.arriving[m], taken, other.pattern.arriving[m]);
        }
      }
    }
  }

  private void add(ChannelSignals signals, ComplexVector spectrum) {
    for (int d = 0; d < pattern.leaving.length; d++) {
      ComplexVector driven = spectrum.times(pattern.leaving[d]);
      ComplexVector[] row = signals.pairs()[d];
      for (int m = 0; m < row.length; m++) {
        row[m].addProduct(driven, pattern.arriving[m]);
      }
    }
  }

  /** The share of this atom's energy that another could take over if its spectrum were free. */
  double likeness(PathAtom other) {
    Subbands subbands = pattern.subbands;
    ComplexVector overlap = pattern.overlap(other.pattern);
    ComplexVector power = subbands.dots(pulse, pulse);
    double shared = 0;
    double own = Double.MIN_NORMAL;
    for (int band = 0; band < subbands.count(); band++) {
      int middle = band * subbands.width() + subbands.width() / 2;
      shared +=
          power.re(band)
              * overlap.power(band)
              / (other.pattern.energy.re(middle) + Double.MIN_NORMAL);
      own += power.re(band) * pattern.energy.re(middle);
    }
    return Math.min(1, shared / own);
  }

  /** The inner product with another atom, both at unit gain. */
  Complex dot(PathAtom other) {
    return pulse.dot(
        ComplexVector.sumOfConjugateProducts(arriving(), other.arriving())
            .times(ComplexVector.sumOfConjugateProducts(leaving(), other.leaving()))
            .times(other.pulse));
  }

  /** The same if each pattern were constant over each subband. */
  Complex dotBySubbands(PathAtom other) {
    return pattern.subbands.dots(other.pulse, pulse).dot(pattern.overlap(other.pattern));
  }

  double energy() {
    return ray.gain().power() * norm;
  }

  /** For each frequency, the signals matched to this atom's pattern. */
  ComplexVector beam(ChannelSignals signals) {
    return ComplexVector.sumOfConjugateProducts(leaving(), signals.matchMicrophones(arriving()));
  }
}
