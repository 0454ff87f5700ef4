/**
 * Simulates the responses between two arrays in a room, with image sources, scatter and imperfect
 * hardware.
 */
@NullMarked
package org.echosphere.simulator.internal;

import org.jspecify.annotations.NullMarked;
