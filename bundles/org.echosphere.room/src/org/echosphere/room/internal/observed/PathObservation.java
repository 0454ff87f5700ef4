package org.echosphere.room.internal.observed;

import static java.util.Objects.requireNonNull;

import org.echosphere.math.Direction;
import org.jspecify.annotations.Nullable;

/**
 * The quantities of a path that the wall fit compares: measured, or predicted for a route.
 *
 * @param extraMetres how much longer than the direct sound it is
 * @param coefficientDb its level over the direct sound's, with the spreading taken out
 * @param dor in the microphone's axes; null where it is not known
 */
public record PathObservation(
    double extraMetres, double coefficientDb, Direction doa, @Nullable Direction dor) {
  /** The quantities that are compared, in the order of {@link #minus}. */
  public static final int LENGTH = 0;

  public static final int LEVEL = 1;
  public static final int DOA = 2;
  public static final int DOR = 4;

  /** How many quantities are compared. */
  public int size() {
    return dor == null ? DOR : DOR + 2;
  }

  /** This observation less another: length, level, DOA (2) and DOR (2), with angles in radians. */
  public double[] minus(PathObservation other) {
    double[] difference = new double[size()];
    difference[LENGTH] = extraMetres - other.extraMetres;
    difference[LEVEL] = coefficientDb - other.coefficientDb;
    offset(doa, other.doa, difference, DOA);
    if (dor != null) {
      offset(dor, requireNonNull(other.dor), difference, DOR);
    }
    return difference;
  }

  /** Stereographic coordinates, in which the opposite direction is far away and not at zero. */
  private static void offset(Direction here, Direction other, double[] into, int at) {
    double scale = -2 / (1 + here.dot(other) + 1e-9);
    into[at] = scale * other.dot(here.tangent(0));
    into[at + 1] = scale * other.dot(here.tangent(1));
  }
}
