/** Reads MAT files of versions 5 and 7.3. */
@NullMarked
package org.echosphere.io.mat.internal;

import org.jspecify.annotations.NullMarked;
