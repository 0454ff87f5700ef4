package org.echosphere.room.internal;

/**
 * A Gaussian prior on a weighted sum of adjacent unknowns of a {@link RoomModel}. The error is the
 * prior's mean less the present value.
 */
record GaussianPrior(int first, double[] weights, double error, double deviation) {}
