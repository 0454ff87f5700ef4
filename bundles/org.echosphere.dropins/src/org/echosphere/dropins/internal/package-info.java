/** Installs the jars and profiles that users put into a folder. */
@NullMarked
package org.echosphere.dropins.internal;

import org.jspecify.annotations.NullMarked;
