/** The measurements behind docs/speed.md and docs/accuracy.md. Run them with releng/benchmark. */
@NullMarked
package org.echosphere.benchmarks;

import org.jspecify.annotations.NullMarked;
