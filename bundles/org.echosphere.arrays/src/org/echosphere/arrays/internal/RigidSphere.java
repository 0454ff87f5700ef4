package org.echosphere.arrays.internal;

import static org.echosphere.api.Text.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.InputException;
import org.echosphere.api.hardware.ArrayModel;
import org.echosphere.api.hardware.AxialArray;
import org.echosphere.api.hardware.Element;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.api.hardware.SphericalArray;
import org.echosphere.math.Radial;
import org.echosphere.math.Statistics;
import org.osgi.service.component.annotations.Component;

/** Pressure capsules on, or just above, a rigid sphere. */
@Component
public final class RigidSphere implements ArrayModel {
  /** Coordinates rounded in a file scatter the radii of a true sphere by up to this share. */
  private static final double ROUNDING = 0.02;

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "rigid-sphere",
        "Rigid sphere",
        "Pressure capsules on a rigid sphere",
        "Rafaely 2004, Plane-wave decomposition of the sound field on a sphere by spherical"
            + " convolution",
        RADIUS);
  }

  @Override
  public SphericalArray build(HardwareProfile profile, Arguments arguments, int channels) {
    double sphere = radius(profile, arguments);
    return new AxialArray(
        onSphere(profile, arguments, sphere),
        (wave, radius, order) ->
            Radial.rigid(order, wave.wavenumber() * radius, wave.wavenumber() * sphere));
  }

  /** The stated radius, or else that of the innermost elements. */
  static double radius(HardwareProfile profile, Arguments arguments) {
    double[] radii =
        profile.placedElements(arguments).stream()
            .mapToDouble(Element::radiusMetres)
            .sorted()
            .toArray();
    double[] inner = Arrays.stream(radii).filter(r -> r <= radii[0] * (1 + 2 * ROUNDING)).toArray();
    double radius = arguments.number(RADIUS.key(), Statistics.median(inner));
    if (radius < RADIUS.min()) {
      throw new InputException(
          "An element is at the centre, which a rigid sphere cannot have. Use the model"
              + " open-sphere.");
    }
    return radius;
  }

  static List<Element> onSphere(HardwareProfile profile, Arguments arguments, double sphere) {
    List<Element> elements = new ArrayList<>();
    for (Element element : profile.placedElements(arguments)) {
      if (element.radiusMetres() < sphere * (1 - 2 * ROUNDING)) {
        throw new InputException(
            format(
                "Element %d is %.4g m from the centre, inside the sphere of radius_m %.4g.",
                elements.size() + 1, element.radiusMetres(), sphere));
      }
      elements.add(
          element.radiusMetres() <= sphere * (1 + ROUNDING)
              ? new Element(element.direction(), sphere)
              : element);
    }
    return elements;
  }
}
