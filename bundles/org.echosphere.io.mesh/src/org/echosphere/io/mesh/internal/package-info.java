/** Readers of OBJ, STL, PLY and glTF. */
@NullMarked
package org.echosphere.io.mesh.internal;

import org.jspecify.annotations.NullMarked;
