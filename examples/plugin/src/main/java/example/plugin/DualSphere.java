package example.plugin;

import java.util.ArrayList;
import java.util.List;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.Parameter;
import org.echosphere.api.hardware.ArrayModel;
import org.echosphere.api.hardware.AxialArray;
import org.echosphere.api.hardware.Element;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.api.hardware.SphericalArray;
import org.echosphere.math.Radial;
import org.osgi.service.component.annotations.Component;

/**
 * Pressure capsules on two concentric open spheres. Where one sphere's Bessel function has a zero,
 * the other's has none. Each listed direction has a capsule on both; the outer ones come first.
 */
@Component
public class DualSphere implements ArrayModel {
  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "dual-sphere",
        "Dual-radius open sphere",
        "Omnidirectional capsules on two open spheres",
        "Balmages and Rafaely 2007, Open-sphere designs for spherical microphone arrays",
        RADIUS,
        Parameter.number("ratio", "", 0.1, 0.99, "Inner radius over outer radius").orElse(0.8));
  }

  @Override
  public SphericalArray build(HardwareProfile profile, Arguments arguments, int channels) {
    List<Element> outer = profile.placedElements(arguments);
    List<Element> elements = new ArrayList<>(outer);
    for (Element element : outer) {
      elements.add(
          new Element(element.direction(), element.radiusMetres() * arguments.number("ratio")));
    }
    return new AxialArray(
        elements, (wave, radius, order) -> Radial.open(order, wave.wavenumber() * radius, 1));
  }
}
