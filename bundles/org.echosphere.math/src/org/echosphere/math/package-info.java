/**
 * Directions, spherical harmonics, radial functions and the numerical kernels. Axes are
 * right-handed with x front, y left and z up. A delay is exp(-iωτ). This package also works as a
 * plain jar.
 */
@NullMarked
@Version("1.2.0")
package org.echosphere.math;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.versioning.Version;
