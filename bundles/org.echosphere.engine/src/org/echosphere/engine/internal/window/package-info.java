/** The stages from a setup to the reflections in one time window. */
@NullMarked
package org.echosphere.engine.internal.window;

import org.jspecify.annotations.NullMarked;
