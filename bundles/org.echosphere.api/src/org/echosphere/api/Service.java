package org.echosphere.api;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * A part that can be swapped. Publish it as an OSGi service under its own interface, such as {@code
 * Smoothing}. Services are called from several threads at once, so they keep no state between
 * calls.
 */
@ConsumerType
public interface Service {
  /** The id, name and parameters from which options, forms and validation are made. */
  Descriptor descriptor();
}
