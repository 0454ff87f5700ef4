/**
 * A drop-in that works the running workbench's real widgets from a script, for the product's tests.
 */
@NullMarked
package org.echosphere.robot;

import org.jspecify.annotations.NullMarked;
