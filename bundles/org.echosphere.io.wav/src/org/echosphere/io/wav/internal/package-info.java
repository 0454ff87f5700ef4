/** Reads and writes WAV files. */
@NullMarked
package org.echosphere.io.wav.internal;

import org.jspecify.annotations.NullMarked;
