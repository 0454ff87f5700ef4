package org.echosphere.arrays.internal;

import java.util.Map;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.Parameter;
import org.echosphere.api.hardware.ArrayModel;
import org.echosphere.api.hardware.AxialArray;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.api.hardware.SphericalArray;
import org.echosphere.math.Radial;
import org.osgi.service.component.annotations.Component;

/** Capsules in free air, each at its own radius. */
@Component
public final class OpenSphere implements ArrayModel {
  private static final Map<String, Double> PRESSURE_SHARE =
      Map.of("omnidirectional", 1.0, "subcardioid", 0.7, "cardioid", 0.5, "hypercardioid", 0.25);

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "open-sphere",
        "Open sphere",
        "Omnidirectional or outward-facing capsules in free air, on or off the sphere",
        "Rafaely 2005, Analysis and design of spherical microphone arrays",
        RADIUS,
        Parameter.choice(
                "pattern",
                "Directivity of the capsules",
                "omnidirectional",
                "subcardioid",
                "cardioid",
                "hypercardioid")
            .orElse("omnidirectional"));
  }

  @Override
  public SphericalArray build(HardwareProfile profile, Arguments arguments, int channels) {
    double share = PRESSURE_SHARE.get(arguments.text("pattern"));
    return new AxialArray(
        profile.placedElements(arguments),
        (wave, radius, order) -> Radial.open(order, wave.wavenumber() * radius, share));
  }
}
