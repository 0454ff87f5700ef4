/**
 * The built-in figures. Each is described once, and drawn alike on the screen, in PNG and in SVG.
 */
@NullMarked
@Version("1.2.0")
package org.echosphere.figures;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.versioning.Version;
