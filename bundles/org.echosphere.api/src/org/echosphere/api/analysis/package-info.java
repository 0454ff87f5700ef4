/**
 * The analysis of one time window: smoothing, counting and direction estimation, and the results.
 */
@NullMarked
@Version("1.2.0")
package org.echosphere.api.analysis;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.versioning.Version;
