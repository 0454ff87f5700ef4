/** Tests that run inside Equinox, and reach every implementation as a service. */
@NullMarked
package org.echosphere.tests;

import org.jspecify.annotations.NullMarked;
