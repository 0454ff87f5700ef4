/** Tests that run the packaged product, the example plug-in and a foreign host as processes. */
@NullMarked
package org.echosphere.product.tests;

import org.jspecify.annotations.NullMarked;
