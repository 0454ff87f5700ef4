package org.echosphere.api.drawing;

import java.util.Locale;

/** The unit of a file's coordinates. */
public enum LengthUnit {
  M(1),
  CM(0.01),
  MM(0.001),
  IN(0.0254),
  FT(0.3048);

  private final double metres;

  LengthUnit(double metres) {
    this.metres = metres;
  }

  /** Its length in metres. */
  public double metres() {
    return metres;
  }

  /** The word that settings use. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
