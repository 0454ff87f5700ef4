package org.echosphere.api.report;

import org.osgi.annotation.versioning.ConsumerType;

/** A picture that can draw itself at any size, on a white ground. */
@ConsumerType
public interface Figure {
  /** A name that is safe in a file name. */
  String id();

  /** What it shows. */
  String title();

  /** Draws it over the whole surface, without the title. */
  void paint(Surface surface);
}
