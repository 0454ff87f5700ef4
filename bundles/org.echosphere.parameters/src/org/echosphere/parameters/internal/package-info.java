/** Room parameters of ISO 3382. */
@NullMarked
package org.echosphere.parameters.internal;

import org.jspecify.annotations.NullMarked;
