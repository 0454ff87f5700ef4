package org.echosphere.room.internal.observed;

/**
 * A measured path with its variances, and with the density of clutter that a route must beat to
 * explain it.
 *
 * @param index its place among the reflections
 * @param variances of the measurement alone, in the order of {@link PathObservation#minus}
 * @param logClutter the logarithm of how densely paths that no wall explains lie around it
 */
public record MeasuredPath(int index, PathObservation seen, double[] variances, double logClutter) {
  /** No route explains a path if their lengths differ by this much. */
  public static final double GATE_METRES = 0.6;

  /** The deviation of its DOA along each axis, in radians. */
  public double deviation() {
    return Math.sqrt(variances[PathObservation.DOA]);
  }

  /** By how much a ray of some length from its DOA may miss the source. */
  public double missMetres(double lengthMetres) {
    return GATE_METRES + 3 * deviation() * lengthMetres;
  }
}
