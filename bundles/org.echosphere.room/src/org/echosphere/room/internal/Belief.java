package org.echosphere.room.internal;

/** A Gaussian belief about one combination of a {@link Layout}'s adjacent unknowns. */
record Belief(int first, double[] weights, double error, double deviation) {}
