/** Arrays: the physics (models), the devices (profiles) and their responses to a plane wave. */
@NullMarked
@Version("1.2.0")
package org.echosphere.api.hardware;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.versioning.Version;
