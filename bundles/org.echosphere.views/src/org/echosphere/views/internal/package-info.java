/** The built-in views. */
@NullMarked
package org.echosphere.views.internal;

import org.jspecify.annotations.NullMarked;
