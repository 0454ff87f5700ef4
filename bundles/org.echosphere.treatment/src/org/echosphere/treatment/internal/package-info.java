/** Criteria for early reflections and echoes, and the sizing of absorbers. */
@NullMarked
package org.echosphere.treatment.internal;

import org.jspecify.annotations.NullMarked;
