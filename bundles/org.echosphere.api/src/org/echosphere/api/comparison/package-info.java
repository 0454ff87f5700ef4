/** What has changed from one measurement to another, as after a treatment. */
@NullMarked
@Version("1.0.0")
package org.echosphere.api.comparison;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.versioning.Version;
