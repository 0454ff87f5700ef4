/** Forms that are made from descriptions of parameters, and the dialogs that they share. */
@NullMarked
package org.echosphere.ui.internal.forms;

import org.jspecify.annotations.NullMarked;
