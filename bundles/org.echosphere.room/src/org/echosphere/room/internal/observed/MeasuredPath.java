package org.echosphere.room.internal.observed;

/**
 * A measured path with its variances, and with the density of clutter that a route must beat to
 * explain it.
 *
 * @param index its place among the reflections
 * @param variances of the measurement alone, in the order of {@link PathObservation#minus}
 * @param logClutter the logarithm of how densely paths that no wall explains lie around it
 */
public record MeasuredPath(
    int index, PathObservation seen, double[] variances, double logClutter) {}
