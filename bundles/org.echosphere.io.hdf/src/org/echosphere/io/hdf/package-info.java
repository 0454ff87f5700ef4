/**
 * Reads parts of large numeric arrays from HDF5 files and plain streams, for readers such as those
 * of SOFA and MAT.
 */
@NullMarked
@Version("1.0.0")
package org.echosphere.io.hdf;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.versioning.Version;
