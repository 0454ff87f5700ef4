package org.echosphere.mapping.internal;

import java.util.Arrays;
import org.echosphere.math.Complex;
import org.echosphere.math.Direction;

/**
 * One path of the model. Its spectrum is the loudspeaker's times gain × exp(tilt x + bend x²),
 * where x is {@link PathModel#pitch}.
 *
 * @param time its delay, in baseband samples
 * @param leeway for a predicted ray, within how many samples of the prediction it was looked for
 */
record Ray(
    double time,
    Complex gain,
    double tilt,
    double bend,
    Direction doa,
    Direction dor,
    Origin origin,
    double leeway) {
  /** How a ray was found. */
  enum Origin {
    /** By looking everywhere. */
    SEARCH,
    /** By looking everywhere, at a place which the room predicts too. */
    SEARCH_AND_ROOM,
    /** Only where the room predicts it. It keeps the predicted directions. */
    ROOM,
    /**
     * By looking everywhere, but merged with others. It keeps the directions that the room gave it.
     */
    SPLIT
  }

  /** The unknowns, in the order of {@link #moved}: gain (2), time, tilt, bend, DOA (2), DOR (2). */
  static final int TIME = 2;

  static final int TILT = 3;
  static final int BEND = 4;
  static final int DOA = 5;
  static final int DOR = 7;
  static final int UNKNOWNS = 9;

  /** For each unknown, the longest step over which the model is still nearly linear. */
  private static final double[] LINEAR = {
    Double.MAX_VALUE, Double.MAX_VALUE, 0.7, 0.7, 0.7, 0.2, 0.2, 0.2, 0.2
  };

  /** A ray with unit gain and the loudspeaker's own spectrum. With a leeway, it is predicted. */
  static Ray plain(double time, Direction doa, Direction dor, double leeway) {
    return new Ray(
        time, Complex.ONE, 0, 0, doa, dor, leeway > 0 ? Origin.ROOM : Origin.SEARCH, leeway);
  }

  /** Whether its directions are the room's, and are not fitted. */
  boolean isPredicted() {
    return origin == Origin.ROOM || origin == Origin.SPLIT;
  }

  /**
   * The ray after a step in its first unknowns. A step too long for the linearisation is shortened
   * as a whole.
   */
  Ray moved(double[] first) {
    double[] step = Arrays.copyOf(first, UNKNOWNS);
    double share = 1;
    for (int k = 0; k < UNKNOWNS; k++) {
      share = Math.min(share, LINEAR[k] / Math.abs(step[k]));
    }
    return new Ray(
        time + share * step[TIME],
        gain.plus(new Complex(step[0], step[1]).times(share)),
        tilt + share * step[TILT],
        bend + share * step[BEND],
        first.length > DOA ? doa.moved(share * step[DOA], share * step[DOA + 1]) : doa,
        first.length > DOR ? dor.moved(share * step[DOR], share * step[DOR + 1]) : dor,
        origin,
        leeway);
  }

  Ray at(double newTime) {
    return new Ray(newTime, gain, tilt, bend, doa, dor, origin, leeway);
  }

  Ray with(Complex newGain, double newTilt) {
    return new Ray(time, newGain, newTilt, bend, doa, dor, origin, leeway);
  }

  /** This ray with the loudspeaker's own spectrum. */
  Ray uncoloured() {
    return new Ray(time, gain, 0, 0, doa, dor, origin, leeway);
  }

  Ray from(Origin newOrigin) {
    return new Ray(time, gain, tilt, bend, doa, dor, newOrigin, leeway);
  }
}
