/** The command line, as a function that tests and other hosts can call. */
@NullMarked
@Version("1.0.0")
package org.echosphere.cli;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.versioning.Version;
