package org.echosphere.api.hardware;

/** A frequency in air. */
public record Wave(double frequencyHz, double speedOfSound) {
  /** The speed of sound in m/s where nothing else is known. */
  public static final double DEFAULT_SPEED = 343;

  /** The speed of sound in dry air, in m/s. */
  public static double speedAt(double celsius) {
    return 331.3 * Math.sqrt(1 + celsius / 273.15);
  }

  /** The wavenumber k in radians per metre. */
  public double wavenumber() {
    return 2 * Math.PI * frequencyHz / speedOfSound;
  }
}
