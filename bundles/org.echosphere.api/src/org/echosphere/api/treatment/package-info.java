/** Whether a room meets a criterion, where absorbers go, and what they will change. */
@NullMarked
@Version("1.0.0")
package org.echosphere.api.treatment;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.versioning.Version;
