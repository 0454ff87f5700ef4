/**
 * The engine and its sessions, and the stages that make a map, a survey and the room parameters.
 */
@NullMarked
package org.echosphere.engine.internal;

import org.jspecify.annotations.NullMarked;
