/** The commands. */
@NullMarked
package org.echosphere.cli.internal;

import org.jspecify.annotations.NullMarked;
