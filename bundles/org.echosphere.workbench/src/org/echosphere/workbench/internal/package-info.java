/** Echosphere's own thin host. */
@NullMarked
package org.echosphere.workbench.internal;

import org.jspecify.annotations.NullMarked;
