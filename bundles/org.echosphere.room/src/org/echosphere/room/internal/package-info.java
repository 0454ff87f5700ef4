/** Simulates rooms by image sources, and finds walls from reflections. */
@NullMarked
package org.echosphere.room.internal;

import org.jspecify.annotations.NullMarked;
