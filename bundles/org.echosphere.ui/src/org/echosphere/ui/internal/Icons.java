package org.echosphere.ui.internal;

import org.eclipse.core.runtime.Platform;
import org.jspecify.annotations.Nullable;

/** The icons, which are drawn at the screen's own resolution. */
final class Icons {
  private Icons() {}

  /** The URI of one of this bundle's. */
  static @Nullable String of(String name) {
    return usable("platform:/plugin/org.echosphere.ui/icons/" + name + ".svg");
  }

  /** A URI, unless it names an SVG file and the host cannot draw one. */
  static @Nullable String usable(String uri) {
    return uri.endsWith(".svg") && Platform.getBundle("org.eclipse.swt.svg") == null ? null : uri;
  }
}
