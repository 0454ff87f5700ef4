/** Figures that are described once for screen and file, and the exporters of results. */
@NullMarked
@Version("1.2.0")
package org.echosphere.api.report;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.versioning.Version;
