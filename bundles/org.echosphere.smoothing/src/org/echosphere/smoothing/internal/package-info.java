/** The built-in smoothing schemes. */
@NullMarked
package org.echosphere.smoothing.internal;

import org.jspecify.annotations.NullMarked;
