/** The built-in direction estimators and source counters. */
@NullMarked
package org.echosphere.estimators.internal;

import org.jspecify.annotations.NullMarked;
