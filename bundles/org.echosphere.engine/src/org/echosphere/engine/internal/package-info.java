/** The engine: finds the services, chooses defaults, and runs and caches the stages. */
@NullMarked
package org.echosphere.engine.internal;

import org.jspecify.annotations.NullMarked;
