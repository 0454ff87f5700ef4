/** Finds the walls from the reflections of one position or of many. */
@NullMarked
package org.echosphere.room.internal;

import org.jspecify.annotations.NullMarked;
