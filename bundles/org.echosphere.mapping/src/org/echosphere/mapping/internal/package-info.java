/** The reflection mappers: the joint fit of whole paths, and the sliding window. */
@NullMarked
package org.echosphere.mapping.internal;

import org.jspecify.annotations.NullMarked;
