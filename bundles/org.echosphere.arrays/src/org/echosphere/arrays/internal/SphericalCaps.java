package org.echosphere.arrays.internal;

import static org.echosphere.api.Text.format;

import java.util.Arrays;
import java.util.List;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.InputException;
import org.echosphere.api.Parameter;
import org.echosphere.api.Text;
import org.echosphere.api.hardware.ArrayModel;
import org.echosphere.api.hardware.AxialArray;
import org.echosphere.api.hardware.Element;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.api.hardware.SphericalArray;
import org.echosphere.math.Complex;
import org.echosphere.math.Harmonics;
import org.echosphere.math.Radial;
import org.osgi.service.component.annotations.Component;

/**
 * Drivers as vibrating caps on a rigid sphere (paper, eqs. 8 and 9), scaled so that one driver has
 * unit gain at low frequencies.
 */
@Component
public final class SphericalCaps implements ArrayModel {
  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "spherical-caps",
        "Spherical caps",
        "Loudspeaker drivers as caps on a rigid sphere",
        "Williams 1999, Fourier Acoustics",
        RADIUS,
        Parameter.number("membrane_diameter_m", "m", 0.0001, 1000, "Diameter of one membrane"),
        Parameter.choice("drive", "What the input signal stands for", "voltage", "velocity")
            .orElse("voltage"));
  }

  @Override
  public boolean radiates() {
    return true;
  }

  @Override
  public SphericalArray build(HardwareProfile profile, Arguments arguments, int channels) {
    double sphere = RigidSphere.radius(profile, arguments);
    double membrane = arguments.number("membrane_diameter_m");
    if (membrane >= 2 * sphere) {
      throw new InputException(
          format(
              "membrane_diameter_m is %s, wider than the sphere (%.4g m). Is it in millimetres or"
                  + " inches?",
              Text.number(membrane), 2 * sphere));
    }
    double[] cap = Radial.cap(Harmonics.MAX_ORDER, Math.asin(membrane / 2 / sphere));
    boolean velocity = arguments.text("drive").equals("velocity");
    List<Element> drivers =
        RigidSphere.onSphere(profile, arguments, sphere).stream()
            .map(element -> new Element(element.direction(), sphere))
            .toList();
    return new AxialArray(
        drivers,
        (wave, radius, order) -> {
          double kr = wave.wavenumber() * radius;
          Complex drive = velocity ? new Complex(0, kr) : Complex.ONE;
          Complex[] radial = Radial.rigid(order, kr, kr);
          Arrays.setAll(radial, n -> radial[n].times(drive).times(cap[n] / cap[0]));
          return radial;
        });
  }
}
