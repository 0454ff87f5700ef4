/** Finds where the microphone and the loudspeaker stood in a drawing. */
@NullMarked
package org.echosphere.room.internal.pose;

import org.jspecify.annotations.NullMarked;
