/** Sweeps and their deconvolution. */
@NullMarked
package org.echosphere.sweeps.internal;

import org.jspecify.annotations.NullMarked;
