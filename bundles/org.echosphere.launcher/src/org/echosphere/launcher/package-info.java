/** Starts the product. It runs outside the framework, on the plain class path. */
@NullMarked
package org.echosphere.launcher;

import org.jspecify.annotations.NullMarked;
