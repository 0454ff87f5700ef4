package org.echosphere.api.hardware;

import java.util.List;
import java.util.Locale;
import org.echosphere.api.Settings;

/** The channel order and the normalisation of a signal that is encoded into harmonics. */
public enum Encoding {
  /** ACN with SN3D. */
  AMBIX,
  /** ACN with N3D. */
  N3D,
  /** Furse-Malham, up to order 3. */
  FUMA;

  /** A profile for such a signal, on the built-in model. */
  public HardwareProfile profile(String name) {
    return new HardwareProfile(
        name, "ambisonics", Settings.of("convention", name().toLowerCase(Locale.ROOT)), List.of());
  }
}
