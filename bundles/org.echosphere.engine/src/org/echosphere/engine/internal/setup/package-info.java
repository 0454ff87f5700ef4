/** The stages from files to a measurement with its hardware. */
@NullMarked
package org.echosphere.engine.internal.setup;

import org.jspecify.annotations.NullMarked;
