/** The built-in exporters. */
@NullMarked
package org.echosphere.export.internal;

import org.jspecify.annotations.NullMarked;
