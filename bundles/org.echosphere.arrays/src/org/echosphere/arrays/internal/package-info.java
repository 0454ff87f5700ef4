/** The built-in array models and hardware profiles. */
@NullMarked
package org.echosphere.arrays.internal;

import org.jspecify.annotations.NullMarked;
