/** What is said of each surface once it is found: its name, and its reflection by octave. */
@NullMarked
package org.echosphere.room.internal.surfaces;

import org.jspecify.annotations.NullMarked;
