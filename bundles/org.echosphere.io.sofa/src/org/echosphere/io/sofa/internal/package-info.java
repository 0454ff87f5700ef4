/** Reads and writes SOFA files (AES69), and builds array models from anechoic ones. */
@NullMarked
package org.echosphere.io.sofa.internal;

import org.jspecify.annotations.NullMarked;
