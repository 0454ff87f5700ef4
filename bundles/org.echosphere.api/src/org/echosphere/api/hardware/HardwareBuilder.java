package org.echosphere.api.hardware;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.Arguments;
import org.echosphere.api.Limits;
import org.echosphere.api.Notice;
import org.echosphere.api.Parameter;
import org.echosphere.api.Subject;
import org.echosphere.api.Text;
import org.echosphere.api.Warnings;
import org.echosphere.math.Direction;
import org.echosphere.math.Harmonics;
import org.echosphere.math.Vector3;

/** Builds hardware from profiles, and judges its geometry. */
final class HardwareBuilder {
  /** The default order is the highest whose sampling amplifies errors by no more than this. */
  private static final double WELL_CONDITIONED = 5;

  private static final List<Parameter> COMMON =
      Stream.concat(
              Calibration.PARAMETERS.stream(),
              Stream.of(PlanarArray.LOOKS, Parameter.text("note", "A remark for people")))
          .toList();

  private HardwareBuilder() {}

  static Hardware build(ArrayModel model, HardwareProfile profile, int channels) {
    List<Parameter> keys =
        Stream.concat(model.descriptor().parameters().stream(), COMMON.stream()).toList();
    Arguments arguments = new Arguments("", keys, profile.parameters());
    SphericalArray ideal = model.build(profile, arguments, channels);
    Calibration calibration = Calibration.of(arguments, ideal.channels());
    List<Integer> kept =
        IntStream.range(0, ideal.channels())
            .filter(i -> !calibration.channels().get(i).excluded())
            .boxed()
            .toList();
    SphericalArray array =
        (kept.size() == ideal.channels() ? ideal : ideal.select(kept))
            .rotated(calibration.rotation());
    List<Double> conditioning = conditioning(array);
    int order =
        Math.max(
            0,
            (int) conditioning.stream().takeWhile(value -> value <= WELL_CONDITIONED).count() - 1);
    if (order == 0 && conditioning.size() > 1 && conditioning.get(1) < Hardware.UNUSABLE) {
      order = 1;
    }
    Optional<Direction> side =
        PlanarArray.halfSpace(ideal, arguments).map(calibration.rotation()::apply);
    boolean spherical = model.isSpherical() && !PlanarArray.isPlanar(ideal);
    List<String> warnings = Warnings.of(mistakes(profile, ideal, spherical, order));
    Hardware hardware = new Hardware(profile, array, calibration, conditioning, order, warnings);
    Hardware encoded = model.encoding(profile).map(hardware::encoded).orElse(hardware);
    return spherical ? encoded : encoded.notSpherical(side);
  }

  /**
   * Whether the elements' mean lies further from the origin than they lie from it, as on no sphere
   * or half of one.
   */
  private static boolean isOffCentre(List<Element> elements) {
    Vector3 mean = Vector3.mean(elements.stream().map(Element::position).toList());
    return elements.size() > 3
        && elements.stream()
                .mapToDouble(element -> element.position().minus(mean).length())
                .average()
                .orElse(0)
            < mean.length();
  }

  private static List<Double> conditioning(SphericalArray array) {
    List<Double> conditioning = new ArrayList<>();
    for (int order = 0;
        order <= Math.min(Limits.ORDER, Harmonics.orderFor(array.channels()))
            && (order == 0 || conditioning.getLast() < Hardware.UNUSABLE);
        order++) {
      conditioning.add(HarmonicTransform.conditioning(array, order));
    }
    return conditioning;
  }

  private static List<Notice> mistakes(
      HardwareProfile profile, SphericalArray array, boolean spherical, int order) {
    List<Notice> warnings = new ArrayList<>();
    List<Element> elements = array.elements();
    double radius = array.radiusMetres();
    if (elements.size() > 3
        && elements.stream()
            .map(Element::direction)
            .allMatch(u -> u.angleDeg(Direction.FRONT) < 8 || u.angleDeg(Direction.UP) < 4)) {
      String text =
          "All elements lie within a few degrees of each other. Are the angles in radians? Give"
              + " degrees, or name the keys azimuth_rad and elevation_rad.";
      warnings.add(notice(profile, "profile-angles", text));
    } else if (spherical && isOffCentre(elements)) {
      String text =
          "The elements are far off the origin, which a sphere's model takes as their centre. For"
              + " omnidirectional ones, use the model free-field.";
      warnings.add(notice(profile, "profile-off-centre", text));
    } else if (spherical
        && elements.size() > 3
        && elements.stream().allMatch(element -> element.radiusMetres() > 0.9 * radius)
        && order < Harmonics.orderFor(elements.size() / 2)) {
      String text =
          "%d elements support only order %d, so they do not cover the sphere evenly. Check their"
              + " angles.";
      warnings.add(notice(profile, "profile-uneven", text, elements.size(), order));
    }
    if (radius > 0.9) {
      String text =
          "The radius is %s m. Is it in millimetres or centimetres, or left at 1? Give metres.";
      warnings.add(notice(profile, "profile-radius", text, Text.number(radius)));
    }
    for (int i = 0; i < elements.size() && warnings.size() < 6; i++) {
      for (int j = 0; j < i; j++) {
        if (radius > 0
            && elements.get(i).position().minus(elements.get(j).position()).length()
                < 1e-3 * radius) {
          String text = "Elements %d and %d are duplicates: they are in the same place.";
          warnings.add(notice(profile, "profile-duplicates", text, j + 1, i + 1));
          break;
        }
      }
    }
    return warnings;
  }

  private static Notice notice(
      HardwareProfile profile, String code, String pattern, Object... values) {
    String text = "Profile " + Text.quote(profile.name()) + ": " + Text.format(pattern, values);
    return Notice.of(code, text).about(Subject.Kind.PROFILES.of(profile.name()));
  }
}
