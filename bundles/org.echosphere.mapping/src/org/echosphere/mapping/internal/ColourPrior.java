package org.echosphere.mapping.internal;

/** How far a {@link Ray}'s tilt and bend are from zero beforehand, as deviations. */
record ColourPrior(double tilt, double bend) {
  /** A loudspeaker's rear loses about 6 dB an octave, and a grazing bounce more. */
  static final ColourPrior BROAD = new ColourPrior(0.8, 0.3);

  /**
   * That of most paths. Four channels need it, or two rays would share one path's treble and bass.
   */
  static final ColourPrior NARROW = new ColourPrior(0.5, 0.12);

  /** The square of a ray's distance from a flat spectrum, in deviations. */
  double squaredDeviations(Ray ray) {
    return Math.pow(ray.tilt() / tilt, 2) + Math.pow(ray.bend() / bend, 2);
  }
}
