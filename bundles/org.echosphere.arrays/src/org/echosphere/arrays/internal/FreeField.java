package org.echosphere.arrays.internal;

import java.util.List;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.hardware.ArrayModel;
import org.echosphere.api.hardware.AxialArray;
import org.echosphere.api.hardware.Element;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.api.hardware.SphericalArray;
import org.echosphere.math.Radial;
import org.echosphere.math.Vector3;
import org.osgi.service.component.annotations.Component;

/** Omnidirectional elements anywhere in free air: a grid, a ring, a cloud. */
@Component
public final class FreeField implements ArrayModel {
  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "free-field",
        "Free field",
        "Omnidirectional elements at any x, y, z. Delays and walls refer to the mean of their"
            + " positions",
        "",
        RADIUS);
  }

  @Override
  public SphericalArray build(HardwareProfile profile, Arguments arguments, int channels) {
    List<Vector3> positions =
        profile.placedElements(arguments).stream().map(Element::position).toList();
    Vector3 centre = Vector3.mean(positions);
    return new AxialArray(
        positions.stream().map(position -> Element.at(position.minus(centre))).toList(),
        (wave, radius, order) -> Radial.open(order, wave.wavenumber() * radius, 1));
  }

  @Override
  public boolean isSpherical() {
    return false;
  }
}
