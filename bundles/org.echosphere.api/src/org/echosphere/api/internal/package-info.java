/** Helpers that Echosphere's own bundles share. They are not API. */
@NullMarked
package org.echosphere.api.internal;

import org.jspecify.annotations.NullMarked;
