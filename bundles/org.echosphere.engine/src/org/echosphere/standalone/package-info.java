/** The engine without OSGi. */
@NullMarked
@Version("1.0.0")
package org.echosphere.standalone;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.versioning.Version;
