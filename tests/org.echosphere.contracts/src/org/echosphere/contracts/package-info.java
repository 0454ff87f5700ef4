/**
 * What every implementation of a service must do, as JUnit 5 tests. Return one of these streams
 * from a {@code @TestFactory} method.
 */
@NullMarked
@Version("1.2.0")
package org.echosphere.contracts;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.versioning.Version;
