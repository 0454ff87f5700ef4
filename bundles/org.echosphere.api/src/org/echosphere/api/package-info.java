/** What every service shares: its self-description, typed parameters, errors and progress. */
@NullMarked
@Version("1.2.0")
package org.echosphere.api;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.versioning.Version;
