/** The workspace, its parts, forms, dialogs and commands. */
@NullMarked
package org.echosphere.ui.internal;

import org.jspecify.annotations.NullMarked;
