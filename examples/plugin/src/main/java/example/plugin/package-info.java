/** One of each thing that a lab may want to add. */
@NullMarked
package example.plugin;

import org.jspecify.annotations.NullMarked;
