/** Profiles, scenes, studies, results and tables as text. */
@NullMarked
package org.echosphere.io.text.internal;

import org.jspecify.annotations.NullMarked;
