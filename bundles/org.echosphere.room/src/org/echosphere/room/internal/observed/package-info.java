/** What one position has measured, as the wall fit sees it. */
@NullMarked
package org.echosphere.room.internal.observed;

import org.jspecify.annotations.NullMarked;
