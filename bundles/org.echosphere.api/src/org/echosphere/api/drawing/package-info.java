/** Drawings and scans of rooms: meshes as files hold them, and the flat surfaces that they make. */
@NullMarked
@Version("1.0.0")
package org.echosphere.api.drawing;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.versioning.Version;
