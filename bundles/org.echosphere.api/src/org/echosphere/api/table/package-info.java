/** Results as tables with typed columns, for screens, pages and CSV files. */
@NullMarked
@Version("1.0.0")
package org.echosphere.api.table;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.versioning.Version;
