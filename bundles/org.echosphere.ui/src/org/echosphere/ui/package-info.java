/** What views and host applications build on: the open study, and the service for a view. */
@NullMarked
@Version("1.2.0")
package org.echosphere.ui;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.versioning.Version;
