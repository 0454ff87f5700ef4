/** The services that the command line, the workbench and other hosts drive. */
@NullMarked
@Version("1.2.0")
package org.echosphere.api.engine;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.versioning.Version;
