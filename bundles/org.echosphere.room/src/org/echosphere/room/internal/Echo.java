package org.echosphere.room.internal;

/**
 * A measured path, with all that bears on whether a wall explains it.
 *
 * @param index its place among the reflections
 * @param variances of the measurement alone, in the order of {@link Sighting#minus}
 * @param logClutter the logarithm of how densely paths that no wall explains lie around it
 */
record Echo(int index, Sighting seen, double[] variances, double logClutter) {}
