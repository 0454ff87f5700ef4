/** The built-in health checks. */
@NullMarked
package org.echosphere.checks.internal;

import org.jspecify.annotations.NullMarked;
