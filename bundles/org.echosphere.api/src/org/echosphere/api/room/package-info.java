/** The whole early response: mappers, walls, and the simulation of rooms. */
@NullMarked
@Version("1.2.0")
package org.echosphere.api.room;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.versioning.Version;
