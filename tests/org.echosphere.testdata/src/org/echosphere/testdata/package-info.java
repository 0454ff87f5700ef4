/** What tests and benchmarks both know of the shared data. It is not published. */
@NullMarked
package org.echosphere.testdata;

import org.jspecify.annotations.NullMarked;
