/** Tracks the installed services, and chooses among them by the settings. */
@NullMarked
package org.echosphere.engine.internal.catalog;

import org.jspecify.annotations.NullMarked;
