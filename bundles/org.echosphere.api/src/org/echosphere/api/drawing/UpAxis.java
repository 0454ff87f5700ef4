package org.echosphere.api.drawing;

import java.util.Locale;
import org.echosphere.math.Vector3;

/** The axis of a file that points up. */
public enum UpAxis {
  /** Our (x, y, z) is the file's (x, z, -y). */
  Y,
  /** The file has our axes. */
  Z;

  /** A point of the file in our axes. */
  public Vector3 upright(Vector3 point) {
    return this == Z ? point : new Vector3(point.x(), -point.z(), point.y());
  }

  /** The word that settings use. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
