/**
 * Planes, polygons and image sources: the geometry that simulators, wall finders and drawings
 * share.
 */
@NullMarked
@Version("1.0.0")
package org.echosphere.math.geometry;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.versioning.Version;
