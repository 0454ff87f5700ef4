package org.echosphere.mapping.internal;

import org.echosphere.math.Complex;
import org.echosphere.math.Direction;

/**
 * One path of the model.
 *
 * @param time its delay, in baseband samples
 * @param tilt how much the logarithm of its amplitude rises from the band's centre to its top
 */
record Ray(double time, Complex gain, double tilt, Direction doa, Direction dor) {
  /** The unknowns, in the order of {@link #moved}: gain (2), time, tilt, DOA (2), DOR (2). */
  static final int TIME = 2;

  static final int TILT = 3;
  static final int DOA = 4;
  static final int DOR = 6;
  static final int UNKNOWNS = 8;

  /** The ray after a step. A step too long for the linearisation is shortened as a whole. */
  Ray moved(double[] step, int at) {
    double reach =
        Math.max(
            Math.max(Math.abs(step[at + TIME]) / 0.7, Math.abs(step[at + TILT]) / 0.7),
            Math.max(
                    Math.hypot(step[at + DOA], step[at + DOA + 1]),
                    Math.hypot(step[at + DOR], step[at + DOR + 1]))
                / 0.2);
    double share = 1 / Math.max(1, reach);
    return new Ray(
        time + share * step[at + TIME],
        gain.plus(new Complex(step[at], step[at + 1]).times(share)),
        Math.clamp(tilt + share * step[at + TILT], -3, 3),
        doa.moved(share * step[at + DOA], share * step[at + DOA + 1]),
        dor.moved(share * step[at + DOR], share * step[at + DOR + 1]));
  }

  Ray with(double newTime, Complex newGain) {
    return new Ray(newTime, newGain, tilt, doa, dor);
  }

  /** The larger of the angles to another ray at the two ends. */
  double angleDeg(Ray other) {
    return Math.max(doa.angleDeg(other.doa), dor.angleDeg(other.dor));
  }
}
