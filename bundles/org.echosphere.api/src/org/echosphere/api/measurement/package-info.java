/** Impulse responses, the readers and writers of their files, and checks of their health. */
@NullMarked
@Version("1.2.0")
package org.echosphere.api.measurement;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.versioning.Version;
